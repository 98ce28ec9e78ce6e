// The requests that the page makes. A refusal is thrown as an Error with the server's own words.

/** An error of the server as a message. */
export const explain = ({ line, cause, fix }) => [line && `Line ${line}:`, cause, fix].filter(Boolean).join(" ");

async function request(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("The server does not answer. Is infimum serve still running?");
  }
  if (!response.ok) {
    throw new Error(await response.json().then(({ error }) => explain(error), () => `The server answers with status ${response.status}.`));
  }
  return response;
}

const post = (path, body, signal) =>
  request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal });

export const catalog = async () => (await request("api/catalog")).json();

export const check = async (question, signal) => (await post("api/check", question, signal)).json();

export const preview = async (question, signal) => (await post("api/preview", question, signal)).json();

export const table = async (question, signal) => (await post("api/table", question, signal)).json();

export const decode = async file => (await (await request("api/decode", { method: "POST", body: file })).json()).text;

export const stop = id => request(`api/runs/${id}/stop`, { method: "POST" });

export const runAddress = (id, part, slice) => `api/runs/${id}/${part}${slice ? "?" + new URLSearchParams(slice) : ""}`;

export const view = async (id, slice) => (await request(runAddress(id, "view", slice))).json();

export const file = async (id, name) => (await request(runAddress(id, `files/${name}`))).text();

/** Has a certificate made. Its shortfall says why it is not a whole proof, and is empty if it is one. */
export async function certificate(id, signal) {
  const response = await request(runAddress(id, "files/certificate"), { signal });
  const name = response.headers.get("Content-Disposition").split("filename=")[1];
  return { name, content: await response.blob(), shortfall: decodeURIComponent(response.headers.get("Infimum-Shortfall") ?? "") };
}

/** Starts a run and yields its messages, which come one a line. The run lives only as long as this connection. */
export async function* run(question) {
  const reader = (await post("api/runs", question)).body.pipeThrough(new TextDecoderStream()).getReader();
  const lost = () => { throw new Error("The connection to the server was lost during the run."); };
  let rest = "";
  for (let piece; !(piece = await reader.read().catch(lost)).done;) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop();
    yield* lines.map(line => JSON.parse(line));
  }
}
