using Infimum.Runs;

namespace Infimum.Reports;

/// <summary>Makes the frames of a replay: each scene's sentence, and the method's state over a slice and beside it.</summary>
internal static class Staging
{
    public static List<Frame> Frames(Slice slice, Recording run)
    {
        var first = run.Scenes.Select(scene => scene.Lead.State).OfType<MethodState.Inversion>().FirstOrDefault();
        return run.Scenes.ConvertAll(scene => new Frame(
            scene.Number, scene.End, Narrator.Tell(scene), [.. Cues(slice, scene).OfType<Cue>()], Meters(scene, first))
        {
            IsLandmark = scene.IsLandmark,
            Since = scene.Kind is SceneKind.Batch or SceneKind.Judgement or SceneKind.Sweep ? scene.Start : null,
        });
    }

    /// <summary>What is known from each event on.</summary>
    public static List<(long Time, string Text)> Standings(Recording run)
    {
        var all = run.Scenes.ConvertAll(scene => (Time: scene.End, Text: Narrator.Standing(scene)));
        return [.. all.Where((each, index) => index == 0 || each.Text != all[index - 1].Text)];
    }

    private static IEnumerable<Cue?> Cues(Slice slice, Scene scene)
    {
        var lead = scene.Lead;
        if (slice.Y is null && lead.State is MethodState.Inversion { Sought: var sought }
            && sought.Intersect(slice.Up) is { IsEmpty: false } band)
        {
            yield return new(CueKind.Region, Corners(slice.Across, band), "values sought");
        }

        if (lead.Point is { } point && scene.Kind == SceneKind.Trial)
        {
            yield return Box(slice, CueKind.Region, lead.Box, Interval.Empty, "promising region");

            // The random search stands nowhere: it draws each point afresh.
            var origin = lead.Kind == TraceKind.Restart || lead.State is MethodState.Draw ? lead : scene.Origin ?? lead;
            Mark tail = slice.Project(origin.Point!, origin.Value.Midpoint), head = slice.Project(point, lead.Value.Midpoint);
            var (kind, label) = lead.Kind switch
            {
                TraceKind.Restart => (CueKind.Taken, "start"),
                TraceKind.Accepted => (CueKind.Taken, "accepted"),
                _ => (CueKind.Refused, "refused"),
            };
            yield return new(kind, tail with { Right = head.X, Top = head.Y }, label);
            yield break;
        }

        IEnumerable<Cue?> boxes = scene.Kind switch
        {
            SceneKind.Opening => scene.Parts.Take(1).Select(whole => Box(slice, CueKind.Held, whole.Box, whole.Value)),
            SceneKind.Split => scene.Parts.Where(half => half.Kind == TraceKind.Discarded)
                .Select(half => Box(slice, CueKind.Left, half.Box, half.Value))
                .Append(Box(slice, CueKind.Held, lead.Box, lead.Value, "halved")),
            SceneKind.Trial => [Box(slice, CueKind.Left, lead.Box, lead.Value, "left whole")],
            SceneKind.Choice => [Box(slice, CueKind.Held, lead.Box, lead.Value, "picked")],
            SceneKind.World => [Box(slice, CueKind.Held, lead.Box, Interval.Empty, "the world")],
            SceneKind.Survey => scene.Parts.Select(land => Box(slice, CueKind.Held, land.Box, Interval.Empty)),
            _ => [],
        };
        foreach (var box in boxes)
        {
            yield return box;
        }
    }

    /// <summary>A box seen along the hidden variables. Over a curve its height is its enclosure, if it has one.</summary>
    private static Cue? Box(Slice slice, CueKind kind, IReadOnlyList<Interval>? box, Interval values, string label = "")
    {
        if (box is null)
        {
            return null;
        }

        var (across, up) = (box[slice.X].Intersect(slice.Across), (slice.Y is { } y ? box[y] : values).Intersect(slice.Up));
        up = slice.Y is null && up.IsEmpty ? slice.Up : up;
        return across.IsEmpty || up.IsEmpty ? null : new(kind, Corners(across, up), label);
    }

    private static Mark Corners(Interval across, Interval up) => new(across.Lower, up.Lower) { Right = across.Upper, Top = up.Upper };

    private static List<Meter> Meters(Scene scene, MethodState.Inversion? first) => scene.Lead.State switch
    {
        MethodState.Inversion { IsSlice: true } now => [Part($"The slice {Numbers.Enclosure(now.Sought)}", now.Image, now.Sought)],
        MethodState.Inversion now =>
            [Part("The image now, in the first image", first!.Image, now.Image), Part("The half being inverted", now.Image, now.Sought)],
        MethodState.Heat heat when scene.Kind is SceneKind.Trial or SceneKind.Split =>
        [
            new($"Temperature: {Narrator.Short(heat.Temperature)}", Narrator.Short(heat.Last), Narrator.Short(heat.First), 0,
                Share(Math.Log(heat.Temperature), Math.Log(heat.Last), Math.Log(heat.First))),
            Percentage("Chance of acceptance", scene.Lead is { Value.IsEmpty: true, Kind: TraceKind.Rejected } ? 0 : Narrator.Chance(heat)),
        ],
        MethodState.Draw draw =>
            [Percentage("Width of the region", draw.Width), Percentage("Chance of drawing from it", draw.Probability)],
        MethodState.Stride { First: var most, Factor: var factor } =>
        [
            new($"Step: {Narrator.Short(factor)} times the gradient", Narrator.Short(Math.Min(factor, most / 1024)),
                Narrator.Short(most), 0, Share(Math.Log2(factor / most), -10, 0)),
        ],
        _ => [],
    };

    private static Meter Percentage(string label, double share) => new($"{label}: {Narrator.Percent(share)}", "0", "100%", 0, share);

    private static Meter Part(string label, Interval whole, Interval part)
    {
        var digits = whole.IsBounded ? Numbers.Digits(whole.Magnitude, whole.Width) : Numbers.MostDigits;
        return new(
            label, Numbers.Rounded(whole.Lower, digits), Numbers.Rounded(whole.Upper, digits),
            Share(part.Lower, whole.Lower, whole.Upper), Share(part.Upper, whole.Lower, whole.Upper));
    }

    /// <summary>On a scale with an infinite end, everything finite is at the other.</summary>
    private static double Share(double value, double low, double high) =>
        double.MinNumber(1, Math.Max(0, ((value / 2) - (low / 2)) / ((high / 2) - (low / 2))));
}
