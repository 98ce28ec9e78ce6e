using Infimum.Checker;
using Infimum.Expressions;
using Infimum.Problems;

namespace Infimum.Certificates;

/// <summary>States a model as it was written, before any rewriting. Only parts that are written alike are stated once.</summary>
internal sealed class StatementWriter
{
    private readonly Script nodes = new();
    private readonly Dictionary<Expression, int> numbers = [];
    private readonly Dictionary<object, int> known = [];
    private int count;

    /// <exception cref="NotSupportedException">The format has no such function.</exception>
    public static Script Write(Model model, Question question, SolverOptions options, double absoluteTolerance)
    {
        var (writer, script) = (new StatementWriter(), new Script().Whole((int)question).Whole(model.Variables.Count));
        foreach (var variable in model.Variables)
        {
            script.Name(variable.Name).Flag(variable.IsInteger);
            writer.numbers[variable] = writer.count++;
        }

        Expression?[] bounds = [.. model.Variables.SelectMany(variable => new[] { variable.LowerBound, variable.UpperBound })];
        var sides = model.Constraints.SelectMany(each => new[] { each.Left, each.Right });
        var roots = bounds.Append(model.Objective).Concat(sides).OfType<Expression>();
        foreach (var node in Expressions.Graph.Nodes(roots, _ => false).Where(node => node is not Variable))
        {
            writer.numbers[node] = writer.State(node);
        }

        script.Whole(writer.count - model.Variables.Count).Append(writer.nodes);
        Array.ForEach(bounds, bound => script.Whole(bound is null ? 0 : 1 + writer.numbers[bound]));
        _ = model.Objective is { } objective ? script.Whole(writer.numbers[objective]) : script;
        script.Whole(model.Constraints.Count);
        foreach (var each in model.Constraints)
        {
            var room = each.Relation == Operation.Equal ? Math.Max(options.EqualityTolerance, options.FeasibilityTolerance)
                : each.Relation == Operation.Less && Widening.IsOpenEnd(each) ? 0 : options.FeasibilityTolerance;
            script.Whole(writer.numbers[each.Left]).Whole(each.Relation - Operation.Less).Whole(writer.numbers[each.Right])
                .Exact(ToFraction(Problems.Constraint.Decimal(room).Exact!));
        }

        return script.Real(absoluteTolerance).Real(options.RelativeTolerance);
    }

    public static Fraction ToFraction(Intervals.Rational number) => new(number.Numerator, number.Denominator);

    private int State(Expression node)
    {
        if (node.First is null)
        {
            // Two uncertain numbers in one range need not be equal.
            return node.Exact is { } exact ? Number(ToFraction(exact))
                : node.Symbol is "pi" or "e" ? Add(node.Symbol == "pi" ? Operator.Pi : Operator.E)
                : Add(node, Operator.Between, () => nodes.Range(new(node.Value.Lower, node.Value.Upper)));
        }

        var first = numbers[node.First];
        int[] operands = [.. new[] { node.First, node.Second, node.Third }.OfType<Expression>().Select(each => numbers[each])];
        return node.Operation switch
        {
            Operation.IntegerPower => Add(
                (first, node.Exponent), Operator.WholePower,
                    () => nodes.Whole(first).Flag(node.Exponent < 0).Whole(Math.Abs(node.Exponent))),
            Operation.ExpM1 => Add(Operator.Subtract, Add(Operator.Exp, first), Number(Fraction.Of(1))),
            Operation.LogP1 => Add(Operator.Ln, Add(Operator.Add, Number(Fraction.Of(1)), first)),
            Operation.Power => Add(Operator.RealPower, operands),
            Operation.Log => Add(Operator.Ln, operands),
            Operation.Ceiling => Add(Operator.Ceil, operands),
            var other when Enum.TryParse<Operator>(other.ToString(), out var same) => Add(same, operands),
            var other => throw new NotSupportedException($"the format has no function {other.Function()?.Name}"),
        };
    }

    private int Number(Fraction number) => Add(number, Operator.Fraction, () => nodes.Exact(number));

    private int Add(Operator code, params int[] operands) => Add(
        (code, operands.ElementAtOrDefault(0), operands.ElementAtOrDefault(1), operands.ElementAtOrDefault(2)),
        code,
        () => Array.ForEach(operands, operand => nodes.Whole(operand)));

    private int Add(object key, Operator code, Action writeOperands)
    {
        if (known.TryAdd(key, count))
        {
            nodes.Whole((int)code);
            writeOperands();
            count++;
        }

        return known[key];
    }
}
