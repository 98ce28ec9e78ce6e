using Infimum.Checker;
using Infimum.Expressions;
using Infimum.Tests.Support;

namespace Infimum.Tests.Certificates;

/// <summary>The value of each node of a certificate's problem at a point, by MPFR: NaN if undefined, and +inf if unknown.</summary>
internal sealed class StatementOracle
{
    /// <summary>The oracle rounds too, far below anything that a double can show.</summary>
    private const double Error = 1e-60;

    private readonly Statement problem;

    public StatementOracle(Statement problem, double[] point)
    {
        (this.problem, Point, Values) = (problem, point, new HighPrecision[problem.Graph.Count]);
        for (var index = 0; index < Values.Length; index++)
        {
            Values[index] = index < point.Length ? point[index] : Evaluate(problem.Graph.Nodes[index]);
        }
    }

    public double[] Point { get; }

    public HighPrecision[] Values { get; }

    public HighPrecision this[int node] => Values[node];

    public bool IsKnown => Array.TrueForAll(Values, value => value.IsFinite || value.IsNaN);

    public static bool Holds(Segment range, HighPrecision value) => value + Error >= range.Lower && value - Error <= range.Upper;

    /// <summary>With the constraints widened by the slack, or narrowed if that is negative; an exact equality is never narrowed.</summary>
    public bool IsFeasible(double slack = 0) => (problem.Objective < 0 || !this[problem.Objective].IsNaN)
        && problem.Bounds.Index().All(each => (each.Item.Lower < 0 || this[each.Item.Lower] <= this[each.Index])
            && (each.Item.Upper < 0 || this[each.Index] <= this[each.Item.Upper])
            && (!problem.Graph.Nodes[each.Index].IsInteger || double.IsInteger(Point[each.Index])))
        && problem.Constraints.All(each => (this[each.Left] - this[each.Right], Of(each.Room) + slack) is var (miss, room)
            && each.Relation switch
            {
                Operator.Less => miss < room,
                Operator.LessOrEqual => miss <= room,
                _ => miss == 0 || HighPrecision.Abs(miss) <= room,
            });

    private static HighPrecision Of(Fraction number) =>
        ExactEvaluation.Integer(number.Numerator) / ExactEvaluation.Integer(number.Denominator);

    private HighPrecision Evaluate(Node node) => node.Operator switch
    {
        Operator.Fraction => Of(node.Exact!),
        Operator.Between => double.IsFinite(node.Value.Lower) ? node.Value.Lower : node.Value.Middle,
        Operator.Pi => HighPrecision.Pi,
        Operator.E => HighPrecision.E,
        Operator.If => this[node.First].IsFinite ? this[this[node.First] != 0 ? node.Second : node.Third] : this[node.First],
        _ => ExactEvaluation.Operate(
            node.Operator switch
            {
                Operator.RealPower => Operation.Power,
                Operator.WholePower => Operation.IntegerPower,
                Operator.Ln => Operation.Log,
                Operator.Ceil => Operation.Ceiling,
                _ => Enum.Parse<Operation>(node.Operator.ToString()),
            },
            this[node.First], node.Second < 0 ? default : this[node.Second], node.Exponent, limit: 1e30),
    };
}
