using Infimum.Checkpoints;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Planning;
using Infimum.Strategies;
using static Infimum.Tests.Search.Saving.Proofs;

namespace Infimum.Tests.Search.Saving;

public class ResumptionTests
{
    [Theory]
    [MemberData(nameof(Kinds), MemberType = typeof(Proofs))]
    public void AProofThatIsStoppedAgainAndAgainAgreesWithAnUnbrokenOne(string kind)
    {
        var (expected, random) = (Expected(kind, Tight), new Random(1));
        var (result, saved) = Begin(kind, Tight with { BoxLimit = 1 });
        Assert.Equal(Status.Stopped, result.Status);
        for (var stop = 1; stop < 14 && result.Status == Status.Stopped; stop++)
        {
            var before = Resumption.Conclude(saved);
            AssertHolds(expected, before);
            (result, saved) = Resume(saved, Tight with { BoxLimit = random.Next(1 << stop, 2 << stop), Threads = 1 + (stop % 2) });
            Assert.True(result.Lower >= before.Lower && result.Upper <= before.Upper && result.Boxes >= before.Boxes);
        }

        (result, saved) = Resume(saved, Tight);
        AssertAgrees(expected, result);
        AssertAgrees(expected, Resumption.Conclude(saved));
        Assert.Equal(result.Boxes, Resume(saved, Tight).Result.Boxes);
    }

    [Theory]
    [MemberData(nameof(Kinds), MemberType = typeof(Proofs))]
    [InlineData("squares")]
    public void AProofFinishedLooselyAndResumedTightlyAgreesWithATightOne(string kind)
    {
        var (loose, saved) = Begin(kind, Tight with { AbsoluteTolerance = 0.5, PointTolerance = 0.01 });
        Assert.NotEqual(Status.Stopped, loose.Status);
        AssertAgrees(Expected(kind, Tight), Resume(saved, Tight).Result);
    }

    [Theory]
    [MemberData(nameof(Kinds), MemberType = typeof(Proofs))]
    [InlineData("squares")]
    public void MinimizersThatAreNewlyWantedAreAllFound(string kind)
    {
        var all = Tight with { AllMinimizers = true };
        var expected = Expected(kind, all);
        var (result, saved) = Resume(Resume(Begin(kind, Tight).Saved, all with { BoxLimit = 100 }).Saved, all);
        AssertAgrees(expected, result);
        AssertAgrees(expected, Resumption.Conclude(saved));
    }

    [Fact]
    public void EliminationGoesOnFromItsLastRound()
    {
        var (result, saved) = Begin("chain", Tight with { BoxLimit = 1 });
        var first = saved;
        for (var boxes = 1000; saved.Pieces[0].Round is null && result.Status == Status.Stopped; boxes += boxes / 32)
        {
            (result, saved) = Resume(first, Tight with { BoxLimit = boxes });
        }

        Assert.NotNull(saved.Pieces[0].Round);
        AssertAgrees(Expected("chain", Tight), Resume(saved, Tight).Result);
    }

    [Fact]
    public void ACopyTakenDuringDivesLosesNoRoot()
    {
        var model = Begin("roots", Tight with { BoxLimit = 1 }).Saved.Model;
        var fresh = new Checkpoint(model, Tight);
        var options = Tight with { Threads = 2, AllMinimizers = true };
        var state = new SearchState(model.Variables, options, new(null, default), Piece.Fresh(0, model.Variables, options));
        var search = new RootsStrategy(model, state, InstructionSets.Widest);
        var worker = new Thread(search.Finish);
        List<Piece> copies = [];
        worker.Start();
        do
        {
            copies.Add(search.Snapshot([])[0]);
        }
        while (!worker.Join(1));

        var (expected, distinct) = (Expected("roots", Tight), copies.DistinctBy(copy => copy.Candidates.Count).ToList());
        Assert.All(
            distinct.Where((_, index) => index % (1 + (distinct.Count / 5)) == 0),
            copy => AssertAgrees(expected, Resume(fresh with { Pieces = [copy] }, Tight).Result));
    }

    [Fact]
    public void TheFirstCheckpointComesBeforeAnyWork()
    {
        List<Checkpoint> saved = [];
        var options = Tight with { Saver = new Saver(saved.Add, TimeSpan.MaxValue) };
        var expected = Solve("constrained", options);
        Assert.Equal([0, 1], saved.Select(checkpoint => checkpoint.Pieces.Count));
        Assert.Equal(Status.Stopped, Resumption.Conclude(saved[0]).Status);
        AssertAgrees(expected, Resume(saved[0], Tight).Result);
    }

    [Fact]
    public void TheEqualityToleranceCannotChange() => Assert.Throws<ModelException>(
        () => Resume(Begin("constrained", Tight with { BoxLimit = 1 }).Saved, Tight with { EqualityTolerance = 1e-3 }));
}
