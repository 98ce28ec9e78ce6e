using System.Globalization;
using Infimum.Fitting;
using Infimum.Reports;

namespace Infimum.Commands;

/// <summary>What is asked of a fit once it is found. The questions are checked before the search.</summary>
internal sealed class FitQuestions
{
    public static readonly Option Residuals = new("--residuals", "FILE.csv", "write the rows with their fitted values and residuals");

    private static readonly Option Confidence = new("--confidence", "P", "enclose each parameter over the whole confidence region")
    {
        Label = "Confidence",
        Hint = "such as 0.95",
        Range = new(double.Epsilon, Math.BitDecrement(1), "a probability between 0 and 1, such as 0.95"),
    };

    private static readonly Option AbsoluteSigma =
        new("--absolute-sigma", null, "take the sigmas as true standard deviations") { Label = "The sigmas are absolute" };

    private static readonly Option Predict = new("--predict", "\"x=1,2,5\"", "give the curve at these places; repeatable")
    {
        Label = "Predict at",
        Hint = "such as x=1, 2, 5",
        IsList = true,
    };

    private readonly Request request;
    private readonly List<(string Name, double Value)[]> places;

    public FitQuestions(Request request, FitProblem? problem)
    {
        (this.request, places) = (request, request.Settings.Text(Predict) is { } text ? ReadPlaces(text) : []);
        if (problem is { Factors: null } && request.Settings.Has(AbsoluteSigma))
        {
            throw new UsageException("--absolute-sigma needs --sigma, or --weight with the reciprocals of the variances.");
        }

        if (problem is not null && (request.Settings.Has(Confidence) || request.Settings.Has(AbsoluteSigma)))
        {
            ConfidenceSearch.RequireSquares(problem);
        }

        if (problem is not null && places.Count > 0)
        {
            var curve = new FitCurve(problem);
            places.ForEach(place => curve.RequireArguments(place.Select(each => each.Name)));
        }
    }

    public static Option[] Options => [Confidence, AbsoluteSigma, Predict, Residuals];

    public FitAnswer Answer(FitResult fit, SolverOptions options)
    {
        var settings = request.Settings;
        if (fit.Result.Point is null)
        {
            var isAsked = settings.Has(Confidence) || places.Count > 0;
            var notes = isAsked ? ["Without a fit there is no confidence region and no prediction."] : Array.Empty<string>();
            return new(fit with { Result = request.Timed(fit.Result.WithNotes(notes)) });
        }

        fit = settings.Has(AbsoluteSigma) ? fit.WithAbsoluteSigmas() : fit;
        var left = options.TimeLimit - fit.Result.Elapsed;
        var region = settings.Given(Confidence) is { } level
            ? fit.Confidence(level.Number, options with { TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left }, request.Stop)
            : null;
        var curve = new FitCurve(fit.Problem!);
        return new(fit with { Result = request.Timed(fit.Result) })
        {
            Region = region,
            Predictions = places.ConvertAll(place => (place, curve.Predict(fit, place))),
        };
    }

    /// <summary>Reads <c>x=1,2,5, t=20</c>. A column that is named again begins further places.</summary>
    private static List<(string Name, double Value)[]> ReadPlaces(string text)
    {
        List<(string Name, double Value)[]> places = [];
        List<(string Name, List<double> Values)> columns = [];
        foreach (var part in text.Split([',', ';']))
        {
            var words = part.Split('=', 2, StringSplitOptions.TrimEntries);
            if (words.Length == 2 && Formats.Letters.PlainName(words[0]) is var name)
            {
                if (columns.Exists(column => column.Name == name))
                {
                    places.AddRange(SideBySide(columns));
                    columns.Clear();
                }

                columns.Add((name, []));
            }

            if (columns.Count == 0
                || !double.TryParse(words[^1].Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || !double.IsFinite(value))
            {
                throw new UsageException($"--predict needs columns with numbers, as in \"x=1,2.5,5\" or \"x=1,2, t=20\", not '{text}'.");
            }

            columns[^1].Values.Add(value);
        }

        return [.. places, .. SideBySide(columns)];
    }

    /// <summary>A single value holds for every place.</summary>
    private static List<(string Name, double Value)[]> SideBySide(List<(string Name, List<double> Values)> columns)
    {
        var count = columns.Max(column => column.Values.Count);
        return columns.TrueForAll(column => column.Values.Count == 1 || column.Values.Count == count)
            ? [.. Enumerable.Range(0, count)
                .Select(row => columns.Select(each => (each.Name, each.Values[row % each.Values.Count])).ToArray())]
            : throw new UsageException("--predict needs as many values for each column as for the others, or a single one.");
    }
}
