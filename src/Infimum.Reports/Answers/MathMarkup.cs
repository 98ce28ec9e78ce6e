using System.Net;
using System.Text;
using Infimum.Expressions;
using Infimum.Fitting;
using static Infimum.Expressions.ExpressionText;

namespace Infimum.Reports;

/// <summary>A model as it was understood, in MathML. Names are escaped, so the markup may be put into a page as it is.</summary>
internal sealed class MathMarkup
{
    private const int MostNodes = 160;
    private const int MostDepth = 40;
    private const int MostLines = 8;
    private const int LongestNumber = 24;
    private const string Ellipsis = "<mi>…</mi>";

    private int remaining = MostNodes;

    /// <summary>A line for the objective, each constraint and each group of bounds. What is long is abridged.</summary>
    public static string Of(Model model) => Of(model, model.Goal == Goal.Minimize ? "minimise" : "maximise");

    /// <summary>The same, with other words before the objective.</summary>
    public static string Of(Model model, string task) => Of(model, task, model.Objective);

    public static string Of(FitProblem fit) => Of(fit.Parameters, "fit", fit.Written.Comparison);

    /// <summary>One constraint, with a constant side on the right, as its multiplier takes it.</summary>
    public static string Of(Condition condition)
    {
        var isFlipped = condition.Left.IsConstant && !condition.Right.IsConstant;
        var (left, right) = isFlipped ? (condition.Right, condition.Left) : (condition.Left, condition.Right);
        var terms = new MathMarkup().Compared(left, condition.Relation, right, 0, isFlipped);
        return string.Concat(terms.Select(term => $"<math>{term}</math>"));
    }

    public static string Of(SynthesisProblem synthesis)
    {
        var text = new StringBuilder();
        AddLine(text, "functions", Listed(synthesis.Functions));
        AddLine(text, "targets", Listed(synthesis.Targets));
        return text + Of(synthesis.System, "", null);

        static IEnumerable<string> Listed(IReadOnlyList<Expression> all) => all.Take(MostLines + 1).Select((each, index) =>
            index == MostLines ? Ellipsis
            : new MathMarkup().Row(each, 0) + (index + 1 < all.Count ? "<mo rspace=\"0.6em\">,</mo>" : ""));
    }

    private static string Of(Model model, string task, Expression? objective)
    {
        var text = new StringBuilder();
        if (objective is not null)
        {
            AddLine(text, task, new MathMarkup().Terms(objective, 0));
        }

        var constraints = model.Constraints.Select(constraint => new MathMarkup().Terms(constraint.Comparison, 0));
        AddLines(text, objective is null ? "where" : "subject to", constraints, model.Constraints.Count);
        var groups = model.Variables.GroupBy(variable => (variable.Domain, variable.IsInteger)).ToList();
        AddLines(text, "for", groups.Select(group => new[] { Bounds([.. group]) }), groups.Count);
        return text.ToString();
    }

    private static void AddLines(StringBuilder text, string label, IEnumerable<IEnumerable<string>> lines, int count)
    {
        foreach (var (index, line) in lines.Take(MostLines).Index())
        {
            AddLine(text, index == 0 ? label : "", line);
        }

        if (count > MostLines)
        {
            AddLine(text, "", [$"<mtext>… and {Numbers.Count(count - MostLines, "more", "more")}</mtext>"]);
        }
    }

    // Browsers do not break a math element, so each term is one of its own and a long sum wraps between them.
    private static void AddLine(StringBuilder text, string label, IEnumerable<string> terms) => text
        .Append("<div class=\"iv-line\"><span>").Append(WebUtility.HtmlEncode(label)).Append("</span><div>")
        .AppendJoin("", terms.Select(term => $"<math displaystyle=\"true\">{term}</math>")).Append("</div></div>");

    private static string Bounds(List<Variable> group)
    {
        var first = group[0];
        var names = group.Count <= 4
            ? group.Select(variable => Name(variable.Name))
            : [Name(first.Name), Name(group[1].Name), Ellipsis, Name(group[^1].Name)];
        var lower = first.LowerBound is { } least ? End(least, first.Domain.Lower) : "<mrow><mo>−</mo><mi>∞</mi></mrow>";
        var upper = first.UpperBound is { } most ? End(most, first.Domain.Upper) : "<mi>∞</mi>";
        return string.Join("<mo>,</mo>", names) + "<mo>∈</mo>"
            + Fence(first.LowerBound is null ? "(" : "[", $"{lower}<mo>,</mo>{upper}", first.UpperBound is null ? ")" : "]")
            + (first.IsInteger ? "<mo>∩</mo><mi>ℤ</mi>" : "");

        // The bounds of an integer are kept as ceil(a) and floor(b), which nobody typed.
        string End(Expression bound, double value) =>
            first.IsInteger && bound.Value.IsPoint ? Number(Numbers.Exact(value)) : new MathMarkup().Row(bound, 0);
    }

    private static string Name(string name) => name.IndexOf('[', StringComparison.Ordinal) is > 0 and var open && name[^1] == ']'
        ? $"<msub>{Name(name[..open])}<mn>{WebUtility.HtmlEncode(name[(open + 1)..^1])}</mn></msub>"
        : $"<mi>{WebUtility.HtmlEncode(name)}</mi>";

    private static string Fence(string open, string inside, string close) =>
        $"<mrow><mo stretchy=\"false\">{open}</mo>{inside}<mo stretchy=\"false\">{close}</mo></mrow>";

    private static string Number(string text) => text switch
    {
        ['-', .. var rest] => $"<mrow><mo>−</mo>{Number(rest)}</mrow>",
        _ when text.Split('/') is [var above, var below] => $"<mfrac>{Number(above)}{Number(below)}</mfrac>",
        _ => $"<mn>{WebUtility.HtmlEncode(text)}</mn>",
    };

    private static string Constant(Expression node) => node switch
    {
        { Symbol: { } symbol } => Name(symbol == "pi" ? "π" : symbol),
        _ when node.ToString() is { Length: <= LongestNumber } text => Number(text),
        _ => $"<mrow><mo>≈</mo>{Number(Numbers.Rounded(node.Nearest, 12))}</mrow>",
    };

    private static bool StartsWithMinus(Expression node)
    {
        while (node.Operation == Operation.Multiply)
        {
            node = node.First!;
        }

        return node.Operation == Operation.Negate;
    }

    /// <summary>The terms of a sum, each with its sign. A loop follows the left operands, which may be millions deep.</summary>
    private List<string> Terms(Expression node, int depth)
    {
        if (node.Operation is Operation.Less or Operation.LessOrEqual or Operation.Equal && depth <= MostDepth && remaining > 0)
        {
            return Compared(node.First!, node.Operation, node.Second!, depth);
        }

        var sums = new Stack<Expression>();
        for (; node.Operation is Operation.Add or Operation.Subtract && WholePowers.Written(node) is null; node = node.First!)
        {
            sums.Push(node);
        }

        List<string> terms = [Term(WholePowers.Written(node) ?? node, depth + 1)];
        while (sums.TryPop(out var sum))
        {
            var sign = $"<mo form=\"infix\">{(sum.Operation == Operation.Add ? '+' : '−')}</mo>";
            if (remaining <= 0)
            {
                terms.Add(sign + Ellipsis);
                break;
            }

            terms.Add(sign + Operand(sum.Second!, Binding.Product, depth + 1));
        }

        return terms;
    }

    private List<string> Compared(Expression left, Operation relation, Expression right, int depth, bool isFlipped = false)
    {
        var sign = relation switch
        {
            Operation.Equal => "=",
            Operation.Less => isFlipped ? "&gt;" : "&lt;",
            _ => isFlipped ? "≥" : "≤",
        };
        var (before, after) = (Terms(left, depth + 1), Terms(right, depth + 1));
        return [.. before, $"<mo form=\"infix\">{sign}</mo><mrow>{after[0]}</mrow>", .. after.Skip(1)];
    }

    private string Row(Expression node, int depth) => $"<mrow>{string.Concat(Terms(node, depth))}</mrow>";

    private string Operand(Expression node, Binding least, int depth) =>
        BindingOf(node) >= least && !StartsWithMinus(node) ? Row(node, depth) : Fence("(", Row(node, depth), ")");

    /// <summary>A product's first factor. Its minus needs no brackets, since (−a)⋅b and −(a⋅b) are the same number.</summary>
    private string Factor(Expression node, int depth) =>
        StartsWithMinus(node) ? Row(node, depth) : Operand(node, Binding.Product, depth);

    private string Term(Expression node, int depth)
    {
        if (node.First is not { } first)
        {
            remaining--;
            return node is Variable variable ? Name(variable.Name) : Constant(node);
        }

        return --remaining < 0 || depth > MostDepth ? Ellipsis : node.Operation switch
        {
            Operation.Negate => "<mo>−</mo>" + Operand(first, Binding.Product, depth),
            Operation.Multiply => Factor(first, depth) + "<mo>⋅</mo>" + Operand(node.Second!, Binding.Product, depth),
            Operation.Divide => $"<mfrac>{Row(first, depth)}{Row(node.Second!, depth)}</mfrac>",
            Operation.Power => $"<msup>{Operand(first, Binding.Atom, depth)}{Row(node.Second!, depth)}</msup>",
            Operation.IntegerPower => $"<msup>{Operand(first, Binding.Atom, depth)}{Number(Numbers.Exact(node.Exponent))}</msup>",
            Operation.Sqrt => $"<msqrt>{Row(first, depth)}</msqrt>",
            Operation.Abs => Fence("|", Row(first, depth), "|"),
            _ when node.Operation.HasExponent() =>
                Name(node.Operation.FunctionName())
                + Fence("(", $"{Number(Numbers.Exact(node.Exponent))}<mo>,</mo>{Row(first, depth)}", ")"),
            _ => Name(node.Operation.FunctionName()) + Fence("(", Arguments(node, depth), ")"),
        };
    }

    private string Arguments(Expression call, int depth) => string.Join(
        "<mo>,</mo>", new[] { call.First, call.Second, call.Third }.OfType<Expression>().Select(operand => Row(operand, depth)));
}
