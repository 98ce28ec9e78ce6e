using Infimum.Formats;

namespace Infimum.Tests.Formats;

/// <summary>In these texts a semicolon stands for the end of a line.</summary>
public sealed class LinearFileTests
{
    private const string Columns = "NAME;ROWS; N cost; L c;COLUMNS; x cost 1 c 1; y cost 2 c 1;";

    [Theory]
    [InlineData("", "x in [0, inf]", null)]
    [InlineData(" UP B x 0.1;", "x in [0, 0.1]", null)]
    [InlineData(" UP x 4;", "x in [0, 4]", null)]
    [InlineData(" UP B x -1;", "x in [-inf, -1]", "unbounded below: x")]
    [InlineData(" UP B x -1; LO B x -2;", "x in [-2, -1]", null)]
    [InlineData(" FX B x 2.5;", "x in [2.5, 2.5]", null)]
    [InlineData(" FR B x;", "x in [-inf, inf]", null)]
    [InlineData(" MI x;", "x in [-inf, inf]", null)]
    [InlineData(" LO B x -1e30; PL B x;", "x in [-inf, inf]", null)]
    [InlineData(" BV B x 1;", "x in 0..1", null)]
    [InlineData(" LI B x -3; UI B x 10E20;", "x in -3..inf", "infinite")]
    [InlineData(" UP B x 1; UP C x 2;", "x in [0, 1]", "first list in BOUNDS")]
    [InlineData(" UP B x 1; UP B x 2;", "x in [0, 2]", "the later")]
    public void ReadsEveryBoundOfMps(string bounds, string expected, string? note)
    {
        var model = Mps($"{Columns}BOUNDS;{bounds}ENDATA");
        Assert.StartsWith(expected + ";", Reading.Describe(model), StringComparison.Ordinal);
        Assert.Equal(note is null ? 0 : 1, model.Notes.Count);
        Assert.All(model.Notes, each => Assert.Contains(note!, each, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("L", "-2", "3 <= x <= 5")]
    [InlineData("G", "-2", "5 <= x <= 7")]
    [InlineData("E", "2", "5 <= x <= 7")]
    [InlineData("E", "-2", "3 <= x <= 5")]
    [InlineData("L", "0", "x = 5")]
    [InlineData("G", "1e30", "x >= 5")]
    public void ARangeFollowsTheTypeOfItsRow(string type, string range, string expected)
    {
        var model = Mps($"ROWS; N o; {type} c;COLUMNS; x c 1;RHS; c 5;RANGES; R c {range};ENDATA");
        Assert.Equal(Reading.Describe(Lp($"min;st;{expected};end")), Reading.Describe(model));
        Assert.All(model.ConstraintNames, name => Assert.Equal("c", name));
    }

    [Theory]
    [InlineData("OBJSENSE;    MAX;" + Columns + "RHS; R c 4 cost 10;ENDATA", -2)]
    [InlineData("*SENSE:Maximize;" + Columns + "RHS; R c 4; S c 9;ENDATA", 8)]
    [InlineData("ROWS; N o; N p;COLUMNS; M 'MARKER' 'INTORG'; k o -1 p 5; M 'MARKER' 'INTEND'; x o -1;BOUNDS; UP B x 2.5;ENDATA", -3.5)]
    [InlineData(Columns + "RHS; R c 9;BOUNDS; FX B x 2; FX B y 3;QUADOBJ; x x 2; x y 1;ENDATA", 18)]
    [InlineData(Columns + "RHS; R c 9;BOUNDS; FX B x 2; FX B y 3;QMATRIX; x x 2; x y 1; y x 1;ENDATA", 18)]
    [InlineData("OBJSENSE MAX;" + Columns + "RHS; R c 11;BOUNDS; FX B x 1;QCMATRIX c; y y 1; x y 1; y x 1;ENDATA", 5)]
    [InlineData("OBJSENSE MAX;" + Columns + "RHS; R c 9;BOUNDS; UP B x 5; UP B y 2;SOS; S1 SOS s 1; x:1; y 2;ENDATA", 5)]
    [InlineData("ROWS; N  my cost; G  row 1;COLUMNS;    my x      my cost   3              row 1     2;"
        + "RHS;              row 1     4;ENDATA", 6)]
    public void SolvesMps(string text, double optimum) => AssertOptimum(Mps(text), optimum);

    [Theory]
    [InlineData(@"\* Pyomo *\;min;o:;+1 x(1);+ [;+2 x(1) ^ 2;] / 2;s.t.;c_l_a_:;+1 x(1);>= 2;bounds;   -inf <= x(1) <= +inf;end", 6)]
    [InlineData("maximize;obj: 1 + 2 x + -1 y;subject to;c: -1 <= 1 x - 1 y <= 1.5;Bounds;x free;0 <= y <= 2;General;x;End", 5.5)]
    [InlineData("max; obj: +3 a +2 b;st; r: +1 a +1 b <= +2.5;bounds;bin; a;gen; b;semi;end", 5)]
    [InlineData("Maximize;  x[0,-1] + 2 bin;Subject To; q: [ x[0,-1] ^2 + bin * bin ] <= 5;Bounds; bin <= 3;Generals; bin;End", 5)]
    [InlineData("Minimize; obj: 3x + 2;Subject To; x + 1 >= 2; e: 0 >= -5; max: x <= 4;Semi-continuous;End", 5)]
    [InlineData("max;a + b + 3 c;st;Bounds;a <= 4;b <= 1;c <= 1;SOS;s1: S2:: a:1 c:3 b:2;End", 5)]
    public void SolvesLp(string text, double optimum) => AssertOptimum(Lp(text), optimum);

    [Fact]
    public void ANegativeUpperBoundInAnLpFileKeepsTheLowerOne()
    {
        var result = Solve(Lp("min;x;st;bounds;x <= -1;end"));
        Assert.Equal(Status.Infeasible, result.Status);
        Assert.Contains(result.Notes, note => note.Contains("lower bound is 0", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "without ENDATA")]
    [InlineData(" x c 2;ENDATA", "already")]
    [InlineData(" z d 2;ENDATA", "no row")]
    [InlineData("BOUNDS; SC B x 2;ENDATA", "Semicontinuous")]
    [InlineData("BOUNDS; LO B x 1e30;ENDATA", "No number")]
    [InlineData("INDICATORS; IF c x 1;ENDATA", "INDICATORS")]
    [InlineData("CSECTION k 0 QUAD; x;ENDATA", "CSECTION")]
    [InlineData("QUADOBJ; x y 1; y x 1;ENDATA", "one triangle")]
    [InlineData("QMATRIX; x y 1;ENDATA", "symmetric")]
    [InlineData("ENDATA;QMATRIX; x x 1;ENDATA", "follow ENDATA")]
    public void RefusesMps(string rest, string cause) => Reading.AssertRefused(() => Mps(Columns + rest), cause);

    [Theory]
    [InlineData("min;x;st;c: b = 1 -> x >= 1;end", "Indicator")]
    [InlineData("min;x;st;semi-continuous; x;end", "Semicontinuous")]
    [InlineData("min;x;st;General Constraints; g: x = MAX ( y , z );end", "not supported")]
    [InlineData("min;[ x ^ 2 ];st;end", "/ 2")]
    [InlineData("min;[ x ^ 3 ] / 2;st;end", "only squares")]
    [InlineData("min;x;st;x >= 2 y;- z <= 3;end", "one number")]
    [InlineData("min;x;st;1 <= x >= 0;end", "twice")]
    [InlineData("min;x + 3;bin;st;x >= 1;end", "right after")]
    [InlineData("min;x + bin;st;generals;bin;x;end", "Rename")]
    [InlineData("min;x;st;sos;s: S2:: x:1 y:1 z:2;end", "no order")]
    [InlineData(@"\ cut;min;x;st;c: x >= 1", "without End")]
    public void RefusesLp(string text, string cause) => Reading.AssertRefused(() => Lp(text), cause);

    [Theory]
    [InlineData("2,5x + y")]
    [InlineData("x−y")]
    [InlineData("x + 3 –y")]
    [InlineData("2(x+y)")]
    [InlineData("2(x)")]
    [InlineData("x(-1)")]
    [InlineData("x²")]
    [InlineData("2·x")]
    [InlineData("3/4x")]
    [InlineData("x + y,")]
    [InlineData("x + y\u200B")]
    public void APieceOfAFormulaIsNoName(string objective) =>
        Reading.AssertRefused(() => Lp($"min;obj: {objective};st;c: x + y >= 1;end"), "piece of a formula");

    [Fact]
    public void TheNamesThatProgramsWriteAreRead()
    {
        string[] names = ["x(a,b)", "x_(1,_'b')", "x[1/2,−3]", "x#1$a", "_t.1", "~r_1", "расход", "x₁", "kg/h"];
        var model = Lp($"min;{string.Join(" + ", names)};st;end");
        Assert.Equal(names, model.Variables.Select(variable => variable.Name));
        Assert.EndsWith("not as a division: kg/h.", Assert.Single(model.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.lp", "x in [-1, 1];minimize x", "x in [-1, 1]")]
    [InlineData("a.mps", "x in [-1, 1];minimize x", "x in [-1, 1]")]
    [InlineData("a.LP", "Minimize;x;Subject To;End", "x in [0, inf]")]
    [InlineData("a.MPS", "ROWS; N o;COLUMNS; x o 1;ENDATA", "x in [0, inf]")]
    public void TheNameAndTheTextChooseTheLanguage(string name, string text, string expected)
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text.Replace(';', '\n'));
        Assert.Equal(expected, Reading.Describe(Model.Load(path)));
        folder.Delete(recursive: true);
    }

    [Fact]
    public void ZerosMayStandBesideTheCoefficientOfAColumnInAProduct() => AssertOptimum(
        Mps("OBJSENSE; MAX;ROWS; N o; L c;COLUMNS; x c 0 c 1; x c 0 o 1;RHS; R c 6;QCMATRIX c; x x 1;ENDATA"), 2);

    [Fact]
    public void ReadsTenThousandColumns()
    {
        var names = Enumerable.Range(0, 10_000).Select(index => FormattableString.Invariant($"x{index}")).ToList();
        Assert.Equal(names, Lp($"min;{string.Join(";+ ", names)};st;end").Variables.Select(variable => variable.Name));
        var columns = string.Concat(names.Select(name => $" {name} o 1;"));
        Assert.Equal(names, Mps($"ROWS; N o;COLUMNS;{columns}ENDATA").Variables.Select(variable => variable.Name));
    }

    private static Model Mps(string text) => LinearFile.Read(new("a.mps", text.Replace(';', '\n')), isMps: true);

    private static Model Lp(string text) => LinearFile.Read(new("a.lp", text.Replace(';', '\n')), isMps: false);

    private static Result Solve(Model model) => Solver.Solve(model, new SolverOptions(), null, TestContext.Current.CancellationToken);

    private static void AssertOptimum(Model model, double optimum)
    {
        var result = Solve(model);
        Assert.Equal(Status.Optimal, result.Status);
        Assert.InRange(optimum, result.Lower, result.Upper);
    }
}
