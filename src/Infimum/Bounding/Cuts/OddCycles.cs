namespace Infimum.Bounding;

/// <summary>
/// Cuts across products of binary variables. In the graph with an edge for each product, and one from each variable to the constant 0,
/// x + y - 2xy is 1 where the ends of an edge differ, and else 0. Around a closed walk that happens an even number of times. So if an
/// odd number of its edges are expected to differ and the rest to agree, at least one does otherwise (Barahona and Mahjoub).
/// The cut is linear in each variable alone, so it is least at a corner, and holds for real variables between 0 and 1 too.
/// </summary>
internal sealed class OddCycles
{
    private const int MostVertices = 400;

    private readonly CutMaker maker;

    /// <summary>The column of each vertex; -1 for the constant, which is vertex 0.</summary>
    private readonly List<int> vertices = [-1];

    private readonly List<List<(int Other, int Product)>> edges = [[]];

    public OddCycles(CutMaker maker, ReadOnlySpan<Column> functions)
    {
        this.maker = maker;
        foreach (var column in functions)
        {
            if (column is ProductColumn { IsQuotient: false } && Binary(column.First!) is { } x && Binary(column.Second!) is { } y
                && vertices.Count < MostVertices)
            {
                Join(Vertex(x), Vertex(y), column.Index);
            }
        }

        int? Binary(LinearForm form) => form.Single is { Index: var index } && form.Terms[0].Coefficient == Interval.One
            && maker.Ranges[index] is { Lower: >= 0, Upper: <= 1 } ? index : null;
    }

    /// <summary>Gives the maker the most violated walk through each vertex.</summary>
    public void Separate()
    {
        var (distances, previous) = (new double[2 * vertices.Count], new (int Node, int Product)[2 * vertices.Count]);
        var queue = new PriorityQueue<int, double>();
        for (var start = 1; start < vertices.Count; start++)
        {
            // A node is a vertex and the parity of the edges that were expected to differ on the way to it.
            Array.Fill(distances, 0.99);
            queue.Clear();
            queue.Enqueue(2 * start, distances[2 * start] = 0);
            while (queue.TryDequeue(out var node, out var distance) && node != (2 * start) + 1)
            {
                foreach (var (other, product) in distance > distances[node] ? [] : edges[node / 2])
                {
                    var differs = Math.Clamp(Value(vertices[node / 2]) + Value(vertices[other]) - (2 * Value(product)), 0, 1);
                    Reach((2 * other) + (node & 1), distance + differs + 1e-4, node, product);
                    Reach((2 * other) + 1 - (node & 1), distance + 1 - differs + 1e-4, node, product);
                }

                maker.Effort += 2 * edges[node / 2].Count;
            }

            if (distances[(2 * start) + 1] < 0.99)
            {
                Write(start, previous);
            }
        }

        void Reach(int next, double distance, int node, int product)
        {
            if (distance < distances[next])
            {
                previous[next] = (node, product);
                queue.Enqueue(next, distances[next] = distance);
            }
        }
    }

    private double Value(int column) => column < 0 ? 0 : maker.Point[column];

    private void Write(int start, (int Node, int Product)[] previous)
    {
        for (var node = (2 * start) + 1; node != 2 * start; node = previous[node].Node)
        {
            var sign = ((node ^ previous[node].Node) & 1) == 1 ? -1.0 : 1.0;
            maker.AddConstant(sign < 0 ? 0.5 : 0);
            Add(vertices[node / 2], sign / 2);
            Add(vertices[previous[node].Node / 2], sign / 2);
            Add(previous[node].Product, -sign);
        }

        maker.EndRow(0.5, double.PositiveInfinity);

        void Add(int column, double coefficient)
        {
            if (column >= 0)
            {
                maker.Add(column, coefficient);
            }
        }
    }

    private int Vertex(int column)
    {
        if (!vertices.Contains(column))
        {
            vertices.Add(column);
            edges.Add([]);
            Join(0, vertices.Count - 1, -1);
        }

        return vertices.IndexOf(column);
    }

    private void Join(int first, int second, int product)
    {
        edges[first].Add((second, product));
        edges[second].Add((first, product));
    }
}
