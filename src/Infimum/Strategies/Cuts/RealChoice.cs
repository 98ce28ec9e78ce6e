using Infimum.Runs;

namespace Infimum.Strategies;

/// <summary>
/// Chooses the real variable whose two halves should raise the bound most: by its share of the relaxation's error, times what its splits
/// have yielded for such a share. A variable is tried out until that is known, and now and then afterwards. No proof depends on it.
/// Threads share it without a lock, since a lost update only costs time.
/// </summary>
internal sealed class RealChoice(int dimension)
{
    private const int Reliable = 2, MostCandidates = 8, ChoicesPerRetrial = 8;

    /// <summary>The weight of the better half, beside that of the worse.</summary>
    private const double BetterWeight = 0.2;

    private readonly (double Sum, int Count)[] yields = new (double, int)[dimension];

    /// <summary>The variable, or -1 if none is to blame.</summary>
    /// <param name="suspects">Variables that can be split, each with the part of the gap that is put down to it.</param>
    /// <param name="gap">The rise that settles a box.</param>
    /// <param name="tryOut">By how much the bound rises in each half of a variable.</param>
    /// <param name="random">Decides the retrials.</param>
    public int Choose(
        IEnumerable<(int Variable, double Blame)> suspects, double gap, Func<int, (double Below, double Above)> tryOut,
        RandomSource random)
    {
        var (chosen, most) = (-1, -1.0);
        foreach (var (variable, blame) in suspects.Where(each => each.Blame > 0)
            .OrderByDescending(each => each.Blame * Yield(each.Variable)).Take(MostCandidates).ToList())
        {
            var (score, known) = (blame * Yield(variable), yields[variable]);
            if (known.Count < Reliable || random.Next(ChoicesPerRetrial) == 0)
            {
                var (below, above) = tryOut(variable);
                score = ((1 - BetterWeight) * Math.Min(below, above)) + (BetterWeight * Math.Max(below, above));
                yields[variable] = (known.Sum + Math.Min(score / blame, 10), known.Count + 1);
                if (Math.Max(below, above) >= gap)
                {
                    // A split that settles one half narrows the box at no cost.
                    return variable;
                }
            }

            (chosen, most) = score > most ? (variable, score) : (chosen, most);
        }

        return chosen;
    }

    private double Yield(int variable) => yields[variable] is { Count: > 0 } known ? (known.Sum + 0.05) / (known.Count + 0.5) : 1;
}
