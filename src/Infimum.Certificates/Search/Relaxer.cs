using Infimum.Bounding;
using Infimum.Checker;
using Infimum.Runs;

namespace Infimum.Certificates;

/// <summary>Finds the multipliers of combinations by linear programs, with a column for each variable and nonlinear node.</summary>
internal sealed class Relaxer
{
    private const int MostColumns = 700, RowsOfAColumn = 14, MostRounds = 4;

    /// <summary>A tangent further out than this is of no use on a range that also comes near the origin.</summary>
    private const double Vast = 1e5;

    private readonly Pen pen;
    private readonly State state;
    private readonly Campaign campaign;
    private readonly int[] nodes;
    private readonly Dictionary<int, ((int Column, Interval Weight)[] Terms, Interval Constant)> forms = [];
    private readonly LinearProgram program;
    private readonly List<(int Node, bool IsPlane, double S, double T)> rows = [];
    private readonly double[] solution, errors, prices;
    private long counted;

    private Relaxer(Pen pen, Campaign campaign, int[] nodes)
    {
        (this.pen, state, this.campaign, this.nodes) = (pen, pen.State, campaign, nodes);
        (solution, errors, prices) = (new double[nodes.Length], new double[nodes.Length], new double[nodes.Length]);
        var (entries, places) = (0, nodes.Index().ToDictionary(each => each.Item, each => each.Index));
        foreach (var node in nodes.SelectMany(Inputs).Concat(state.Limits.Select(limit => limit.Node)))
        {
            var form = forms.TryGetValue(node, out var known) ? known : forms[node] = Form(node, places);
            entries += RowsOfAColumn * (3 + form.Terms.Length);
        }

        program = new(nodes.Length, (RowsOfAColumn * nodes.Length) + state.Limits.Length, entries + 16) { Used = [] };
    }

    public Pace Tightening { get; } = new(0.04, 1e6) { MostSaved = 1e7 };

    /// <summary>Whether there is a solution for the box as it was at the last <see cref="Bound"/>.</summary>
    public bool IsSolved { get; private set; }

    private int Variables => state.Graph.Variables;

    /// <summary>Null if the problem is too large.</summary>
    public static Relaxer? Of(Pen pen, Campaign campaign)
    {
        int[] nodes = [.. Enumerable.Range(0, pen.State.Graph.Count)
            .Where(index => pen.State.IsNeeded[index] && pen.State.Graph.Nodes[index] is { IsConstant: false, IsLinear: false })];
        return nodes.Length is > 0 and <= MostColumns && !pen.State.IsEmpty
            && (long)pen.State.Graph.Count * (nodes.Length + pen.State.Limits.Length) < 50_000_000 ? new(pen, campaign, nodes) : null;
    }

    public void Forget() => IsSolved = false;

    public double Value(int variable) => solution[variable];

    public double Price(int variable) => prices[variable] * Math.Min(state.Box[variable].Width, 1);

    /// <summary>Gives each nonlinear node its error at the solution times its price. </summary>
    public void Blame(double[] blame)
    {
        for (var column = Variables; column < nodes.Length; column++)
        {
            blame[nodes[column]] = errors[column] * (prices[column] + (1e-12 / Math.Max(state.Ranges[nodes[column]].Width, 1e-200)));
        }
    }

    /// <summary>Bounds the goal, if there is one, and narrows by the reduced costs.</summary>
    public void Bound()
    {
        Build();
        AddForm(state.Goal, 1);
        program.EndObjective();
        var enough = state.Goal < 0 ? double.PositiveInfinity : state.Cutoff;
        var bound = program.Minimize(enough);
        for (var round = 0; round < MostRounds && program.IsSolved && bound < enough && Separate(); round++)
        {
            var last = bound;
            bound = program.Resume(enough);
            round -= bound - last > 0.3 * (enough - last) ? 1 : 0;
        }

        if (IsSolved = program.IsSolved)
        {
            program.Weights.CopyTo(prices, 0);
            for (var column = 0; column < nodes.Length; column++)
            {
                solution[column] = program.Value(column);
                errors[column] = column < Variables ? 0 : Error(column);
            }
        }

        if (double.IsPositiveInfinity(bound) || (state.Goal >= 0 && double.IsFinite(bound)))
        {
            Write(double.IsFinite(bound) ? state.Goal : -1);
        }

        Count();
    }

    /// <summary>After a solution: minimises and maximises each variable, but for the ends that some solution reaches.</summary>
    public void Tighten()
    {
        var open = Enumerable.Range(0, 2 * Variables).Select(end => (Variable: end / 2, Sign: end % 2 == 0 ? 1.0 : -1)).ToList();
        if (state.Goal >= 0 && double.IsFinite(state.Cutoff))
        {
            AddLimit(state.Limits[^1]);
            program.Resume(double.PositiveInfinity);
        }

        while (program.IsSolved && !state.IsEmpty && !campaign.ShouldStop && open.RemoveAll(each => !(Distance(each) > 0.03)) >= 0
            && open.Count > 0)
        {
            var (variable, sign) = open.MinBy(Distance);
            open.Remove((variable, sign));
            program.Add(variable, sign);
            program.EndObjective();
            var (bound, side) = (program.Redirect(), sign * state.Box[variable]);
            if (bound > side.Lower && !(bound - side.Lower < 0.03 * Math.Min(side.Width, 1e30)))
            {
                Write(-1);
                program.Ranges[variable] = state.IsEmpty ? program.Ranges[variable] : state.Box[variable].ToInterval();
            }

            pen.Effort += Variables + nodes.Length;
        }

        Count();

        double Distance((int Variable, double Sign) end) => end.Sign * state.Box[end.Variable] is var side && side.IsBounded
            ? ((end.Sign * program.Value(end.Variable)) - side.Lower) / side.Width * (side.IsPoint ? 0 : 1)
            : Math.Min(1, (end.Sign * program.Value(end.Variable)) - side.Lower);
    }

    private IEnumerable<int> Inputs(int index) => state.Graph.Nodes[index] is var node && node.Curve is not null ? [node.Argument]
        : index < Variables || node.Operator is >= Operator.Less and <= Operator.If ? [] : [node.First, node.Second];

    /// <summary>A node as a linear function of the columns.</summary>
    private ((int Column, Interval Weight)[] Terms, Interval Constant) Form(int node, Dictionary<int, int> places)
    {
        var terms = pen.Expansion(node).Index().Where(each => !each.Item.IsZero).ToLookup(each => places.ContainsKey(each.Index));
        return (
            [.. terms[true].Select(each => (places[each.Index], each.Item.ToInterval()))],
            terms[false].Aggregate(Interval.Zero, (sum, each) => sum + (each.Item * state.Graph.Nodes[each.Index].Value).ToInterval()));
    }

    private void Count()
    {
        pen.Effort += (program.Effort - counted) / 25;
        counted = program.Effort;
    }

    private void Write(int goal)
    {
        pen.BeginCombination();
        if (goal >= 0)
        {
            pen.Keep(goal, -1);
        }

        foreach (var (row, multiplier) in program.Used!.Where(each => double.IsFinite(each.Multiplier)))
        {
            if (rows[row] is (var node, true, var s, var t))
            {
                pen.UsePlane(node, multiplier, s, t);
            }
            else
            {
                pen.Keep(rows[row].Node, multiplier);
            }
        }

        pen.Expand();
        pen.EndCombination();
    }

    private void Build()
    {
        for (var column = 0; column < nodes.Length; column++)
        {
            program.Ranges[column] = state.Ranges[nodes[column]].ToInterval();
        }

        program.Reset();
        rows.Clear();
        foreach (var limit in state.Limits.Where(each => each.Node != state.Goal))
        {
            AddLimit(limit);
        }

        for (var column = Variables; column < nodes.Length; column++)
        {
            var node = state.Graph.Nodes[nodes[column]];
            if (node.Curve is not null)
            {
                RelaxCurve(column, node);
            }
            else if (Inputs(nodes[column]).Any())
            {
                RelaxPair(column, node);
            }
        }
    }

    private void RelaxPair(int column, Node node)
    {
        Segment x = state.Ranges[node.Operator == Operator.Divide ? nodes[column] : node.First], y = state.Ranges[node.Second];
        if (node.Operator is Operator.Multiply or Operator.Divide)
        {
            // McCormick's rows.
            for (var corner = 0; corner < 4; corner++)
            {
                AddPlane(column, corner < 2 ? x.Lower : x.Upper, corner % 2 == 0 ? y.Lower : y.Upper, corner is 0 or 3 ? 1 : -1);
            }
        }
        else
        {
            var isChoice = node.Operator is Operator.Min or Operator.Max;
            AddPlane(column, isChoice ? 0 : x.Middle, isChoice ? 1 : y.Middle, 0);
            AddPlane(column, isChoice ? 1 : double.NaN, 0, 0);
        }
    }

    private void RelaxCurve(int column, Node node)
    {
        var (curve, x) = (node.Curve!, state.Ranges[node.Argument]);
        var (side, reach) = (Convexity(node), Vast * Math.Max(1, Segment.Abs(x).Lower));
        if (x.IsPoint)
        {
            return;
        }

        if (x.IsBounded && (curve.Value(x.Upper) - curve.Value(x.Lower)) / x.Width is { IsBounded: true } chord)
        {
            AddPlane(column, x.Middle, chord.Middle, -side);
        }

        var (left, right) = (Math.Max(x.Lower, -reach), Math.Min(x.Upper, reach));
        Touch(column, left, side);
        Touch(column, right, side);
        Touch(column, side == 0 ? double.NaN : right - left < Vast ? (left + right) / 2 : Math.Clamp(1, left, right), side);
        if (campaign.Best?[node.Argument] is { IsEmpty: false } best && x.Contains(best.Middle))
        {
            Touch(column, best.Middle, side);
        }
    }

    /// <summary>1 if a curve is convex on its range, -1 if it is concave, and else 0.</summary>
    private int Convexity(Node node) =>
        node.Curve!.Curvature(state.Ranges[node.Argument], node.Image(state.Ranges)) is var bend && bend.Lower >= 0 ? 1 : bend.Upper <= 0
            ? -1 : 0;

    private void Touch(int column, double x, int side)
    {
        var curve = state.Graph.Nodes[nodes[column]].Curve!;
        if (double.IsFinite(x) && curve.Slope(x, curve.Value(x)) is { IsBounded: true } slope)
        {
            AddPlane(column, x, slope.Middle, side);
        }
    }

    /// <summary>Adds the tangents that the solution is beyond, and returns whether there are any.</summary>
    private bool Separate()
    {
        var before = rows.Count;
        for (var column = Variables; column < nodes.Length; column++)
        {
            if (state.Graph.Nodes[nodes[column]] is { Curve: { } curve } node && Operand(node.Argument) is var x
                && curve.Value(x).Middle - program.Value(column) is var shortfall
                && Math.Abs(shortfall) > 1e-7 * Math.Min(program.Ranges[column].Width, 1 + Math.Abs(program.Value(column)))
                && Convexity(node) == Math.Sign(shortfall))
            {
                Touch(column, x, Math.Sign(shortfall));
            }
        }

        return rows.Count > before;
    }

    private double Error(int column)
    {
        var (node, range) = (state.Graph.Nodes[nodes[column]], state.Ranges[nodes[column]]);
        var error = node.Curve is { } curve ? curve.Value(Operand(node.Argument)).Middle - solution[column]
            : node.Operator == Operator.Multiply ? (Operand(node.First) * Operand(node.Second)) - solution[column]
            : node.Operator == Operator.Divide ? Operand(node.First) - (Operand(node.Second) * solution[column])
            : range.Width;
        return Math.Abs(error) > 1e-12 * Math.Abs(solution[column]) ? Math.Min(Math.Abs(error), 1e30) : 0;
    }

    /// <summary>The value of an operand at the solution.</summary>
    private double Operand(int node)
    {
        var sum = forms[node].Constant.Lower;
        foreach (var (column, weight) in forms[node].Terms)
        {
            sum += weight.Lower * program.Value(column);
        }

        return double.IsFinite(sum) ? Math.Clamp(sum, state.Ranges[node].Lower, state.Ranges[node].Upper) : state.Ranges[node].Middle;
    }

    private void AddForm(int node, double factor)
    {
        if (node >= 0 && factor != 0)
        {
            var (terms, constant) = forms[node];
            program.AddConstant(factor * constant);
            foreach (var (column, weight) in terms)
            {
                program.Add(column, factor * weight);
            }

            pen.Effort += 1 + terms.Length;
        }
    }

    private void AddLimit(Limit limit)
    {
        AddForm(limit.Node, 1);
        EndRow(limit.Range, -1, (limit.Node, false, 0, 0));
    }

    /// <summary>With its lower limit for side 1, its upper for -1, and both for 0.</summary>
    private void AddPlane(int column, double s, double t, int side)
    {
        var node = state.Graph.Nodes[nodes[column]];
        if (Math.Abs(s) < 1e13 && Math.Abs(t) < 1e13
            && Plane.Of(node, state.Ranges[nodes[column]], state.Ranges, s, t) is { Rest.IsEmpty: false } plane)
        {
            var (first, second) = node.Inputs(state.Ranges);
            program.Add(column, plane.Z);
            AddForm(first, plane.U);
            AddForm(second, plane.V);
            EndRow(
                new(side < 0 ? double.NegativeInfinity : plane.Rest.Lower, side > 0 ? double.PositiveInfinity : plane.Rest.Upper),
                column,
                (nodes[column], true, s, t));
            pen.Effort += node.Curve is null ? 10 : 30;
        }
    }

    private void EndRow(Segment limits, int owner, (int, bool, double, double) source)
    {
        program.EndRow(limits.Lower, limits.Upper, owner);
        if (program.RowCount > rows.Count)
        {
            rows.Add(source);
        }
    }
}
