using Infimum.Runs;

namespace Infimum.Reports;

/// <summary>Says of a scene what the method did, and why. "Better" and "worse" follow the model's goal.</summary>
internal static class Narrator
{
    public static string Tell(Scene scene)
    {
        var deed = scene.Kind switch
        {
            SceneKind.Opening => Opening(scene),
            SceneKind.Stage => Stage(scene),
            SceneKind.Inversion => Inversion((MethodState.Inversion)scene.Lead.State!, scene.Earlier),
            SceneKind.Split => $"{Split(scene)} {Halves(scene)}",
            SceneKind.Sweep => scene.Parts is [var only]
                ? $"Comes back to a box that it had kept, which {Fate(only, scene.Best)}."
                : $"Comes back to boxes that it had kept, and holds them against the best point. {Fates(scene.Tally)}",
            SceneKind.Choice => Reasons.Witness(scene.Lead) is { } witness
                ? $"The inverter stops at a box with values in {Values(scene)}: {witness}."
                : "Answers with this one box, as the paper does. That proves nothing, since the optimum may lie in another.",
            SceneKind.Trial => Trial(scene),
            SceneKind.World => World(scene),
            SceneKind.Survey => Survey(scene),
            SceneKind.Judgement => Judgement(scene),
            _ => scene.Lead.State is MethodState.Generation ? Generation(scene.Tally) : Batch(scene),
        };
        return (scene.HasImproved && scene.Kind != SceneKind.Trial ? $"{deed.Trim()} The best value is now {Value(scene.Best)}." : deed)
            .Trim();
    }

    /// <summary>What is known by the end of a scene.</summary>
    public static string Standing(Scene scene) => !scene.Bounds.IsEmpty && !scene.Bounds.IsEntire
        ? $"Proved so far: the optimum lies in {Numbers.Enclosure(scene.Bounds)}."
        : double.IsNaN(scene.Best) ? "" : $"The best value so far is {Value(scene.Best)}.";

    /// <summary>The chance that an annealing accepts its trial.</summary>
    public static double Chance(MethodState.Heat heat) => heat.Rise > 0 ? Math.Exp(-heat.Rise / heat.Temperature) : 1;

    public static string Percent(double share) =>
        share < 1e-5 ? "under 0.001%" : share is > 0.999 and < 1 ? "over 99.9%" : Numbers.Rounded(100 * share, 3) + "%";

    public static string Short(double value) => Numbers.Rounded(value, 4);

    private static string Value(double value) => Numbers.Rounded(value, 8);

    private static string Values(Scene scene) => Reasons.Values(scene.Lead.Value, scene.Best);

    private static string Boxes(int count) => Numbers.Count(count, "box", "boxes");

    private static string? Some(int count, string one, string many) => count > 0 ? Numbers.Count(count, one, many) : null;

    private static string Join(params string?[] items) => items.OfType<string>().ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
    };

    private static string Sentence(string clause) => clause.Length == 0 ? "" : $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    private static string Fates(Tally tally) => Sentence(Join(
        Some(tally.Dropped, "is dropped", "are dropped"),
        Some(tally.SetAside, "is set aside", "are set aside"),
        Some(tally.Kept, "is kept", "are kept")));

    private static string Fate(TraceEvent part, double best) => part.Kind switch
    {
        TraceKind.Discarded => $"is dropped: {Reasons.Dropped(part, best)}",
        TraceKind.Boundary => $"is set aside: {Reasons.SetAside(part, best)}",
        _ => $"is kept, with values in {Reasons.Values(part.Value, best)}",
    };

    private static string Opening(Scene scene) => scene.Parts switch
    {
        [] => "Begins by trying a point.",
        [{ Kind: TraceKind.Pending, Value.IsEmpty: false } whole] =>
            $"Encloses the objective over the whole box: all its values lie in {Reasons.Values(whole.Value, scene.Best)}.",
        [var whole] => $"Encloses the objective over the whole box, which {Fate(whole, scene.Best)}.",
        _ => $"Encloses the objective over its first boxes. {Fates(scene.Tally)}",
    };

    private static string Stage(Scene scene) => scene.Lead.Note switch
    {
        "shrink the image on a grid" => "Cuts the box into a grid and encloses the values on each cell, since small cells "
            + $"overestimate less and so give a narrower image. {Fates(scene.Tally)}",
        "refine the whole preimage to the tolerance" => "The inversions are over. The paper would take any one box of the last "
            + "preimage, but only their union is sure to hold the optimum, so all of them are now refined to the tolerance.",
        var note => Sentence(note ?? "a new stage begins"),
    };

    private static string Inversion(MethodState.Inversion now, MethodState.Inversion? earlier)
    {
        var sought = Numbers.Enclosure(now.Sought);
        if (now.IsSlice)
        {
            return earlier is null
                ? $"Inverts the slice at the better end of the image: can any point have a value in {sought}?"
                : $"The last slice was imaginary: no point has a value in it. Inverts the next that a box reaches, {sought}.";
        }

        var outcome = earlier is null ? ""
            : now.Image == earlier.Sought ? "Some point may have a value in the half just inverted, so that is now the image. "
            : "No point has a value in the half just inverted, so the other is now the image. ";
        return $"{outcome}Halves the image {Numbers.Enclosure(now.Image, now.Sought.Width)} and inverts its "
            + $"{(now.Sought.Lower == now.Image.Lower ? "lower" : "upper")} half: can any point have a value in {sought}?";
    }

    private static string Split(Scene scene) => scene.Lead.State switch
    {
        MethodState.Heat heat => DrawnBox(scene, heat, "halves it"),
        MethodState.Inversion => $"The inverter halves the box with the best bound, as its values, {Values(scene)}, reach those sought.",
        _ => $"Halves the box with the best bound, since its values, {Values(scene)}, leave most room for a better point.",
    };

    private static string DrawnBox(Scene scene, MethodState.Heat heat, string outcome) =>
        $"Draws a box at random, with values in {Values(scene)}. " + (heat.Rise > 0
            ? $"Its bound is worse than the leading box's by {Short(heat.Rise)}. {Gamble(heat, "a split")} {outcome}."
            : $"Its bound is no worse than the leading box's, so it is {(scene.Kind == SceneKind.Split ? "" : "too small to be ")}halved.");

    private static string Gamble(MethodState.Heat heat, string deed) =>
        $"At a temperature of {Short(heat.Temperature)} {deed} has a chance of {Percent(Chance(heat))}, and the draw";

    private static string Halves(Scene scene) => scene.Parts switch
    {
        [{ Kind: TraceKind.Pending }, { Kind: TraceKind.Pending }] => "Both halves are kept, as neither can be ruled out.",
        [var one, var other] when Fate(one, scene.Best) is var fate && fate == Fate(other, scene.Best) => $"Each half {fate}.",
        [var one, var other] => $"One half {Fate(one, scene.Best)}. The other {Fate(other, scene.Best)}.",
        _ => Fates(scene.Tally),
    };

    private static string Trial(Scene scene)
    {
        var (step, isTaken) = (scene.Lead, scene.Lead.Kind == TraceKind.Accepted);
        var there = step.Value.IsEmpty ? "where the objective is undefined" : $"where the value is {Value(step.Value.Midpoint)}";
        return step switch
        {
            { Point: null, State: MethodState.Heat heat } => DrawnBox(scene, heat, "leaves it whole"),
            { Kind: TraceKind.Restart } => $"{(scene.Origin is null ? "Starts" : "Starts afresh")} from a point {there}.",
            { State: MethodState.Heat heat } =>
                $"Proposes a point {(heat.IsDownhill ? "along the steepest way to better values" : "anywhere in the box")}, {there}. "
                + (step.Value.IsEmpty ? (isTaken ? "So it is at the present point, and it moves." : "It stays.")
                    : heat.Rise > 0 ? $"That is worse by {Short(heat.Rise)}. {Gamble(heat, "such a move")} "
                        + (isTaken ? "allows it." : "refuses it.")
                    : "That is no worse, so it moves there."),
            { State: MethodState.Draw draw } => (draw.IsInside
                    ? $"With a chance of {Percent(draw.Probability)}, draws from the promising region a point {there}. "
                    : $"In case the promising region is in the wrong place, draws outside it a point {there}. ")
                + (isTaken ? "That is the best so far, so the region moves there." : "That is no better, so the region only shrinks."),
            { State: MethodState.Stride stride } =>
                $"Tries a step of {Short(stride.Factor)} times the gradient towards better values, to a point {there}. "
                + (isTaken ? "That is better, so it moves there." : "That is no better, so it stays and halves the step."),
            _ => $"Tries a point {there}, and {(isTaken ? "moves there" : "leaves it")}.",
        };
    }

    private static string World(Scene scene)
    {
        var (world, lands) = ((MethodState.World)scene.Lead.State!, Numbers.Count(scene.Tally.Kept, "land", "lands"));
        var heir = world.AsPublished ? "Only the first suitable land is kept. It" : "The suitable land with the best bound";
        return world.Number == 1
            ? $"Cuts the whole box into {lands}, the first world. Everyone starts on one of them, drawn at random."
            : FormattableString.Invariant($"{heir} becomes world {world.Number}, and is cut into {lands}.");
    }

    private static string Survey(Scene scene) => scene.Tally is { Surveyed: > 0 } tally
        ? $"{Numbers.Count(tally.Surveyed, "land is", "lands are")} surveyed by "
            + $"{Join(Some(tally.Scouts, "scout", "scouts"), Some(tally.Scientists, "scientist", "scientists"))}. "
            + Sentence(Join(
                tally.Scouts > 0 ? "a scout encloses the values on its ground at once" : null,
                tally.Scientists > 0 ? "a scientist encloses them cell by cell, which is tighter" : null))
        : "Nobody is on an unexplored land, so nothing is surveyed.";

    private static string Judgement(Scene scene)
    {
        var (suitable, forbidden) = (scene.Tally.Inner, scene.Tally.Dropped);
        var rival = scene.Lead.State is MethodState.World { AsPublished: true } ? "a king's" : "the best point's";
        return "The kings judge. "
            + (suitable == 0 ? "" : $"{Numbers.Count(suitable, "land", "lands")} may hold the optimum, and so "
                + (suitable == 1 ? "is suitable and gets a king. " : "are suitable and get kings. "))
            + (forbidden == 0 ? "" : $"{Numbers.Count(forbidden, "land is", "lands are")} forbidden, having no value as good as {rival}.");
    }

    private static string Generation(Tally tally) => string.Concat(
        "Encloses the constraints over each undecided box.",
        tally.Inner == 0 ? "" : $" They hold all over {Boxes(tally.Inner)}, now inner.",
        tally.Dropped == 0 ? "" : $" One fails all over {Boxes(tally.Dropped)}, now outside.",
        tally.Split == 0 ? "" : $" Halves {Boxes(tally.Split)} in which they may hold or fail.",
        tally.SetAside == 0 ? "" : $" Leaves {Boxes(tally.SetAside)} undecided, as the boundary.");

    private static string Batch(Scene scene)
    {
        var tally = scene.Tally;
        var tests = (scene.Causes ?? []).GroupBy(each => Reasons.Test(each.Key), each => each.Value)
            .Select(group => (Name: group.Key, Count: group.Sum())).OrderByDescending(test => test.Count).ToList();
        var how = tests is [var only]
            ? $", by {only.Name}"
            : ": " + Join([.. tests.Select(test => FormattableString.Invariant($"{test.Count} by {test.Name}"))]);
        string[] sentences =
        [
            tally.Split == 0 ? ""
                : scene.Number == 1 ? "Examines the whole box."
                : $"Takes up {Boxes(tally.Split)} that might hold a better point, to halve or narrow.",
            tally.Dropped == 0 ? "" : $"Rules out {Boxes(tally.Dropped)}{how}.",
            Sentence(Join(
                tally.Narrowed > 0 ? $"cuts needless margins off {Boxes(tally.Narrowed)}" : null,
                tally.SetAside > 0 ? $"sets aside {Boxes(tally.SetAside)} that splitting would not improve" : null,
                tally.Kept > 0 ? $"keeps {Boxes(tally.Kept)} for later" : null)),
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }
}
