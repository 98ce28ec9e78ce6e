using Infimum.Methods;
using Infimum.Reports;

namespace Infimum.Tests.Reports;

public sealed class ReplayTests
{
    private const string Camel = "minimize 4x^2 - 2.1x^4 + x^6/3 + x*y - 4y^2 + 4y^4;x in [-3, 3];y in [-2, 2]";

    public static TheoryData<string> Methods => [.. MethodCatalog.Entries.Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryStepOfEveryMethodHasItsSentence(string name)
    {
        string[] models = [Camel, "maximize sqrt(x) * sin(3x);x in [-1, 4]", "minimize 1/x + y + z;x, y, z in [-1, 1]"];
        foreach (var model in models)
        {
            var frames = Draw(model, MethodCatalog.Create(name, [])).Frames;
            Assert.NotEmpty(frames);
            Assert.All(frames, frame => Assert.Matches(@"^[A-Z0-9](?!.*(NaN|  |\.\.)).{15,}[.?]$", frame.Text));
            Assert.All(frames.SelectMany(frame => frame.Meters), meter => Assert.InRange(meter.From, 0, Math.Min(1, meter.To)));
            Assert.Equal(frames.Select(frame => frame.Time).Order(), frames.Select(frame => frame.Time));
        }
    }

    [Theory]
    [InlineData("minimize", "lower", 0)]
    [InlineData("maximize", "upper", 0.5)]
    public void TheDichotomyShowsTheBetterHalfOfItsImage(string goal, string half, double from)
    {
        var frame = Draw($"{goal} x * sin(x);x in [0, 10]", new ImageDichotomy()).Frames
            .First(each => each.Text.StartsWith("Halves the image", StringComparison.Ordinal));
        Assert.Contains($"inverts its {half} half", frame.Text, StringComparison.Ordinal);
        Assert.Equal(from, frame.Meters[1].From, 1e-9);
        Assert.Equal(from + 0.5, frame.Meters[1].To, 1e-9);
        Assert.Contains(frame.Cues, cue => cue.Kind == CueKind.Region);
    }

    [Fact]
    public void TheCutoffShowsEachSlice()
    {
        var slices = Draw(Camel, new ImaginaryCutoff()).Frames.FindAll(frame => frame.Text.Contains("imaginary", StringComparison.Ordinal));
        Assert.True(slices.Count > 1);
        Assert.True(slices[0].Meters[0].From < slices[^1].Meters[0].From);
    }

    [Fact]
    public void APointIsSaidToBeInThePromisingRegionOnlyIfItIsDrawnThere() =>
        Assert.All(Draw(Camel, new RandomSearch { Steps = 200 }).Frames, frame =>
        {
            var (region, point) = (frame.Cues[0].Place, frame.Cues[1].Place);
            var isInside = region.X <= point.X && point.X <= region.Right && region.Y <= point.Y && point.Y <= region.Top;
            Assert.Equal(isInside, frame.Text.Contains("from the promising region", StringComparison.Ordinal));
        });

    [Fact]
    public void TheEnclosureOfEachBoxHoldsTheValueAtItsMiddle()
    {
        foreach (var method in new Method?[] { null, new MooreSkelboe(), new Colonies() })
        {
            var boxes = Draw("maximize x * sin(x) - cos(3y) * y;x, y in [-5, 5]", method).Layers
                .Where(layer => layer.Shape == Shape.Boxes).SelectMany(layer => layer.Marks).ToList();
            Assert.NotEmpty(boxes);
            Assert.All(boxes, box =>
            {
                var (x, y, text) = ((box.X + box.Right) / 2, (box.Y + box.Top) / 2, box.Text!);
                var values = Interval.Parse(text[text.IndexOf('[')..(text.IndexOf(']') + 1)]);
                Assert.InRange((x * Math.Sin(x)) - (Math.Cos(3 * y) * y), values.Lower - 1e-12, values.Upper + 1e-12);
            });
        }
    }

    [Fact]
    public void TheMainSolverNamesTheTestThatDroppedABox()
    {
        var notes = string.Join('\n', Draw(Camel, null).Layers.SelectMany(layer => layer.Marks).Select(mark => mark.Text));
        Assert.Contains("Dropped: by interval arithmetic", notes, StringComparison.Ordinal);
        Assert.Contains("Dropped: the objective slopes one way", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongRunKeepsItsFirstStepsAndItsLast()
    {
        var frames = Draw(Camel, new Annealing { Steps = 50_000 }, 100_000).Frames;
        Assert.Equal(Enumerable.Range(1, 500), frames.Take(500).Select(frame => (int)frame.Number));
        Assert.Equal(50_001, frames[^1].Number);
        Assert.InRange(frames.Count, 600, 1500);
    }

    private static Chart Draw(string text, Method? method, long evaluations = 6000)
    {
        var (model, recorder) = (Model.Parse(text.Replace(';', '\n')), new RunRecorder());
        var options = new SolverOptions
        {
            Method = method,
            Threads = 1,
            EvaluationLimit = method is null ? null : evaluations,
            Trace = recorder.Record,
        };
        var result = Solver.Solve(model, options, null, TestContext.Current.CancellationToken);
        return SearchPicture.Draw(new(model, result.Point?.Values), result, recorder.Snapshot());
    }
}
