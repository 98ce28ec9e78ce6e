using System.Runtime.InteropServices;

namespace Infimum.Expressions;

/// <summary>A set of nodes, as one bit for each. Nodes made together share a word, so a large graph needs only a small table.</summary>
internal sealed class NodeSet
{
    private readonly Dictionary<long, long> words = [];

    public bool Contains(Expression node) => words.TryGetValue(node.Serial >> 6, out var word) && (word & Bit(node)) != 0;

    /// <summary>Returns whether the node is new.</summary>
    public bool Add(Expression node)
    {
        ref var word = ref CollectionsMarshal.GetValueRefOrAddDefault(words, node.Serial >> 6, out _);
        var before = word;
        word |= Bit(node);
        return word != before;
    }

    private static long Bit(Expression node) => 1L << (int)(node.Serial & 63);
}
