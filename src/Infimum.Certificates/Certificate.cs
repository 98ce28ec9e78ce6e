using System.IO.Compression;
using Infimum.Certificates;
using Infimum.Checker;
using Infimum.Fitting;
using Infimum.Runs;

namespace Infimum;

/// <summary>A proof of an answer that <see cref="ProofChecker"/> verifies without trusting the solver. Immutable.</summary>
public sealed class Certificate
{
    private readonly Script? script;

    private Certificate(Result result, Script? script) => (Result, this.script) = (result, script);

    /// <summary>
    /// The answer with the bounds that are certified. If less could be certified than was answered, it keeps the solver's bounds, its
    /// status is <see cref="Status.Stopped"/> or <see cref="Status.Unresolved"/>, and its reason says what the certificate holds.
    /// </summary>
    public Result Result { get; }

    /// <summary>Whether there is anything to write. There is not if the format cannot state the model.</summary>
    public bool HasProof => script is not null;

    /// <summary>Certifies an answer of <see cref="Solver.Solve"/> or <see cref="Solver.Roots"/>.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="answer">Its answer.</param>
    /// <param name="options">Those that gave the answer; the time limit is now that of certifying.</param>
    /// <param name="cancellation">Stops it, with what is certified so far.</param>
    /// <exception cref="ArgumentException">The answer is not one to this model.</exception>
    public static Certificate Of(Model model, Result answer, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var question = model.Objective is null ? Question.Roots : model.Goal == Goal.Minimize ? Question.Minimum : Question.Maximum;
        return Make(model, question, answer, options ?? new(), cancellation);
    }

    /// <summary>Certifies an answer of <see cref="Solver.Range"/>.</summary>
    /// <inheritdoc cref="Of(Model, Result, SolverOptions?, CancellationToken)"/>
    public static Certificate OfRange(Model model, Result answer, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model?.Objective);
        return Make(model, Question.Range, answer, options ?? new(), cancellation);
    }

    /// <summary>Certifies the least sum of a fit, within any ranges that were assumed.</summary>
    /// <param name="fit">The answer.</param>
    /// <param name="options">Those that gave the answer; the time limit is now that of certifying.</param>
    /// <param name="cancellation">Stops it, with what is certified so far.</param>
    public static Certificate Of(FitResult fit, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return fit.Problem is null ? new(Short(fit.Result, "the table is not at hand", "There is none.", false), null)
            : (long)fit.Rows * 8 > Budget.MostNodes
                ? new(Short(fit.Result, "the table is too long for the format", "There is none.", false), null)
            : Of(FitStatement.Of(fit), fit.Result, options, cancellation);
    }

    /// <summary>Writes the file.</summary>
    /// <exception cref="InvalidOperationException">There is none: see <see cref="HasProof"/>.</exception>
    public void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var content = script ?? throw new InvalidOperationException(Result.Reason);
        stream.Write(Input.Signature);
        using var packed =
            new GZipStream(stream, content.Length < 1 << 20 ? CompressionLevel.Optimal : CompressionLevel.Fastest, leaveOpen: true);
        content.CopyTo(packed);
    }

    private static Certificate Make(Model model, Question question, Result answer, SolverOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(answer);
        if (question == Question.Roots != (answer.Roots is not null) || answer.Paving is not null || options.Method is not null
            || (answer.Point
                ?? answer.Roots?.Select(root => root.Box.ToDictionary(side => side.Key, _ => 0.0)).FirstOrDefault()) is { } point
                && !model.Variables.All(variable => point.ContainsKey(variable.Name)))
        {
            throw new ArgumentException("The answer is not one that the main solver gave to this model.", nameof(answer));
        }

        var clock = new RunClock(options.TimeLimit, cancellation);
        try
        {
            // Where rounding made the solver accept a wider gap than the usual one, the certificate states that gap.
            var gap = answer is { Status: Status.Optimal } && answer.Upper - answer.Lower is var width
                && width > Math.Max(answer.AbsoluteGap, options.RelativeTolerance * Math.Max(-answer.Lower, answer.Upper))
                ? 2 * width : answer.AbsoluteGap;
            var script = StatementWriter.Write(model, question, options, gap);
            using var stated = script.Open();
            var problem = new Statement(new(stated, new(TimeSpan.MaxValue, CancellationToken.None)));
            var elaboration = new Elaboration(model, problem, script, options, clock);
            var result = question == Question.Roots ? Roots(elaboration, answer) : Optima(elaboration, model, problem, answer);
            return new(result with { Elapsed = answer.Elapsed + clock.Elapsed }, script);
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            var cause = error is NotSupportedException
                ? error.Message
                : $"the model is beyond the format's limits ({error.Message.TrimEnd('.')})";
            return new(Short(answer, cause, "There is none.", false), null);
        }
    }

    private static Result Roots(Elaboration elaboration, Result answer)
    {
        elaboration.Roots(answer);
        return elaboration.Shortfall is { } cause
            ? Short(answer, cause, "It holds only the roots that could be certified, and not that there are no others.",
                elaboration.RanOutOfTime)
            : answer;
    }

    private static Result Optima(Elaboration elaboration, Model model, Statement problem, Result answer)
    {
        var (least, most) = answer.Ends ?? (answer, answer);
        var minima = problem.Goals.Select((goal, index) => goal == problem.Objective
            ? elaboration.Minimum(goal, (least.Lower, least.Upper, Point(least)), 1.0 / (problem.Goals.Length - index))
            : elaboration.Minimum(goal, (-most.Upper, -most.Lower, Point(most)), 1)).ToList();
        var lower = problem.Question == Question.Maximum ? -minima[0].Reached : minima[0].Bound;
        var upper = problem.Question == Question.Minimum ? minima[0].Reached : -minima[^1].Bound;
        var holds = FormattableString.Invariant($"It proves only the bounds [{lower:R}, {upper:R}].").Replace("Infinity", "inf");
        var isWhole = minima.Exists(each => each.Bound == double.PositiveInfinity)
            ? answer.Status == Status.Infeasible
            : minima.TrueForAll(each => problem.IsClosed(each.Bound, each.Reached));
        var certified = answer.Status == Status.Infeasible ? answer : answer with { Lower = lower + 0.0, Upper = upper + 0.0 };
        if (answer.Status is Status.Stopped or Status.Unresolved)
        {
            return elaboration.Shortfall is null && !answer.IsUnbounded
                ? certified
                : answer.WithNotes([$"The certificate says less than this answer. {holds}"]);
        }

        var cause = elaboration.Shortfall ?? "its bounds are further apart than the tolerance";
        return isWhole ? certified : Short(answer, cause, holds, elaboration.RanOutOfTime);

        double[]? Point(Result end) => end.Point is { } point ? [.. model.Variables.Select(variable => point[variable.Name])] : null;
    }

    private static Result Short(Result answer, string cause, string holds, bool isStopped) => answer with
    {
        Status = isStopped || answer.Status == Status.Stopped ? Status.Stopped : Status.Unresolved,
        Reason = $"{answer.Reason ?? "The solver has proved its answer."} No whole certificate could be made: {cause}. {holds}",
    };
}
