using System.Text.Json;

namespace Infimum.PeerRunner;

/// <summary>Infimum's command line.</summary>
internal sealed class OurProgram(string program, int? threads)
{
    /// <summary>Lets the launcher build the program, outside the timing.</summary>
    public void Prepare() => Terms.Execute(program, ["--version"], Timeout.InfiniteTimeSpan);

    public Answer Solve(string model, Terms terms, double? equalityTolerance)
    {
        List<FormattableString> arguments =
            [$"solve", $"{model}", $"--json", $"--abs-tol={terms.Absolute}", $"--rel-tol={terms.Relative}", $"--time-limit={terms.Limit}"];
        if (equalityTolerance is not null)
        {
            arguments.Add($"--equality-tolerance={equalityTolerance}");
        }

        if (threads is not null)
        {
            arguments.Add($"--threads={threads}");
        }

        return terms.Time(program, arguments, Read);
    }

    private static Answer Read(string output)
    {
        JsonElement answer;
        try
        {
            answer = JsonElement.Parse(output);
        }
        catch (JsonException)
        {
            return new(Outcome.Failed);
        }

        var status = answer.GetProperty("status").GetString();
        var outcome = status is "optimal" or "infeasible" or "complete" ? Outcome.Finished : Outcome.Open;
        if (answer.TryGetProperty("roots", out var roots))
        {
            var unique = roots.EnumerateArray().Count(root => root.GetProperty("unique").GetBoolean());
            return Answer.OfRoots(outcome, unique, outcome == Outcome.Finished && unique == roots.GetArrayLength());
        }

        return answer.TryGetProperty("lower", out var lower)
            ? new(outcome, Answer.Number(lower.ToString()), Answer.Number(answer.GetProperty("upper").ToString()))
            : new(outcome);
    }
}
