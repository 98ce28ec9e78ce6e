using System.Globalization;
using Infimum.Methods.Settlement;

namespace Infimum.Reports;

/// <summary>A land as a page offers it to be chosen. Its place is null if the slice misses it.</summary>
internal sealed record LandChoice(int Number, string Status, string People, string Description, Mark? Place);

/// <summary>The lands of a colony's present world, and the history of its settlements.</summary>
internal static class ColonyPictures
{
    private const int MostLabels = 144;

    public static Slice World(Model model, Colony colony, Result result, (int X, int Y)? axes)
    {
        var world = colony.Lands.Select(land => land.Box).Aggregate((hull, box) => [.. hull.Zip(box, (a, b) => a.Hull(b))]);
        var isInside = result.Point?.Values.Zip(world).All(pair => pair.Second.Contains(pair.First)) == true;
        return new(model, isInside ? result.Point!.Values : null, axes, world);
    }

    public static Chart Lands(Slice slice, Colony colony, Result result)
    {
        var chart = Terrain.Draw(slice);
        var labels = Choices(slice, colony).Where(land => land.Place is not null).Select(land => Label(land.Place!.Value, land));
        return chart with
        {
            Title = FormattableString.Invariant($"The lands of world {colony.World}"),
            Caption = "A land shows its number and its people: K is a king, r counts scouts and s scientists."
                + (slice.HidesVariables ? " Only the lands that this slice cuts are drawn." : ""),
            Layers =
            [
                .. chart.Layers,
                Boxes(LandStatus.Forbidden, Ink.Forbidden),
                Boxes(LandStatus.Unexplored, Ink.Unexplored),
                Boxes(LandStatus.Suitable, Ink.Inner),
                SearchPicture.Best(slice, result, new()),
                new("", Shape.Labels, Ink.Label, [.. labels.Take(colony.Lands.Count <= MostLabels ? MostLabels : 0)]),
            ],
        };

        Layer Boxes(LandStatus status, Ink ink) => new(
            status.ToString(), Shape.Boxes, ink,
            [.. colony.Lands.Where(land => land.Status == status).Select(land => slice.Cut(land.Box)).OfType<Mark>()]);
    }

    public static List<LandChoice> Choices(Slice slice, Colony colony) =>
    [
        .. from land in colony.Lands
           let status = land.Status.ToString().ToLowerInvariant()
           let people = (land.Status == LandStatus.Suitable ? "K " : "") + Count(land.Scouts, "r ") + Count(land.Scientists, "s")
           let values = !land.IsSurveyed ? ""
               : land.Image.IsEmpty ? ", undefined" : $", values {Numbers.Enclosure(colony.Values(land))}"
           let description = FormattableString.Invariant($"Land {land.Number}: {status}, ")
               + $"{Numbers.Count(land.Scouts, "scout", "scouts")}, {Numbers.Count(land.Scientists, "scientist", "scientists")}"
           select new LandChoice(land.Number, status, people.Trim(), description + values, slice.Cut(land.Box)),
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

    private static string Count(int people, string letter) => people > 0 ? FormattableString.Invariant($"{people}{letter}") : "";

    private static Mark Label(Mark box, LandChoice land) => new((box.X + box.Right) / 2, (box.Y + box.Top) / 2)
    {
        Text = FormattableString.Invariant($"{land.Number}\n{land.People}").Trim(),
    };
}
