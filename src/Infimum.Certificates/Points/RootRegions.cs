using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>Widens the solver's boxes of roots into regions that a search can end in.</summary>
internal static class RootRegions
{
    /// <summary>A root whose uniqueness cannot be certified gets a region without a witness.</summary>
    public static RootRegion[] Of(Statement problem, List<(Segment[] Box, bool IsUnique)> roots, Budget budget, Func<bool> shouldStop)
    {
        var witnesses = new Witnesses(problem, budget);
        return [.. roots.TakeWhile((_, index) => index < 100 || !shouldStop()).Select(Region)];

        RootRegion Region((Segment[] Box, bool IsUnique) root)
        {
            var point = Array.ConvertAll(root.Box, side => side.Middle);
            var sizes = Array.ConvertAll(point, value => Math.Max(Math.Abs(value), 1e-3));

            // No region goes further than a third of the way to another root, along the variable that parts them best.
            var room = roots.Where(other => other.Box != root.Box).Select(other => root.Box.Select((side, variable) =>
                Math.Max(side.Lower - other.Box[variable].Upper, other.Box[variable].Lower - side.Upper) / sizes[variable]).Max())
                .Append(1).Min() / 3;
            int[] free =
                [.. Enumerable.Range(0, point.Length).Where(each => !problem.Graph.Nodes[each].IsInteger && !problem.Box[each].IsPoint)];
            var equations = root.IsUnique ? witnesses.Square(point, witnesses.ExactEqualities, free).Equations : [];
            foreach (var (witness, _) in root.IsUnique ? witnesses.Near(point, null, shouldStop).Take(1) : [])
            {
                for (var radius = Math.Min(room, 1e-3); radius > 1e-15; radius /= 30)
                {
                    if (new RootRegion(Widened(radius), witness, equations) is var region && region.Prove(problem, budget).Box is not null)
                    {
                        return region;
                    }
                }
            }

            var extent = root.Box.Select((side, variable) => side.Width / sizes[variable]).Max();
            return new(Widened(Math.Min(room, Math.Clamp(extent, 1e-9, 1e-6))), null, []);

            Segment[] Widened(double radius) => [.. root.Box.Select((side, variable) =>
                free.Contains(variable) ? side + (new Segment(-radius, radius) * sizes[variable]) : side)];
        }
    }
}
