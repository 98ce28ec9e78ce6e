// The Monaco editor, taught the model language: colours, completion, marks for faults, and undo.
import { element } from "./dom.js";

const language = "infimum";
const keywords = ["minimize", "maximize", "minimise", "maximise", "let", "in", "for", "subject", "to", "integer", "binary", "and", "or",
  "not", "else"];
const constants = ["pi", "inf"];
const templates = [
  ["minimize", "minimize $0", "the objective"],
  ["maximize", "maximize $0", "the objective"],
  ["let", "let ${1:name} = $0", "a constant or a function"],
  ["sum", "sum(${1:term} for i in ${2:1..5})", "over a range"],
  ["prod", "prod(${1:factor} for i in ${2:1..5})", "over a range"],
  ["if", "if(${1:condition}, ${2:then}, ${3:otherwise})", "one of two values"],
];
const name = /[\p{L}_][\p{L}\d_]*/gu;
const [fewestPixels, mostShareOfWindow] = [122, 0.45];

/**
 * Shows an editor in place of a text area, whose value and input events it keeps up. Resolves to `{write, mark}`, or to null
 * if Monaco cannot be loaded.
 */
export async function replace(text, functions) {
  const monaco = await load();
  if (!monaco) {
    return null;
  }

  teach(monaco, functions);
  const host = element("div", { id: "rich-editor" });
  text.after(host);
  const editor = create(monaco, host, text.value);
  const model = editor.getModel();
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  const fit = () => host.style.height = `${Math.max(fewestPixels, Math.min(editor.getContentHeight(), innerHeight * mostShareOfWindow))}px`;
  editor.onDidContentSizeChange(fit);
  fit();
  if (document.activeElement === text) {
    editor.setSelection(monaco.Range.fromPositions(model.getPositionAt(text.selectionStart), model.getPositionAt(text.selectionEnd)));
    editor.focus();
  }
  text.hidden = true;
  text.labels[0].addEventListener("click", () => editor.focus());
  model.onDidChangeContent(() => {
    if (text.value !== model.getValue()) {
      text.value = model.getValue();
      text.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });

  return {
    // An edit, and not a new value, so that it can be undone.
    write(value) {
      model.pushStackElement();
      model.pushEditOperations([], [{ range: model.getFullModelRange(), text: value }], () => null);
      model.pushStackElement();
      editor.setPosition({ lineNumber: 1, column: 1 });
      editor.setScrollTop(0);
    },
    mark: fault => monaco.editor.setModelMarkers(model, language, fault?.line > 0 ? [{
      severity: monaco.MarkerSeverity.Error,
      message: [fault.cause, fault.fix].filter(Boolean).join(" "),
      startLineNumber: fault.line, startColumn: fault.column, endLineNumber: fault.line, endColumn: fault.column + fault.length,
    }] : []),
  };
}

// Monaco's file is one AMD module that needs nothing but its exports, so no loader is served.
async function load() {
  const exports = {};
  const add = (tag, properties) => new Promise(done => document.head.append(element(tag, { ...properties, onload: done, onerror: done })));
  window.define = (_name, _needs, build) => build(exports);
  window.MonacoEnvironment = { getWorker: () => new Worker("monaco-worker.js") };
  await Promise.all([add("link", { rel: "stylesheet", href: "monaco.css" }), add("script", { src: "monaco.js" })]);
  delete window.define;
  return exports.monaco;
}

const create = (monaco, host, value) => monaco.editor.create(host, {
  value, language, theme: language, ariaLabel: "Model", automaticLayout: true, fixedOverflowWidgets: true,
  fontFamily: 'ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace', fontSize: 13.5, lineHeight: 21,
  wordWrap: "on", wrappingIndent: "indent", padding: { top: 8, bottom: 8 }, lineNumbersMinChars: 3, lineDecorationsWidth: 8,
  minimap: { enabled: false }, stickyScroll: { enabled: false }, guides: { indentation: false }, folding: false, contextmenu: false,
  overviewRulerLanes: 0, renderLineHighlight: "none", scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 8, useShadows: false },
  links: false, colorDecorators: false, occurrencesHighlight: "off", wordBasedSuggestions: "off",
  unicodeHighlight: { ambiguousCharacters: false, invisibleCharacters: false, nonBasicASCII: false },
  // Enter always ends a statement, or a line that ends in e would end in exp. Tab takes a suggestion, or else leaves the editor.
  acceptSuggestionOnEnter: "off", tabFocusMode: true, suggest: { matchOnWordStartOnly: true },
});

function teach({ editor, languages }, functions) {
  languages.register({ id: language });
  languages.setLanguageConfiguration(language, {
    comments: { lineComment: "#" }, brackets: [["(", ")"], ["[", "]"]], colorizedBracketPairs: [], autoClosingPairs: [], wordPattern: name,
  });
  languages.setMonarchTokensProvider(language, {
    ignoreCase: true, unicode: true, keywords, constants, functions,
    tokenizer: {
      root: [
        [/(#|\/\/).*/, "comment"],
        [/\.\./, ""],
        [/\d+(\.(?!\.)\d*)?(e[+-]?\d+)?/, "number"],
        [name, { cases: { "@keywords": "keyword", "@functions": "function", "@constants": "number", "@default": "" } }],
      ],
    },
  });
  editor.defineTheme(language, {
    base: "vs", inherit: true, colors: { "editorLineNumber.foreground": "#8b95a3", "focusBorder": "#00000000" },
    rules: [
      { token: "", foreground: "1b2430" }, { token: "comment", foreground: "66717f" }, { token: "number", foreground: "a34700" },
      { token: "keyword", foreground: "0b5fa5", fontStyle: "bold" }, { token: "function", foreground: "7a3e9d" },
    ],
  });
  languages.registerCompletionItemProvider(language, {
    provideCompletionItems: (model, position) => ({ suggestions: suggest(languages, functions, model, position) }),
  });
}

function suggest({ CompletionItemKind: kinds, CompletionItemInsertTextRule: rules }, functions, model, position) {
  const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
  const range = { startLineNumber: position.lineNumber, endLineNumber: position.lineNumber, startColumn, endColumn };
  // Short names come first, as cos before cbrt.
  const item = (kind, label, insertText, description) => ({
    kind, label: { label, description }, sortText: `${label.length}`.padStart(3, "0"), insertText, range,
    insertTextRules: rules.InsertAsSnippet,
  });
  const own = new Set(model.getValue().replace(/#.*/g, "").replace(/\de[+-]?\d/gi, "").match(name))
    .difference(new Set([word, ...keywords, ...constants, ...functions]));
  return [
    ...[...own].map(each => item(kinds.Variable, each, each, "in this model")),
    ...constants.map(each => item(kinds.Constant, each, each)),
    ...templates.map(template => item(kinds.Keyword, ...template)),
    ...functions.filter(each => !templates.some(([label]) => label === each)).map(each => item(kinds.Function, each, `${each}($0)`)),
  ].filter(({ label }) => label.label.toLowerCase().startsWith(word.toLowerCase()));
}
