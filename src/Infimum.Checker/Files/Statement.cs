namespace Infimum.Checker;

/// <summary>What is asked. The numbers are those of the file.</summary>
internal enum Question { Minimum, Maximum, Range, Roots }

/// <summary>That one node is less than, at most or equal to another, or misses that by no more than the room.</summary>
internal sealed record Constraint(int Left, Operator Relation, int Right, Fraction Room);

/// <summary>The problem of a certificate.</summary>
internal sealed class Statement
{
    private const int LargestExponent = 1 << 30;

    public Statement(Input input)
    {
        Question = (Question)input.Below(4);
        Names = input.List(Budget.MostNodes / 8, () =>
        {
            var name = input.Name();
            input.Budget.Hold(16 + name.Length);
            Graph.Add(new(Operator.Variable) { IsInteger = input.Flag() });
            return name;
        });
        Refusal.Unless(Names.Distinct().Count() == Names.Length, "two variables have the same name");
        input.List(Budget.MostNodes - Names.Length, () => Add(ReadNode(input), input.Budget));
        var stated = Graph.Count;
        Bounds = Array.ConvertAll(Names, _ => (input.Below(stated + 1) - 1, input.Below(stated + 1) - 1));
        Box = Array.ConvertAll(Bounds, bounds => new Segment(Bound(bounds.Lower).Lower, Bound(bounds.Upper).Upper));
        Objective = Question == Question.Roots ? -1 : input.Below(stated);
        Constraints = input.List(Budget.MostNodes / 8, () =>
            new Constraint(input.Below(stated), Operator.Less + (byte)input.Below(3), input.Below(stated), input.Fraction()));
        Refusal.Unless(Array.TrueForAll(Constraints, each => each.Room.Sign >= 0), "the room of a constraint is negative");
        (AbsoluteTolerance, RelativeTolerance) = (input.Finite(), input.Finite());
        Refusal.Unless(AbsoluteTolerance >= 0 && RelativeTolerance is >= 0 and < 1, "a tolerance is out of range");

        // Limits are rounded outward, which can only add points that matter.
        Limits = Array.ConvertAll(Constraints, each => new Limit(
            Add(new(Operator.Subtract, each.Left, each.Right), input.Budget),
            new(each.Relation == Operator.Equal ? -each.Room.Enclosure.Upper : -Segment.Infinity, each.Room.Enclosure.Upper),
            each.Relation == Operator.Less));
        Negation = Objective < 0 ? -1 : Add(new(Operator.Negate, Objective), input.Budget);
    }

    public Question Question { get; }

    public string[] Names { get; }

    /// <summary>After the nodes of the file come the left side less the right of each constraint, and the negated objective.</summary>
    public Graph Graph { get; } = new();

    /// <summary>The nodes of each variable's bounds, or -1.</summary>
    public (int Lower, int Upper)[] Bounds { get; }

    /// <summary>The bounds, rounded outward.</summary>
    public Segment[] Box { get; }

    public int Objective { get; }

    public int Negation { get; }

    public Constraint[] Constraints { get; }

    /// <summary>One for each constraint.</summary>
    public Limit[] Limits { get; }

    public double AbsoluteTolerance { get; }

    public double RelativeTolerance { get; }

    /// <summary>The nodes that are minimised, in turn.</summary>
    public int[] Goals => Question switch
    {
        Question.Minimum => [Objective],
        Question.Maximum => [Negation],
        Question.Range => [Objective, Negation],
        _ => [],
    };

    /// <summary>Whether a bound is within the tolerances of a value that is reached.</summary>
    public bool IsClosed(double bound, double reached) => double.IsFinite(bound) && double.IsFinite(reached)
        && Rounding.AddUp(reached, -bound) <= Math.Max(AbsoluteTolerance, Rounding.MultiplyDown(RelativeTolerance, Math.Abs(reached)));

    private int Add(Node node, Budget budget)
    {
        budget.Watch();
        var index = Graph.Add(node);
        budget.Hold(16);
        budget.Hold(Graph.Nodes[index].Exact);
        return index;
    }

    private Node ReadNode(Input input)
    {
        var code = (Operator)input.Below((int)Operator.Ceil + 1);
        Refusal.Unless(code != Operator.Variable, "a node has no operator");
        return code switch
        {
            Operator.Fraction => Node.Of(input.Fraction()),
            Operator.Between => new(code) { Value = input.Range() },
            Operator.Pi or Operator.E => new(code) { Value = code == Operator.Pi ? Elementary.Pi : Elementary.E },
            Operator.If => new(code, Operand(), Operand(), Operand()),
            Operator.WholePower => new(code, Operand(), Exponent: (input.Flag() ? -1 : 1) * input.Below(LargestExponent + 1)),
            < Operator.If => new(code, Operand(), Operand()),
            _ => new(code, Operand()),
        };

        int Operand() => input.Below(Graph.Count);
    }

    private Segment Bound(int node)
    {
        Refusal.Unless(node < 0 || Graph.Nodes[node].IsConstant, "a bound of a variable is not a constant that is proved to be defined");
        return node < 0 ? Segment.Entire : Graph.Nodes[node].Value;
    }
}
