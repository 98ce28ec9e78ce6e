using Infimum.Methods;
using Infimum.Runs;

namespace Infimum.Studies;

/// <summary>A function and the boxes on which the forms are tried.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Model">The function.</param>
/// <param name="Shrinking">The boxes of one size, given how many times the first size was halved.</param>
/// <param name="Growing">The largest of the boxes about one centre.</param>
/// <param name="Whole">The box that is cut into a grid.</param>
internal sealed record FormSubject(string Name, Model Model, Func<int, List<Interval[]>> Shrinking, Interval[] Growing, Interval[] Whole)
{
    private const int RandomAnchors = 3;

    /// <summary>One of Panov's functions of two variables.</summary>
    public static FormSubject Of(Example example, RandomSource random)
    {
        // Away from a stationary point the bicentred form is exact, and shows no order. So one box holds a minimiser.
        List<double[]> anchors = [[.. example.Minimizers[0]]];
        anchors.AddRange(Enumerable.Range(0, RandomAnchors).Select(_ => new[] { random.Between(-2, 2), random.Between(-2, 2) }));
        return new(
            example.Name,
            example.Model,
            halvings => anchors.ConvertAll(anchor => Array.ConvertAll(anchor, at => Around(at, Math.ScaleB(16, -halvings)))),
            [new(-1, 1), new(-1, 1)],
            [new(-10, 10), new(-10, 10)]);
    }

    /// <summary>A model, on boxes of the shape of its own and within it.</summary>
    public static FormSubject Of(StudySubject subject, Interval[] whole, RandomSource random)
    {
        List<double[]> anchors = [subject.Best ?? Box.Midpoint(whole)];
        anchors.AddRange(Enumerable.Range(0, RandomAnchors)
            .Select(_ => Array.ConvertAll(whole, side => random.Between(side.Lower, side.Upper))));
        return new("model", subject.Model, halvings => anchors.ConvertAll(anchor => Within(anchor, halvings)), whole, whole);

        Interval[] Within(double[] anchor, int halvings) => [.. whole.Zip(anchor, (side, at) =>
        {
            var width = Math.ScaleB(side.Upper - side.Lower, -halvings);
            var lower = Math.Max(side.Lower, Math.Min(at - (0.4 * width), side.Upper - width));
            return new Interval(lower, Math.Min(lower + width, side.Upper));
        })];
    }

    private static Interval Around(double at, double side) => new(at - (0.4 * side), at + (0.6 * side));
}
