using System.Reflection;
using Infimum.Bounding;
using Infimum.Checker;
using Infimum.Engine;
using Infimum.Evaluation.Lanes;
using Infimum.Strategies;
using Infimum.Tests.Support;
using static Infimum.Tests.Certificates.ProofBytes;

namespace Infimum.Tests.Certificates;

/// <summary>Real certificates, changed or made from wrong answers. Whatever is accepted must be true.</summary>
public sealed class MutationTests
{
    private static readonly SolverOptions Options = new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>The points are the optimisers to about eight places, or all the roots exactly.</summary>
    [Theory]
    [InlineData("minimize x^4 - 3x^2 + x; x in [-3, 3]", false, -1.30083957)]
    [InlineData("maximize x*y + x; x, y in [-2, 2]; x^2 + y^2 <= 1", false, 0.8660254, 0.5)]
    [InlineData("minimize (k - 2.4)^2 + abs(x - k) + x/2; k in -5..5; x in [-5, 5]; x + k >= 1", false, 2.0, 2.0)]
    [InlineData("minimize x^2 - 2x + y^2 - 3y + sin(z); x, y, z in [-3, 3]", false, 1.0, 1.5, -1.57079633)]
    [InlineData("minimize x*exp(-x^2); x in [-2, 3]", true, -0.70710678, 0.70710678)]
    [InlineData("x, y in [-5, 5]; x^2 + y^2 = 5; x*y = 2", false, 1.0, 2.0, 2.0, 1.0, -1.0, -2.0, -2.0, -1.0)]
    public void NoMutationGetsAFalseStatementAccepted(string text, bool isRange, params double[] coordinates)
    {
        Mpfr.Require();
        var content = Unpack(FileOf(Certify(Model.Parse(text), isRange)));
        var (layout, random, original) = (new ProofLayout(content), new Random(text.Length), Check(content));
        Assert.NotEqual("stopped", original.Status);
        var (accepted, refused) = (0, 0);
        for (var trial = 0; trial < 360; trial++)
        {
            // A false claim is tried with an honest proof, and with one that has been tampered with.
            var changed = Mutate(trial % 12 < 6 ? content : Mutate(content, layout, 0, random), layout, trial % 6, random);
            try
            {
                var verdict = Check(changed);
                accepted++;
                AssertTrue(verdict, new(Read(changed)), coordinates, random, $"trial {trial}: {verdict}");
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.True(accepted > 10 && refused > 150, $"{accepted} were accepted and {refused} refused.");
    }

    [Fact]
    public void AFaultInAPrunerIsCaught()
    {
        // The minimum is about -1.51, in a needle that only a sound search finds.
        var model = Model.Parse("minimize x^2 - 2*exp(-1e12*(x - 0.7)^2); x in [-1, 1]");
        var state = new SearchState(model.Variables, Options, new(null, default));
        var worker = new PlainWorker(new(model), state, 0, InstructionSets.Widest);
        Field<List<IPruner>>(Field<Examiner>(worker)).Insert(0, new FaultyPruner());
        Assert.False(worker.Run(10_000_000));
        var (best, honest) = (state.Incumbent.Best, Solver.Solve(model, Options, null, Cancellation));
        var wrong = honest with
        {
            Lower = Math.Min(state.Pool.Snapshot().Bound, best.Value),
            Upper = best.Value,
            Point = new Dictionary<string, double> { ["x"] = best.Point![0] },
        };
        Assert.True(wrong is { Status: Status.Optimal, Lower: > -0.01 } && honest.Upper < -1.5, $"{wrong}");

        var certificate = Certificate.Of(model, wrong, Options with { TimeLimit = TimeSpan.FromSeconds(2) }, Cancellation);
        Assert.NotEqual(Status.Optimal, certificate.Result.Status);
        Assert.True(CheckFile(FileOf(certificate)) is { Status: "stopped", Lower: < -1.5 });
        foreach (var content in new[] { certificate, Certify(model, false) }.Select(each => Unpack(FileOf(each))))
        {
            var claims = new ProofLayout(content).Claims;
            var forged = Replace(Replace(content, claims[0], wrong.Lower), claims[2], wrong.Lower);
            Assert.Contains("do not prove", Assert.Throws<InvalidDataException>(() => Check(forged)).Message, StringComparison.Ordinal);
        }

        static T Field<T>(object owner) => owner.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(owner)).OfType<T>().Single();
    }

    private static Certificate Certify(Model model, bool isRange) => isRange
        ? Certificate.OfRange(model, Solver.Range(model, Options, cancellation: Cancellation), Options, Cancellation)
        : Certificate.Of(
            model,
            model.Objective is null
                ? Solver.Roots(model, Options, cancellation: Cancellation)
                : Solver.Solve(model, Options, null, Cancellation),
            Options, Cancellation);

    private static byte[] Replace(byte[] content, int place, double number) => Of(content[..place], number, content[(place + 8)..]);

    private static byte[] Mutate(byte[] content, ProofLayout layout, int kind, Random random)
    {
        var (place, shift) = (random.Next(content.Length), (random.Next(2) - 0.5) * Math.Pow(10, random.Next(-5, 2)));
        switch (kind)
        {
            case 0 when layout.Problem.Goals.Length > 0 && random.Next(3) > 0:
                // A bound moves with its cutoff, since the cutoff alone would refuse it.
                var first = 3 * random.Next(layout.Problem.Goals.Length);
                return Move(Move(content, layout.Claims[first]), layout.Claims[first + 2]);
            case 0:
                return Move(content, Pick(layout.Claims));
            case 1:
                var step = Pick(layout.Steps);
                return Of(content[..step.Start], content[step.End..]);
            case 2:
                return Move(content, Pick(layout.Numbers.Count > 0 ? layout.Numbers : layout.Claims));
            case 3:
                var constant = Pick([.. layout.Problem.Graph.Nodes.Where(node => node?.Operator == Operator.Fraction)]).Exact!;
                var bytes = Of(Operator.Fraction, constant);
                place = content.AsSpan().IndexOf(bytes);
                return Of(content[..place], Operator.Fraction, constant + Fraction.Of(shift), content[(place + bytes.Length)..]);
            case 4:
                return [.. content[..place], (byte)(content[place] ^ (1 << random.Next(8))), .. content[(place + 1)..]];
            default:
                return content[..place];
        }

        byte[] Move(byte[] bytes, int at) => Replace(bytes, at, BitConverter.ToDouble(bytes, at) + shift);

        T Pick<T>(List<T> choices) => choices[random.Next(choices.Count)];
    }

    /// <summary>Judges a verdict on the problem that the file now holds, at the given points, beside them, and elsewhere.</summary>
    private static void AssertTrue(Verdict verdict, Statement problem, double[] coordinates, Random random, string context)
    {
        var known = coordinates.Chunk(problem.Names.Length).ToList();
        var others = Enumerable.Range(0, 12).Select(_ => Array.ConvertAll(problem.Box, side => RandomStatement.Member(random, side)));
        var points = known.Concat(others).Select(point => new StatementOracle(problem, point)).Where(point => point.IsFeasible()).ToList();
        if (verdict.Roots is { } roots)
        {
            Assert.True(verdict.Status != "complete" || points.TrueForAll(point => roots.Exists(root => Holds(root.Box, point))), context);
            Assert.All(roots.Where(root => root.IsUnique), root => Assert.True(At(root.Box).IsFeasible(1e-6), context));
            return;
        }

        var bounds = new Segment(
            problem.Question == Question.Maximum ? -Segment.Infinity : verdict.Lower,
            problem.Question == Question.Minimum ? Segment.Infinity : verdict.Upper);
        Assert.All(points, point => Assert.True(StatementOracle.Holds(bounds, point[problem.Objective]), context));
        if (verdict.Point is { } box && At(box) is var witness)
        {
            var claimed = new Segment(verdict.Lower - 1e-12, verdict.Upper + 1e-12);
            Assert.True(witness.IsFeasible(1e-12) && StatementOracle.Holds(claimed, witness[problem.Objective]), context);
        }

        StatementOracle At(Segment[] box) => new(problem, Array.ConvertAll(box, side => side.Middle));

        static bool Holds(Segment[] box, StatementOracle point) => box.Zip(point.Point).All(pair => pair.First.Contains(pair.Second));
    }

    /// <summary>Drops every box to the right of 0.25.</summary>
    private sealed class FaultyPruner : IPruner
    {
        public void Prune(BoxBatch batch)
        {
            var box = new Interval[1];
            for (var lane = 0; lane < batch.Count; lane++)
            {
                batch.ReadBox(lane, box);
                batch.Alive &= ~(box[0].Lower > 0.25 ? 1UL << lane : 0);
            }
        }
    }
}
