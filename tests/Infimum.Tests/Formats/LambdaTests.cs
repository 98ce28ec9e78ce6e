using System.Linq.Expressions;
using Infimum.Expressions;
using Infimum.Formats;
using Node = System.Linq.Expressions.Expression;

namespace Infimum.Tests.Formats;

public sealed class LambdaTests
{
    private static readonly Interval Unit = new(0, 1);

    [Fact]
    public void NamesVariablesAfterTheParameters()
    {
        var (variables, body) = LambdaReader.Read((Expression<Func<double, double, double>>)((a, b) => a - b), [Unit, new(2, 3)]);
        Assert.Equal([("a", Unit), ("b", new Interval(2, 3))], variables.Select(variable => (variable.Name, variable.Domain)));
        Assert.Equal("a - b", body.ToString());
    }

    [Fact]
    public void ReadsFunctionsAndConstants()
    {
        Assert.Equal("sin(x[0])^2 + sqrt(x[1])", Read(x => Math.Pow(Math.Sin(x[0]), 2) + double.Sqrt(x[1])));
        Assert.Equal("cos(2*pi*x[0]) - e + pi", Read(x => Math.Cos(2 * Math.PI * x[0]) - Math.E + double.Pi));
        Assert.Equal("sign(x[0])*(ln(x[1])/ln(3))", Read(x => Math.Sign(x[0]) * Math.Log(x[1], 3)));
    }

    [Fact]
    public void ReadsCapturedValuesWithTheDivisionOfIntegers()
    {
        var (seven, weights, grid) = (7, new List<double> { 0.5, 4 }, new[,] { { 1.0, 2 }, { 3, 4 } });
        Assert.Equal("3*x[0] + 4*x[1] + 3", Read(x => (seven / 2 * x[0]) + (weights[1] * x[seven % 2]) + grid[1, 0]));
    }

    [Fact]
    public void ReadsConditions()
    {
        Assert.Equal("if(0 < x[0], if(x[1] <= 1, 3, 2), 3)", Read(x => x[0] > 0 && !(x[1] <= 1) ? 2 : 3));
        Assert.Equal("if(x[0] = 0, if(x[1] < 1, 2, 3), 2)", Read(x => x[0] != 0 || x[1] < 1 ? 2 : 3));
    }

    [Fact]
    public void ExpandsSums()
    {
        Assert.Equal("x[0]*x[0] + x[1]*x[1]", Read(x => x.Sum(v => v * v)));
        Assert.Equal("5 + x[0]", Read(x => Enumerable.Range(0, x.Length).Sum(i => i > 0 ? x[i - 1] : 5)));
        Assert.Equal("max(0*x[0], 1*x[1])", Read(x => x.Select((v, i) => i * v).Max()));
    }

    [Fact]
    public void ReadsALongSumWithoutRecursion()
    {
        var x = Node.Parameter(typeof(double), "x");
        var sum = Enumerable.Repeat<Node>(x, 100_000).Aggregate(Node.Add);
        Assert.Equal(100_000, Graph.Nodes(LambdaReader.Read(Node.Lambda(sum, x), [Unit]).Body).Count);
    }

    [Fact]
    public void RefusesTheRestByName()
    {
        Func<double, double> opaque = Math.Sin;
        AssertRefused(x => Math.Round(x[0]), "Math.Round");
        AssertRefused(x => x.First(), "Enumerable.First");
        AssertRefused(x => opaque(x[0]), "delegate");
        AssertRefused(x => (float)x[0], "Single");
        AssertRefused(x => x[2], "2 domain(s)");
        AssertRefused(x => Enumerable.Range(100_000, 1).Sum(i => i * i * x[0]), "overflows");
        Assert.Throws<ArgumentException>(() => LambdaReader.Read((Expression<Func<double, double>>)(x => x), [Unit, Unit]));
        Assert.Throws<ArgumentException>(() => LambdaReader.Read((Expression<Func<float, double>>)(k => k), [Unit]));
    }

    private static string Read(Expression<Func<double[], double>> lambda) =>
        LambdaReader.Read(lambda, [Unit, Unit]).Body.ToString();

    private static void AssertRefused(Expression<Func<double[], double>> lambda, string name) =>
        Assert.Contains(name, Assert.Throws<ArgumentException>(() => Read(lambda)).Message, StringComparison.Ordinal);
}
