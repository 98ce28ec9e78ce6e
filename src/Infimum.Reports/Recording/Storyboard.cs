using Infimum.Runs;

namespace Infimum.Reports;

/// <summary>Divides a trace into scenes. It keeps all of the first, then ever fewer, and the early landmarks and the last scene.</summary>
/// <param name="capacity">About twice the most scenes that are kept.</param>
internal sealed class Storyboard(int capacity)
{
    private const int MostParts = 12;

    private readonly List<Scene> kept = [];
    private Scene? current;
    private TraceEvent? origin;
    private MethodState.Inversion? inversion;
    private Interval bounds = Interval.Empty;
    private double best = double.NaN, nextNumber;
    private int landmarks;

    public void Add(TraceEvent step, long time)
    {
        // An inversion may begin with no event of its own.
        if (step.State is MethodState.Inversion begun && !ReferenceEquals(begun, inversion))
        {
            Open(SceneKind.Inversion, step, time);
            inversion = begun;
        }

        if (Opened(step) is { } kind)
        {
            Open(kind, step, time);
        }

        var scene = current ?? Open(SceneKind.Opening, step, time);
        switch (step)
        {
            case { Kind: TraceKind.Best }:
                (best, scene.HasImproved) = (step.Value.Midpoint, true);
                break;
            case { Kind: TraceKind.Bounds }:
                bounds = step.Value;
                break;
            case { Kind: TraceKind.Accepted or TraceKind.Restart }:
                origin = step;
                break;
            case { Kind: not (TraceKind.Stage or TraceKind.Rejected), Box: not null } when !IsIdle(step):
                Count(scene, step);
                break;
        }

        (scene.End, scene.Best, scene.Bounds) = (time, best, bounds);
    }

    /// <summary>Later events leave the list alone.</summary>
    public List<Scene> ToList() => current is null
        ? []
        : [.. kept, current with { Parts = [.. current.Parts], Causes = current.Causes is { } causes ? new(causes) : null }];

    private static bool IsIdle(TraceEvent step) =>
        step.Kind == TraceKind.Settlement && step.Note!.EndsWith("idle", StringComparison.Ordinal);

    private static void Count(Scene scene, TraceEvent step)
    {
        scene.Tally = scene.Tally.Add(step);
        if (step.Kind != TraceKind.Split && scene.Parts.Count < MostParts)
        {
            scene.Parts.Add(step);
        }

        if (step is { Kind: TraceKind.Discarded, State: MethodState.Batch cause } && step.Note != Engine.SearchTracer.Narrowed)
        {
            scene.Causes ??= [];
            scene.Causes[cause] = scene.Causes.GetValueOrDefault(cause) + 1;
        }
    }

    /// <summary>The kind of scene that an event begins; null if it belongs to the present one.</summary>
    private SceneKind? Opened(TraceEvent step) => step switch
    {
        { State: MethodState.Batch or MethodState.Generation } => current?.Lead.Step == step.Step ? Unless(SceneKind.Batch)
            : SceneKind.Batch,
        { Kind: TraceKind.Best or TraceKind.Bounds or TraceKind.Pending } => null,
        { Kind: TraceKind.Stage or TraceKind.Split, State: MethodState.World } => SceneKind.World,
        { Kind: TraceKind.Stage } => step.State is MethodState.Inversion ? null : SceneKind.Stage,
        { Kind: TraceKind.Split } => SceneKind.Split,
        { Kind: TraceKind.Accepted or TraceKind.Rejected or TraceKind.Restart } => SceneKind.Trial,
        { Kind: TraceKind.Settlement } => Unless(SceneKind.Survey),
        { People: not null } => Unless(SceneKind.Judgement),
        { Kind: not TraceKind.Discarded, Note: not (null or "set aside") } => SceneKind.Choice,
        _ => current is null or { Kind: SceneKind.Opening } or { Kind: SceneKind.Split, Parts.Count: < 2 }
            or { Kind: SceneKind.Stage, Lead.Value.IsEmpty: true } ? null : Unless(SceneKind.Sweep),
    };

    private SceneKind? Unless(SceneKind kind) => current?.Kind == kind ? null : kind;

    private Scene Open(SceneKind kind, TraceEvent lead, long time)
    {
        if (current is not null && (current.Number >= nextNumber || (current.IsLandmark && landmarks++ < capacity / 10)))
        {
            kept.Add(current);
            nextNumber = current.Number <= capacity / 10 ? 0 : current.Number * (1 + (50.0 / capacity));
        }

        return current = new(kind, lead, (current?.Number ?? 0) + 1, time)
        {
            Origin = origin,
            Earlier = inversion,
            Best = best,
            Bounds = bounds,
        };
    }
}
