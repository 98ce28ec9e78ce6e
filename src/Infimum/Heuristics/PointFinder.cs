using Infimum.Evaluation.Lanes;
using Infimum.Numerics;
using Infimum.Problems;
using Infimum.Runs;
using Infimum.Verification;

namespace Infimum.Heuristics;

/// <summary>The finder for bounds only. Its share of the time is large at first and after a success, and small otherwise.</summary>
internal sealed class PointFinder : IPointFinder
{
    /// <summary>What the examination of a box costs, in the unit of <see cref="Landscape.Work"/>.</summary>
    private const int WorkPerBox = 12;

    private const double LastingShare = 0.015;
    private const int EarlyWorkPerVariable = 20_000;
    private const int Generations = 30;

    private readonly SearchContext search;
    private readonly PointVerifier verifier;
    private readonly Landscape landscape;
    private readonly RandomSource random;
    private readonly QuasiNewton descent;
    private readonly IEnumerator<bool> steps;
    private readonly double[] proposal;
    private readonly Pace pace;
    private long searchWork, searchWorkAtSuccess, recorded;
    private bool hasProposal;

    public PointFinder(Problem problem, SearchContext search, PointVerifier verifier, int number, InstructionSet lanes)
    {
        (this.search, this.verifier) = (search, verifier);
        landscape = new(problem, lanes);
        random = new(search.Options.Seed, number);
        descent = new(landscape, search);
        (proposal, pace) =
            (new double[problem.Dimension], new(LastingShare, (double)EarlyWorkPerVariable * problem.Dimension) { MostShare = 1 });
        steps = Steps(isFirst: number == 0).GetEnumerator();
    }

    public double ValueToBeat => search.Incumbent.Value;

    private int Iterations => 200 + (30 * Math.Min(landscape.Dimension, 200));

    /// <summary>Takes a point that the branch and bound came upon, and descends from it later if it is clearly better.</summary>
    public void Propose(ReadOnlySpan<double> point)
    {
        var target = search.Tolerance.Target(ValueToBeat);
        if (verifier.Offer(point) && search.Incumbent.Best is { Point: { } best } entry && entry.Value < target)
        {
            best.CopyTo(proposal, 0);
            hasProposal = true;
        }
    }

    /// <summary>Without constraints a point that is no better has nothing to offer.</summary>
    public void Suggest(ReadOnlySpan<double> point, double bound)
    {
    }

    public void Descend(double[] start)
    {
        for (var variable = 0; variable < start.Length; variable++)
        {
            start[variable] = landscape.Clamp(variable, start[variable]);
        }

        Polish(start);
    }

    public void KeepPace(long examinations)
    {
        searchWork += WorkPerBox * examinations;
        pace.Pass(WorkPerBox * examinations);
        if (hasProposal && landscape.Work <= 2 * searchWork)
        {
            hasProposal = false;
            Polish(proposal);
        }

        do
        {
            pace.Record(landscape.Work - recorded);
            recorded = landscape.Work;
        }
        while (pace.IsDue() && !search.ShouldStop && steps.MoveNext());
    }

    /// <summary>The whole campaign, cut into short steps.</summary>
    private IEnumerable<bool> Steps(bool isFirst)
    {
        var point = new double[landscape.Dimension];
        if (isFirst)
        {
            foreach (var start in (double[]?[])[search.Start, Middle()])
            {
                if (start is not null)
                {
                    point = [.. start.Select((value, variable) => landscape.Clamp(variable, value))];
                    verifier.Offer(point);
                    Polish(point);
                }
            }

            yield return true;
        }

        var scan = new CoordinateScan(landscape, random, search.Tolerance);
        DifferentialEvolution? population = null;
        for (var round = isFirst ? 0 : 1; point.Length > 0; round++)
        {
            ChooseStart(point, round);
            var value = round % 2 == 0 ? landscape.Evaluate(point) : Polish(point);
            scan.Begin(point);
            for (var variable = 0; variable < point.Length; variable++)
            {
                value = scan.Scan(point, variable, value);
                yield return true;
            }

            Polish(point);
            population ??= new(landscape, random);
            for (var generation = 0; generation < Generations; generation++)
            {
                yield return true;
                population.Advance();
            }

            population.Harvest(point);
            Polish(point);
            yield return true;
        }
    }

    private double[] Middle() =>
        [.. Enumerable.Range(0, landscape.Dimension).Select(index => landscape.Window(index, 1))
            .Select(ends => (ends.Lower / 2) + (ends.Upper / 2))];

    /// <summary>In turn: the incumbent, a random point, the incumbent with a few variables drawn anew, a point of the diagonal.</summary>
    private void ChooseStart(double[] point, int round)
    {
        var best = search.Incumbent.Best.Point;
        var (reach, share) = (Landscape.RandomReach(random), random.NextDouble());
        var (firstDrawn, drawn) = (random.Next(point.Length), 1 + random.Next(3));
        for (var variable = 0; variable < point.Length; variable++)
        {
            var (lower, upper) = landscape.Window(variable, reach);
            point[variable] = (round % 4) switch
            {
                0 when best is not null => best[variable],
                2 when best is not null && (variable < firstDrawn || variable >= firstDrawn + drawn) => best[variable],
                3 => landscape.Clamp(variable, (lower * (1 - share)) + (upper * share)),
                _ => random.Between(lower, upper),
            };
        }
    }

    private double Polish(double[] point)
    {
        var best = ValueToBeat;
        var value = descent.Descend(point, Iterations);
        if (value < best && verifier.Offer(point) && value < search.Tolerance.Target(best))
        {
            // The search since the last success was spent against a worse point, and as much again may be saved.
            pace.Record(0, 4.0 * (searchWork - searchWorkAtSuccess));
            searchWorkAtSuccess = searchWork;
        }

        return value;
    }
}
