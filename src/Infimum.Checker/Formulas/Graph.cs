namespace Infimum.Checker;

/// <summary>Formulas as a list of nodes, the variables first.</summary>
internal sealed class Graph
{
    private Segment[] constants = new Segment[16];

    public Node[] Nodes { get; private set; } = new Node[16];

    public int Count { get; private set; }

    public int Variables { get; private set; }

    /// <summary>Appends a node, with what its constant operands tell of it, and returns its number.</summary>
    public int Add(Node node)
    {
        if (Count == Nodes.Length)
        {
            Nodes = [.. Nodes, .. new Node[Count]];
            Array.Resize(ref constants, Nodes.Length);
        }

        Variables += node.Operator == Operator.Variable ? 1 : 0;
        Nodes[Count] = node.First < 0 || node.IsConstant ? node : Fold(Classify(node));
        constants[Count] = Nodes[Count].Value;
        return Count++;
    }

    /// <summary>For each node, whether it is defined wherever all the given ones are. A branch of a choice need not be.</summary>
    public bool[] NeededBy(IEnumerable<int> roots)
    {
        var isNeeded = new bool[Count];
        isNeeded.AsSpan(0, Variables).Fill(true);
        roots.ToList().ForEach(root => isNeeded[root] = true);
        for (var index = Count - 1; index >= Variables; index--)
        {
            foreach (var operand in Nodes[index].Operands.Take(!isNeeded[index] ? 0 : Nodes[index].Operator == Operator.If ? 1 : 2))
            {
                isNeeded[operand] = true;
            }
        }

        return isNeeded;
    }

    /// <summary>The given nodes and all beneath them, in order. What is beneath a constant is left out.</summary>
    public List<int> Cone(IEnumerable<int> roots)
    {
        var (cone, pending) = (new HashSet<int>(), new Stack<int>(roots));
        while (pending.TryPop(out var index))
        {
            foreach (var operand in cone.Add(index) && !Nodes[index].IsConstant ? Nodes[index].Operands : [])
            {
                pending.Push(operand);
            }
        }

        return [.. cone.Order()];
    }

    private Node Classify(Node node)
    {
        Segment x = constants[node.First], y = node.Second < 0 ? Segment.Empty : constants[node.Second];
        var (curve, argument) = node.Operator switch
        {
            Operator.WholePower => (Curve.WholePower(node.Exponent), node.First),
            Operator.Multiply when node.First == node.Second => (Curve.WholePower(2), node.First),
            Operator.Divide when !x.IsEmpty => (Curve.Reciprocal(x), node.Second),
            Operator.RealPower when !y.IsEmpty && !y.Contains(0) => (Curve.PowerOf(y), node.First),
            Operator.RealPower when !x.IsEmpty && x.Lower > 0 => (Curve.Exponential(Elementary.Log(x)), node.Second),
            _ => (Curve.Of(node.Operator), node.First),
        };
        var isLinear = node.Operator is Operator.Negate or Operator.Add or Operator.Subtract
            || (node.Operator == Operator.Multiply && !(x.IsEmpty && y.IsEmpty))
            || (node.Operator == Operator.Divide && !y.IsEmpty && !y.Contains(0));
        var isTotal = curve is null
            ? isLinear || node.Operator == Operator.Multiply
            : curve.IsDefined?.Invoke(Segment.Entire, Segment.Entire) != false;
        return node with { Curve = curve, Argument = argument, IsLinear = isLinear && curve is null, IsTotal = isTotal };
    }

    /// <summary>A node of constants is a constant itself, if it is proved to be defined.</summary>
    private Node Fold(Node node) => !node.Operands.All(operand => Nodes[operand].IsConstant) ? node
        : node.Calculate(Nodes[node.First].Exact, node.Second < 0 ? null : Nodes[node.Second].Exact) is { } exact
            ? node with { Exact = exact, Value = exact.Enclosure }
        : node.Image(constants) is var image && node.IsRegular(constants, image)
            ? node with { Exact = image.IsPoint ? Fraction.Of(image.Lower) : null, Value = image }
        : node;
}
