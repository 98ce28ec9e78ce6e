using System.Text;
using System.Text.RegularExpressions;

namespace Infimum.Checker;

/// <summary>Writes a problem in ordinary notation, in time and space proportional to its nodes.</summary>
internal sealed partial class Notation
{
    /// <summary>How tightly the text of a node holds together.</summary>
    private const int Comparison = 0, Sum = 1, Product = 2, Power = 3, Atom = 4;

    /// <summary>A node that is used twice, and has a longer text than this, gets a name.</summary>
    private const int LongestRepeated = 40;

    private readonly Statement problem;
    private readonly Budget budget;
    private readonly StringBuilder text = new();
    private readonly Dictionary<int, string> names = [];

    private Notation(Statement problem, Budget budget) => (this.problem, this.budget) = (problem, budget);

    public static string Of(Statement problem, Budget budget) => new Notation(problem, budget).Write();

    /// <summary>
    /// A name that could be taken for a formula, a constant or another name stands in quotes, with its odd characters as codes.
    /// </summary>
    public static string Show(string name) => PlainName().IsMatch(name) && name is not ("pi" or "inf")
        ? name
        : $"\"{string.Concat(name.Select(each => each is >= ' ' and <= '~' and not ('"' or '\\') ? $"{each}" : $"\\u{(int)each:x4}"))}\"";

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*(\[[0-9]+(, ?[0-9]+)*\])?\z")]
    private static partial Regex PlainName();

    private static string Sign(Operator relation) => relation == Operator.Less ? " < " : relation == Operator.Equal ? " = " : " <= ";

    private string Write()
    {
        foreach (var (variable, name) in problem.Names.Index())
        {
            names[variable] = Show(name);
        }

        NameRepeatedNodes();
        foreach (var (variable, (lower, upper)) in problem.Bounds.Index())
        {
            var kind = problem.Graph.Nodes[variable].IsInteger ? "], whole" : "]";
            Line(names[variable], " in [", lower < 0 ? "-inf" : (lower, Sum), ", ", upper < 0 ? "inf" : (upper, Sum), kind);
        }

        Line(problem.Question switch
        {
            Question.Roots => ["all solutions of"],
            Question.Range => ["range of ", (problem.Objective, Sum)],
            _ => [problem.Question == Question.Minimum ? "minimize " : "maximize ", (problem.Objective, Sum)],
        });
        foreach (var (left, relation, right, room) in problem.Constraints)
        {
            Line(problem.Question == Question.Roots ? "  " : "subject to ", (left, Sum), Sign(relation), (right, Sum),
                room.Sign == 0 ? "" : $", to within {room}");
        }

        return text.ToString();
    }

    private void NameRepeatedNodes()
    {
        var (stated, count) = (problem.Graph.Count - problem.Limits.Length - (problem.Objective < 0 ? 0 : 1), 0);
        var (uses, lengths) = (new int[stated], new long[stated]);
        var mentions = problem.Graph.Nodes.Take(problem.Graph.Count).SelectMany(node => node.Operands)
            .Concat(problem.Bounds.SelectMany(bounds => new[] { bounds.Lower, bounds.Upper }));
        mentions.Where(node => node >= 0).ToList().ForEach(node => uses[node]++);
        for (var index = 0; index < stated; index++)
        {
            budget.Watch();
            lengths[index] = index < problem.Names.Length ? names[index].Length
                : Pieces(index).Pieces.Sum(piece => piece is (int operand, int _) ? lengths[operand] : ((string)piece).Length);

            // Written twice, one unknown constant would read as two.
            var isUnknown = problem.Graph.Nodes[index].Operator == Operator.Between;
            if (isUnknown || (index >= problem.Names.Length && uses[index] > 1 && lengths[index] > LongestRepeated))
            {
                // No variable is shown with this sign in its name.
                Line($"let #{++count} = ", (index, Comparison));
                lengths[index] = (names[index] = $"#{count}").Length;
            }
        }
    }

    /// <summary>Each piece is a text, or a node with the binding that it must have to stand without brackets.</summary>
    private void Line(params object[] pieces)
    {
        for (var pending = new Stack<object>(Enumerable.Reverse(pieces)); pending.TryPop(out var piece);)
        {
            if (piece is (int index, int least) && !names.ContainsKey(index))
            {
                budget.Watch();
                var (binding, inner) = Pieces(index);
                Enumerable.Reverse(binding < least ? ["(", .. inner, ")"] : inner).ToList().ForEach(pending.Push);
            }
            else
            {
                Refusal.Unless(text.Length < Budget.MostRanges, "its problem is too long to print");
                text.Append(piece is (int named, int _) ? names[named] : piece);
            }
        }

        text.Append('\n');
    }

    private (int Binding, object[] Pieces) Pieces(int index)
    {
        var node = problem.Graph.Nodes[index];
        return node.Operator switch
        {
            Operator.Fraction when node.Exact!.ToString() is var number =>
                (node.Exact.Sign < 0 ? Sum : number.Contains('/') ? Product : Atom, [number]),
            Operator.Between => (Atom, [$"between({Fraction(node.Value.Lower)}, {Fraction(node.Value.Upper)})"]),
            Operator.Pi => (Atom, ["pi"]),
            Operator.E => (Atom, ["exp(1)"]),
            Operator.Negate => (Sum, ["-", (node.First, Product)]),
            Operator.Add or Operator.Subtract =>
                (Sum, [(node.First, Sum), node.Operator == Operator.Add ? " + " : " - ", (node.Second, Product)]),
            Operator.Multiply or Operator.Divide =>
                (Product, [(node.First, Product), node.Operator == Operator.Multiply ? "*" : "/", (node.Second, Power)]),
            Operator.WholePower => (Power, [(node.First, Atom), node.Exponent < 0 ? $"^(-{-node.Exponent})" : $"^{node.Exponent}"]),
            // Where the exponent may be whole and the base negative, "^" would read as defined.
            Operator.RealPower when problem.Graph.Nodes[node.Second].Exact is { Denominator.IsOne: false }
                || problem.Graph.Nodes[node.First].Exact is { Sign: > 0 } =>
                (Power, [(node.First, Atom), "^", (node.Second, Atom)]),
            Operator.Less or Operator.LessOrEqual or Operator.Equal =>
                (Comparison, [(node.First, Sum), Sign(node.Operator), (node.Second, Sum)]),
            _ => (Atom, [
                $"{node.Operator.ToString().ToLowerInvariant()}(",
                .. node.Operands.SelectMany(operand => new object[] { ", ", (operand, Comparison) }).Skip(1), ")"]),
        };

        static string Fraction(double end) => double.IsFinite(end) ? Checker.Fraction.Of(end).ToString() : end < 0 ? "-inf" : "inf";
    }
}
