using System.Globalization;
using Infimum.Methods.Settlement;

namespace Infimum.Reports;

/// <summary>A land as a page offers it to be chosen. Its place is null if the slice misses it.</summary>
internal sealed record LandChoice(int Number, string Status, int Scouts, int Scientists, string Description, Mark? Place);

/// <summary>The lands of a colony's present world, and the history of its settlements.</summary>
internal static class ColonyPictures
{
    private const int MostLabelsInLine = 12;

    public static Slice World(Model model, Colony colony, Result result, (int X, int Y)? axes)
    {
        var world = colony.Lands.Select(land => land.Box).Aggregate((hull, box) => [.. hull.Zip(box, (a, b) => a.Hull(b))]);
        var isInside = result.Point?.Values.Zip(world).All(pair => pair.Second.Contains(pair.First)) == true;
        return new(model, isInside ? result.Point!.Values : null, axes, world);
    }

    public static Chart Lands(Slice slice, Colony colony, Result result, Scene? last)
    {
        var chart = Terrain.Draw(slice);
        var drawn = colony.Lands.Select(land => (Land: land, Place: slice.Cut(land.Box))).Where(each => each.Place is not null).ToList();
        var hasRoom = drawn.DistinctBy(each => each.Place!.Value.X).Count() <= MostLabelsInLine
            && drawn.DistinctBy(each => each.Place!.Value.Y).Count() <= MostLabelsInLine;
        var labels = drawn.Where(_ => hasRoom)
            .Select(each => Within(each.Place!.Value, 0.5, 0.65) with { Text = each.Land.Number.ToString(CultureInfo.InvariantCulture) });
        return chart with
        {
            Title = FormattableString.Invariant($"The lands of world {colony.World}"),
            Caption = (last is null ? "" : Narrator.Tell(last))
                + (slice.HidesVariables ? " Only the lands that this slice cuts are drawn." : ""),
            Layers =
            [
                .. chart.Layers,
                Boxes(LandStatus.Forbidden, Ink.Forbidden),
                Boxes(LandStatus.Unexplored, Ink.Unexplored),
                Boxes(LandStatus.Suitable, Ink.Suitable),
                SearchPicture.Best(slice, result, new()),
                People("King", new("#8a5a00", Symbol: "diamond"), 0.25, land => land.Status == LandStatus.Suitable),
                People("Scouts", Ink.Series(0), 0.5, land => land.Scouts > 0),
                People("Scientists", Ink.Series(3), 0.75, land => land.Scientists > 0),
                new("", Shape.Labels, Ink.Label, [.. labels]),
            ],
        };

        Layer People(string name, Ink ink, double place, Func<Land, bool> isThere) => new(
            name, Shape.Points, ink with { Size = 9 },
            [.. drawn.Where(each => isThere(each.Land)).Select(each => Within(each.Place!.Value, place, hasRoom ? 0.25 : place / 4))]);

        Layer Boxes(LandStatus status, Ink ink) => new(
            status.ToString(), Shape.Boxes, ink,
            [.. drawn.Where(each => each.Land.Status == status).Select(each => each.Place!.Value)]);
    }

    public static List<LandChoice> Choices(Slice slice, Colony colony) =>
    [
        .. from land in colony.Lands
           let status = land.Status.ToString().ToLowerInvariant()
           let values = !land.IsSurveyed ? ""
               : land.Image.IsEmpty ? ", undefined" : $", values {Numbers.Enclosure(colony.Values(land))}"
           let description = FormattableString.Invariant($"Land {land.Number}: {status}, ")
               + $"{Numbers.Count(land.Scouts, "scout", "scouts")}, {Numbers.Count(land.Scientists, "scientist", "scientists")}"
           select new LandChoice(land.Number, status, land.Scouts, land.Scientists, description + values, slice.Cut(land.Box)),
    ];

    public static IEnumerable<Chart> History(Recording run)
    {
        if (run.Settlements.Count > 0)
        {
            yield return new("History of the settlements", new("step") { IsWhole = true }, new("land") { IsWhole = true },
            [
                Events("Forbidden", Ink.Trial with { Symbol = "x", Size = 11 }, step => step.Kind == TraceKind.Discarded),
                Events("Suitable", Ink.Series(0) with { Symbol = "square", Size = 11 }, step => step.Kind == TraceKind.Inner),
                Events("Scouts", Ink.Series(1) with { Symbol = "circle", Size = 5 }, step => Settles(step, "scouts")),
                Events("Scientists", Ink.Series(2) with { Size = 6 }, step => Settles(step, "scientists")),
            ])
            {
                Caption = "Who went to which land, and what it proved to be. Each world numbers its lands afresh."
                    + (run.OmitsSettlements ? " Thinned: only the latest steps are shown." : ""),
            };
        }

        // The note of an event on a land reads "land 7 settled".
        Layer Events(string name, Ink ink, Func<TraceEvent, bool> isShown) => new(name, Shape.Points, ink,
        [
            .. run.Settlements.Select(moment => moment.Event).Where(isShown)
                .Select(step => new Mark(step.Step, int.Parse(step.Note!.Split(' ')[1], CultureInfo.InvariantCulture))),
        ]);

        static bool Settles(TraceEvent step, string role) => step.Kind == TraceKind.Settlement && step.People![role] > 0;
    }

    /// <summary>The point at shares of a box's width and height.</summary>
    private static Mark Within(Mark box, double across, double up) =>
        new(box.X + (across * (box.Right - box.X)), box.Y + (up * (box.Top - box.Y)));
}
