using Infimum.Methods.Inversion;
using Infimum.Runs;

namespace Infimum.Methods.Settlement;

/// <summary>What a colony does next.</summary>
internal enum ColonyStage
{
    /// <summary>Step 2: nobody is on an unexplored land.</summary>
    Settlement,

    /// <summary>Step 3: people are in place, and may still be moved.</summary>
    Action,

    /// <summary>Step 4.</summary>
    Analysis,

    /// <summary>Step 5: every land is explored.</summary>
    Succession,

    Finished,
}

/// <summary>
/// The method of colonies as a state machine. The same model, parameters, seed and calls give the same states. Whatever is
/// called in whatever order, <see cref="Conclude"/> gives valid bounds. One thread at a time.
/// </summary>
internal sealed class Colony
{
    private const double UsualWidth = 1e-3;
    private const int MostGridVariables = 8;

    private readonly Colonies method;
    private readonly IntervalRun run;
    private readonly Frontier reserve;
    private readonly Action<int, IReadOnlyList<Land>>? settled;
    private readonly int gridDepth;
    private Land[] lands = [];

    /// <param name="model">The problem.</param>
    /// <param name="method">The parameters.</param>
    /// <param name="context">The options and limits.</param>
    /// <param name="settled">Shown the world's number and its lands each time that people have settled.</param>
    /// <exception cref="ModelException">The model or a parameter does not suit the method.</exception>
    public Colony(Model model, Colonies method, RunContext context, Action<int, IReadOnlyList<Land>>? settled = null)
    {
        Population.Movers(method.Strategy, method);
        (this.method, this.settled) = (method, settled);
        run = method.AsPublished
            ? PublishedInverter.Begin(model, context, method.Name)
            : new(model, context, method.Name, answerWidth: method.BoxWidth ?? UsualWidth);
        reserve = new(run);
        gridDepth = method.GridDepth ?? (run.Root.Length <= MostGridVariables ? 1 : 0);
        Grid.RequireFits(gridDepth, run.Root.Length, method.Name);
        CreateWorld(run.Root, method.AsPublished ? Interval.Entire : run.EncloseCentred(run.Root));
    }

    public ColonyStage Stage { get; private set; }

    /// <summary>The number of the present world, from 1.</summary>
    public int World { get; private set; }

    public IReadOnlyList<Land> Lands => lands;

    /// <summary>The suitable lands of earlier worlds that wait to become worlds themselves.</summary>
    public int Waiting => reserve.Count;

    public bool ShouldStop => reserve.ShouldStop;

    private bool HasOpenWorld => Stage != ColonyStage.Finished;

    private IEnumerable<Land> OpenLands => lands.Where(land => HasOpenWorld && land.Status != LandStatus.Forbidden);

    private double HeldBound => OpenLands.Aggregate(reserve.Lowest, (bound, land) => Math.Min(bound, land.Image.Lower));

    /// <summary>The values of the model's own objective on a land.</summary>
    public Interval Values(Land land) => run.InModelSign(land.Image);

    /// <summary>Settles people by a strategy; null for the method's own.</summary>
    /// <exception cref="ModelException">It is not the time, or the strategy has nobody to send.</exception>
    public void Settle(SettlementStrategy? strategy = null) =>
        Move(() => Population.Settle(lands, strategy ?? method.Strategy, method));

    /// <inheritdoc cref="Population.Transfer"/>
    public void Transfer(Role role, int count, int? from, int to) =>
        Move(() => Population.Transfer(lands, role, count, from, to));

    /// <summary>Carries out the present stage.</summary>
    public void Step()
    {
        switch (Stage)
        {
            case ColonyStage.Settlement:
                Settle();
                break;
            case ColonyStage.Action:
                Act();
                break;
            case ColonyStage.Analysis:
                Analyse();
                break;
            case ColonyStage.Succession:
                Succeed();
                break;
        }
    }

    /// <summary>Steps while a condition holds, unless the search is finished or a limit is reached.</summary>
    public void StepWhile(Func<bool> goesOn)
    {
        while (HasOpenWorld && !ShouldStop && goesOn())
        {
            Step();
        }
    }

    /// <summary>The answer so far. It changes nothing, so the search can go on.</summary>
    public Result Conclude()
    {
        var held = reserve.Boxes.Concat(OpenLands.Select(land => (land.Box, land.Image)));
        var result = method.AsPublished
            ? run.Estimate(HasOpenWorld)
            : run.Conclude(HeldBound, HasOpenWorld ? Waiting + 1 : 0, heldBoxes: held);
        return result.Status == Status.Stopped && !ShouldStop ? result with { Reason = "Lands remain to be explored." } : result;
    }

    /// <summary>Step 1: everyone starts on one land, drawn at random, and surveys it for the first king.</summary>
    private void CreateWorld(Interval[] box, Interval image)
    {
        World++;
        run.Step++;
        run.State = run.Context.Trace is null ? null : new MethodState.World(World, method.AsPublished);
        var kind = World == 1 || method.AsPublished ? TraceKind.Stage : TraceKind.Split;
        run.Trace(kind, box, image, FormattableString.Invariant($"world {World}"));
        lands = [.. Grid.OfCount(box, method.Lands).Select((part, index) => new Land(index + 1, part, image))];
        Array.ForEach(lands, land => run.Trace(TraceKind.Pending, land.Box, Interval.Empty));
        var home = run.Random.Next(lands.Length);
        lands[home] = lands[home] with { Scouts = method.Scouts, Scientists = method.Scientists };
        Act();
        Analyse();
    }

    private void Move(Action move)
    {
        if (Stage is not (ColonyStage.Settlement or ColonyStage.Action))
        {
            throw new ModelException(
                HasOpenWorld ? "Nobody can move at this stage. Take a step first." : "The search is finished.");
        }

        move();
        run.Step += Stage == ColonyStage.Settlement ? 1 : 0;
        Stage = ColonyStage.Action;
    }

    /// <summary>
    /// Step 3: the people of each unexplored land divide it among them, and each encloses the function on a part.
    /// </summary>
    private void Act()
    {
        settled?.Invoke(World, lands);
        foreach (var land in Array.FindAll(lands, land => land.Scouts + land.Scientists > 0))
        {
            Trace(TraceKind.Settlement, land, land.Status == LandStatus.Unexplored ? "settled" : "idle");
            if (land.Status == LandStatus.Unexplored && Survey(land) is { } image)
            {
                lands[land.Number - 1] = land with { Image = image, IsSurveyed = true };
            }
        }

        Stage = ColonyStage.Analysis;
    }

    /// <summary>The hull of the images of parts that cover the land, or null if a limit came first.</summary>
    private Interval? Survey(Land land)
    {
        var image = Interval.Empty;
        var parts = Grid.OfCount(land.Box, land.Scouts + land.Scientists);
        foreach (var cell in parts.SelectMany((part, person) => person < land.Scouts ? [part] : Grid.OfDepth(part, gridDepth)))
        {
            if (ShouldStop)
            {
                return null;
            }

            image = image.Hull(method.AsPublished ? run.Enclose(cell) : run.EncloseCentred(cell));
        }

        return image.Intersect(land.Image);
    }

    /// <summary>Step 4.</summary>
    private void Analyse()
    {
        foreach (var land in Array.FindAll(lands, land => land is { Status: LandStatus.Unexplored, IsSurveyed: true }))
        {
            var isSuitable = method.AsPublished ? RivalsKings(land) : !run.IsRuledOut(land.Image);
            Mark(land, isSuitable ? LandStatus.Suitable : LandStatus.Forbidden);
        }

        // The paper compares with the kings' images, but a king's land may have no feasible point. A value attained is safe.
        Depose(king => !method.AsPublished && run.IsRuledOut(king.Image));
        Stage = Array.Exists(lands, land => land.Status == LandStatus.Unexplored)
            ? ColonyStage.Settlement
            : ColonyStage.Succession;
    }

    /// <summary>
    /// The paper's three cases: the land's image meets a king's, lies above them all, or lies below and deposes them.
    /// </summary>
    private bool RivalsKings(Land land)
    {
        var kings = Kings();
        if (!land.Image.IsEmpty && Array.TrueForAll(kings, king => land.Image.StrictlyPrecedes(king.Image)))
        {
            Depose(_ => true);
            return true;
        }

        return Array.Exists(kings, king => !king.Image.IsDisjointFrom(land.Image));
    }

    /// <summary>Step 5, made sound: every suitable land waits its turn to be a world, and the lowest is next.</summary>
    private void Succeed()
    {
        if (method.AsPublished)
        {
            SucceedAsPublished();
            return;
        }

        Array.ForEach(Kings(), king => reserve.Add(king.Box, king.Image));
        run.TraceBounds(reserve.Lowest);
        run.Report(reserve.Lowest, Waiting);
        while (Waiting > 0)
        {
            if (reserve.Take() is var (box, image))
            {
                CreateWorld(box, image);
                return;
            }
        }

        Stage = ColonyStage.Finished;
    }

    /// <summary>Step 5 as published.</summary>
    private void SucceedAsPublished()
    {
        var first = Land.First(Kings());
        run.Report(double.NegativeInfinity, 1);
        if (first is null || Box.Width(first.Box) < (method.BoxWidth ?? UsualWidth) || Box.WidestSide(first.Box) < 0)
        {
            PublishedInverter.Choose(run, first?.Box);
            Stage = ColonyStage.Finished;
            return;
        }

        CreateWorld(first.Box, Interval.Entire);
    }

    private Land[] Kings() => Array.FindAll(lands, land => land.Status == LandStatus.Suitable);

    private void Depose(Predicate<Land> isBeaten) =>
        Array.ForEach(Array.FindAll(Kings(), isBeaten), king => Mark(king, LandStatus.Forbidden));

    private void Mark(Land land, LandStatus status)
    {
        lands[land.Number - 1] = land = land with { Status = status };
        var (kind, note) = status == LandStatus.Suitable ? (TraceKind.Inner, "suitable") : (TraceKind.Discarded, "forbidden");
        Trace(kind, land, note);
    }

    private void Trace(TraceKind kind, Land land, string note)
    {
        if (run.Context.Trace is not null)
        {
            var people = new Dictionary<string, int>
            {
                ["kings"] = land.Status == LandStatus.Suitable ? 1 : 0,
                ["scouts"] = land.Scouts,
                ["scientists"] = land.Scientists,
            };
            var image = land.IsSurveyed ? land.Image : Interval.Empty;
            run.Trace(kind, land.Box, image, FormattableString.Invariant($"land {land.Number} {note}"), people);
        }
    }
}
