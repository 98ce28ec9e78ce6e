using Infimum.Fitting;
using Infimum.Formats;
using Infimum.Planning;
using Infimum.Tests.Checkpoints;
using Infimum.Tests.Fitting;

namespace Infimum.Tests.Fuzzing;

/// <summary>Whatever the input, a reader gives a result or a refusal.</summary>
public sealed class ReaderFuzzTests
{
    /// <summary>With loops and vectors, a short text may rightly expand up to the limits.</summary>
    private const long Expanding = 2L << 30;

    /// <summary>Without them the cost follows the length, which is at most a megabyte.</summary>
    private const long Plain = 128 << 20;

    private static readonly SolverOptions Brief = new() { Threads = 1, BoxLimit = 50, TimeLimit = TimeSpan.FromMilliseconds(30) };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void EverySeedIsValid()
    {
        Assert.All(Seeds.Models[..4], text => Model.Parse(text));
        Assert.All(Seeds.Pasted, text => Model.Parse(text));
        Assert.All(Seeds.Latex, text => Model.Parse(text));
        Assert.All(Seeds.Mps, text => MpsReader.Read(new("model.mps", text)));
        Assert.All(Seeds.Lp, text => new LpReader(new("model.lp", text)).Read());
        Assert.All(Seeds.Arguments, text => FromArguments(text));
        Assert.All(Seeds.Points, text => Model.ParsePoint(text));
        Assert.All(Seeds.Syntheses, text => SynthesisProblem.Parse(text));
        Assert.All(Seeds.Equations, text => ReadFit(text, Table(Seeds.Tables[0])));
        Assert.All(Seeds.Minibex, text => Model.ParseMinibex(text));
        Assert.All(Seeds.Ampl, text => AmplReader.FromText("model.nl", text).Read());
        Assert.All(Seeds.DecoratedIntervals, text => DecoratedInterval.Parse(text));
        Assert.All(Seeds.Tables, text => ReadFit(Seeds.Equations[0], Table(text) with { Weight = "w" }));
    }

    [Fact]
    public void Models() => new Campaign(4000, Expanding) { UseEvery = 20 }.Run(mutator => mutator.Text(Seeds.Models), Model.Parse, Solve);

    [Fact]
    public void PastedText() =>
        new Campaign(3000, Expanding) { UseEvery = 50 }.Run(mutator => mutator.Text(Seeds.Pasted), Model.Parse, Solve);

    [Fact]
    public void Latex() => new Campaign(1000, Expanding) { UseEvery = 50 }.Run(
        mutator => mutator.OneIn(2) ? mutator.Text(Seeds.Latex) : mutator.Text(Seeds.Latex, Seeds.LatexCommands), Model.Parse, Solve);

    // A file that is not in its format is tried in the model language, which may expand.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void LinearFiles(bool isMps) => new Campaign(1000, Expanding) { UseEvery = 20 }.Run(
        mutator => mutator.File(isMps ? Seeds.Mps : Seeds.Lp),
        bytes => LinearFile.Read(new("model", TextDecoding.Decode(bytes)), isMps),
        Solve);

    [Fact]
    public void ModelFiles() => new Campaign(1000, Expanding).Run(
        mutator => mutator.File(Seeds.Models), bytes => Model.Parse(TextDecoding.Decode(bytes)));

    [Fact]
    public void Arguments() =>
        new Campaign(1000, Expanding) { UseEvery = 20 }.Run(mutator => mutator.Text(Seeds.Arguments), FromArguments, Solve);

    [Fact]
    public void Points() => new Campaign(1000, Expanding).Run(
        mutator => mutator.Text(Seeds.Points),
        Model.ParsePoint,
        point => Assert.All(point.Values, each => Assert.True(double.IsFinite(each))));

    [Fact]
    public void Syntheses() => new Campaign(1000, Expanding) { UseEvery = 20 }.Run(
        mutator => mutator.Text(Seeds.Syntheses), SynthesisProblem.Parse, problem => Solver.Synthesize(problem, options: Brief));

    [Fact]
    public void Equations() => new Campaign(1000, Expanding) { UseEvery = 20 }.Run(
        mutator => mutator.Text(Seeds.Equations), text => ReadFit(text, Table(Seeds.Tables[0])), Solve);

    [Fact]
    public void Minibex() =>
        new Campaign(3000, Expanding) { UseEvery = 20 }.Run(mutator => mutator.Text(Seeds.Minibex), Model.ParseMinibex, Solve);

    [Fact]
    public void AmplText() => new Campaign(3000, Plain) { UseEvery = 20 }.Run(mutator => mutator.File(Seeds.Ampl), ReadAmpl, Solve);

    [Fact]
    public void AmplBinary() =>
        new Campaign(2000, Plain) { UseEvery = 10 }.Run(mutator => mutator.Bytes(mutator.Pick(Seeds.BinaryAmpl)), ReadAmpl, Solve);

    [Fact]
    public void Intervals() => new Campaign(2000, Plain) { Refusal = typeof(FormatException) }.Run(
        mutator => mutator.Text(Seeds.Intervals), Interval.Parse, read => Assert.True(read.IsSubsetOf(Interval.Parse(read.ToString()))));

    [Fact]
    public void DecoratedIntervals() => new Campaign(2000, Plain) { Refusal = typeof(FormatException) }.Run(
        mutator => mutator.Text(Seeds.DecoratedIntervals),
        DecoratedInterval.Parse,
        read => Assert.Equal(read.Decoration, DecoratedInterval.Parse(read.ToString()).Decoration));

    [Theory]
    [InlineData(null)]
    [InlineData("w")]
    public void Tables(string? weight) => new Campaign(1000, Plain) { UseEvery = 20 }.Run(
        mutator => mutator.File(weight is null ? Seeds.AnyTables : Seeds.Tables),
        bytes => ReadFit(Seeds.Equations[0], Measurements.FromBytes("data", bytes) with { Weight = weight }),
        Solve);

    [Fact]
    public void Workbook()
    {
        var whole = Workbooks.Of(("Notes", "a note"), ("Data", "t,y,w\n0,4.2,=<v>2</v>\n~1,2.5,#N/A\n2,1.4,=\n3,0.9,1\n4,0.5,"));
        new Campaign(400, Plain) { UseEvery = 20 }.Run(
            mutator =>
                mutator.OneIn(4) ? mutator.Bytes(whole) : Workbooks.Change(whole, xml => mutator.OneIn(3) ? Damage(mutator, xml) : xml),
            bytes => ReadFit(Seeds.Equations[0], Measurements.FromBytes("data", bytes)),
            Solve);

        static string Damage(Mutator mutator, string xml) =>
            mutator.OneIn(4) ? mutator.Text([xml], Seeds.SheetMarkup) : mutator.Text([xml]);
    }

    [Theory]
    [InlineData("100000000")]
    [InlineData("-2147483648")]
    public void AWorkbookWithAFarRowIsRefusedBeforeTheGapIsWalked(string number)
    {
        var far = Workbooks.Change(Workbooks.Of(("Data", "t")), xml => xml.Replace("<row r='1'", $"<row r='{number}'"));
        var allocated = Campaign.Watch(() => Formats.Reading.AssertRefused(() => Measurements.FromBytes("data", far), "2 million rows"));
        Assert.InRange(allocated, 0, 8 << 20);
    }

    private static Model FromArguments(string text) => Model.FromStatements(Goal.Maximize, text.Split('\n')[0], text.Split('\n')[1..]);

    private static Model ReadAmpl(byte[] bytes) => new AmplReader("model.nl", bytes).Read();

    private static Measurements Table(string text) => Measurements.FromBytes("data", System.Text.Encoding.UTF8.GetBytes(text));

    private static FitProblem ReadFit(string text, Measurements data) => FitReader.Read(Model.Arguments(text.Split('\n')), data);

    private static void Solve(Model model) => Solve(options => Solver.Solve(model, options, null, Stop));

    private static void Solve(FitProblem problem) => Solve(options => problem.Solve(options, null, Stop).Result);

    // Odd models make odd searches, none of whose checkpoints may be taken for a damaged one.
    private static void Solve(Func<SolverOptions, Result> run)
    {
        var saver = new Saver(saved => Assert.Null(Record.Exception(() => Images.Read(Images.Of(saved)))), TimeSpan.Zero);
        var result = run(Brief with { Saver = saver });
        Assert.True(result.Lower <= result.Upper, $"[{result.Lower}, {result.Upper}]");
    }
}
