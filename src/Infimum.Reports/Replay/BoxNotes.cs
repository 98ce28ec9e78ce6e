using Infimum.Evaluation;
using Infimum.Runs;

namespace Infimum.Reports;

/// <summary>What is said of a box that is pointed at: its enclosure and its fate, a line for each.</summary>
internal sealed class BoxNotes
{
    private const int MostConstraints = 3;

    private readonly IntervalEvaluator? encloser;
    private readonly int constraints, cost;

    // The instructions that may go to the enclosures that the trace lacks.
    private long budget = 20_000_000;

    /// <param name="model">The problem.</param>
    /// <param name="isPaving">Whether the boxes are judged by the constraints alone.</param>
    public BoxNotes(Model model, bool isPaving)
    {
        constraints = isPaving ? Math.Min(MostConstraints, model.Constraints.Count) : 0;
        Expression[] outputs = isPaving ? [.. model.Constraints.Take(constraints).SelectMany(each => new[] { each.Left, each.Right })]
            : model.Objective is { } objective ? [objective]
            : [];
        if (outputs.Length > 0)
        {
            var tape = Tape.Compile(model.Variables, outputs);
            (encloser, cost) = (new(tape), tape.Instructions.Length);
        }
    }

    public string Of(RecordedBox box) => string.Join('\n', Enclosures(box).Append(Fate(box)));

    private static string Fate(RecordedBox box) => box.Event switch
    {
        { Kind: TraceKind.Discarded, Note: Engine.SearchTracer.Narrowed } =>
            "Cut off a box that was narrowed: this margin holds no optimum that beats what is kept by more than the tolerance.",
        { Kind: TraceKind.Discarded, People: not null } => $"Forbidden: {Reasons.Dropped(box.Event, box.Best)}.",
        { Kind: TraceKind.Discarded } => $"Dropped: {Reasons.Dropped(box.Event, box.Best)}.",
        { Kind: TraceKind.Pending, State: MethodState.World } => "Unexplored: nobody has surveyed it yet.",
        { Kind: TraceKind.Pending } => "Remaining: nothing has ruled it out yet.",
        { Kind: TraceKind.Inner, People: not null } => "Suitable: it may hold the optimum, so it has a king.",
        { Kind: TraceKind.Inner, State: MethodState.Generation } => "Inner: every constraint holds all over it.",
        _ when Reasons.Witness(box.Event) is { } witness => $"The inverter stopped here: {witness}.",
        { Kind: TraceKind.Inner } => "Picked by the published rule.",
        _ => $"Set aside: {Reasons.SetAside(box.Event, box.Best)}.",
    };

    private static string Sentence(Interval values, double best) =>
        values.IsEmpty ? "The objective has no value here." : $"Its values lie in {Reasons.Values(values, best)}.";

    /// <summary>The main solver traces only a bound, and that of what it has left of the box, so its boxes are enclosed here.</summary>
    private IEnumerable<string> Enclosures(RecordedBox box)
    {
        if (box.Event is { State: not MethodState.Batch, Value.IsEmpty: false })
        {
            return [Sentence(box.Event.Value, box.Best)];
        }

        if (encloser is null || (budget -= cost) < 0)
        {
            return [];
        }

        var values = encloser.Evaluate([.. box.Sides]).Value;
        return constraints == 0
            ? [values.IsEmpty ? Sentence(values, box.Best) : $"Plain interval arithmetic gives {Reasons.Values(values, box.Best)}."]
            : [.. Enumerable.Range(0, constraints).Select(index =>
                FormattableString.Invariant($"Constraint {index + 1} compares {Side(2 * index)} with {Side((2 * index) + 1)}."))];

        string Side(int output) => encloser.Output(output).Value switch
        {
            { IsEmpty: true } => "no value",
            { IsPoint: true } point => Numbers.Exact(point.Lower),
            var side => Reasons.Values(side, double.NaN),
        };
    }
}
