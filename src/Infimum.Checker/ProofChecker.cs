using System.Runtime.ExceptionServices;

namespace Infimum.Checker;

/// <summary>Checks a certificate. It shares no code with the solver, and makes no search.</summary>
public static class ProofChecker
{
    /// <summary>Room for the deepest nesting that the format allows.</summary>
    internal const int StackBytes = 16 << 20;

    /// <summary>Reads a certificate to its end, and verifies each claim in it.</summary>
    /// <param name="certificate">The file.</param>
    /// <param name="timeLimit">After this, or ten minutes if it is null, the verdict is "stopped" and says nothing more.</param>
    /// <param name="cancellation">Stops it likewise.</param>
    /// <exception cref="InvalidDataException">The file is no certificate, is damaged, or makes a claim that it does not prove.</exception>
    public static Verdict Check(Stream certificate, TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        var (verdict, failure) = (new Verdict(), default(ExceptionDispatchInfo));
        var thread = new Thread(Run, StackBytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return verdict;

        void Run()
        {
            try
            {
                verdict = Check(certificate, new Budget(timeLimit ?? TimeSpan.FromMinutes(10), cancellation));
            }
            catch (OperationCanceledException stop)
            {
                verdict = new() { Reason = stop.Message };
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    internal static Verdict Check(Stream file, Budget budget)
    {
        using var content = Input.Unpack(file);
        var input = new Input(content, budget);
        var problem = new Statement(input);
        var verdict = problem.Question == Question.Roots ? CheckRoots(input, problem) : CheckOptima(input, problem);
        input.RequireEnd(file);
        return verdict with
        {
            Problem = Notation.Of(problem, budget),
            Question = problem.Question,
            Names = problem.Names,
            Tolerance = (problem.AbsoluteTolerance, problem.RelativeTolerance),
        };
    }

    private static Verdict CheckOptima(Input input, Statement problem)
    {
        var minima = Array.ConvertAll(problem.Goals, goal => CheckMinimum(input, problem, goal));
        var (bound, reached, point) = minima[0];
        var status = Array.Exists(minima, each => each.Bound == Segment.Infinity) ? "infeasible"
            : !Array.TrueForAll(minima, each => problem.IsClosed(each.Bound, each.Reached)) ? "stopped"
            : problem.Question == Question.Range ? "complete" : "optimal";
        return new()
        {
            Status = status,
            Lower = problem.Question == Question.Maximum ? -reached : bound,
            Upper = problem.Question == Question.Minimum ? reached : -minima[^1].Bound,
            Point = problem.Question == Question.Range ? null : point,
            Reason = status == "stopped" ? "The certificate's bounds are further apart than its tolerances." : null,
        };
    }

    /// <summary>The infimum of a node over the feasible points is from the bound up to what is reached, at the point.</summary>
    private static (double Bound, double Reached, Segment[]? Point) CheckMinimum(Input input, Statement problem, int goal)
    {
        var (bound, reached, point) = (input.Extended(), input.Extended(), default(Segment[]));
        if (reached < Segment.Infinity)
        {
            var (values, fault) = Witness.Read(input, problem).Prove(problem, input.Budget);
            Refusal.Unless(values is not null, fault);
            Refusal.Unless(values![goal].Upper <= reached, "its point is not proved to reach the value that it claims");
            point = values[..problem.Names.Length];
        }

        var cutoff = input.Extended();
        var state = new State(problem.Graph, problem.Box, problem.Limits, goal, cutoff);
        new Replay(input, state, []).Run();
        Refusal.Unless(state.Bound >= bound, "its steps do not prove the bound that it claims");
        return (bound, reached, point);
    }

    private static Verdict CheckRoots(Input input, Statement problem)
    {
        Refusal.Unless(problem.Names.Length > 0, "its system has no variables");
        var regions = input.List(Budget.MostNodes, () => RootRegion.Read(input, problem));
        Refusal.Unless(RootRegion.AreDisjoint(regions, input.Budget), "two of its boxes of roots overlap");
        List<(Segment[], bool)> roots = [];
        foreach (var region in regions)
        {
            var (box, fault) = region.Prove(problem, input.Budget);
            Refusal.Unless(box is not null, fault);
            roots.Add((box!, region.Witness is not null));
        }

        if (!input.Flag())
        {
            return new() { Roots = roots, Reason = "The certificate does not claim that there are no other solutions." };
        }

        var state = new State(problem.Graph, problem.Box, problem.Limits, -1, Segment.Infinity);
        new Replay(input, state, regions).Run();
        Refusal.Unless(state.IsEmpty, "its steps do not prove that there are no other solutions");
        return new() { Status = "complete", Roots = roots };
    }
}
