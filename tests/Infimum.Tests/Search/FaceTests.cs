using Infimum.Expressions;
using Infimum.Numerics;
using Infimum.Problems;
using Infimum.Verification;

namespace Infimum.Tests.Search;

/// <summary>Points where products of flows and shares depend on each other.</summary>
public sealed class FaceTests
{
    [Fact]
    public void MultiplyingOutKeepsEveryValueAndTheDomain()
    {
        var random = new Random(3);
        var variables = Model.Parse("x, y, z in [-3, 3]; minimize x + y + z").Variables;
        for (var trial = 0; trial < 400; trial++)
        {
            var formula = Draw(4);
            Expression[] both = [formula, new Polynomials().Expand(formula).ToExpression()];
            var point = variables.ToDictionary(each => (Expression)each, _ => Expression.Integer(random.Next(-4, 5)) / 3);
            var values = Graph.Rewrite(both, node => point.GetValueOrDefault(node, node));
            Assert.Equal(values[0].IsConstant, values[1].IsConstant);
            Assert.Equal(values[0].Exact, values[1].Exact);
        }

        Expression Draw(int depth) => (depth == 0 ? random.Next(2) : random.Next(2, 8)) switch
        {
            0 => variables[random.Next(3)],
            1 => random.Next(3) == 0 ? Expression.Integer(random.Next(-3, 4)) : variables[random.Next(3)],
            2 => Draw(depth - 1) + Draw(depth - 1),
            3 => Draw(depth - 1) - Draw(depth - 1),
            4 => Expression.Pow(Draw(depth - 1), Expression.Integer(2)),
            5 when Draw(depth - 1) / Draw(0) is var quotient => (quotient * Draw(0)) - quotient,
            _ => Draw(depth - 1) * Draw(depth - 1),
        };
    }

    /// <summary>The balance of the flow follows from the sum of the shares, unless it is shifted.</summary>
    [Theory]
    [InlineData("p + q = 1; p*f + q*f - f = SHIFT")]
    [InlineData("(f + 1)*(1 - p - q) = 0; p*exp(f) + q*exp(f) - exp(f) = SHIFT")]
    public void ARedundantBalanceIsSeenThroughOnlyIfItIsExact(string rows)
    {
        foreach (var shift in (string[])["0", "1e-17"])
        {
            var problem = new Problem(Model.Parse(
                $"p, q in [0, 1]; f in [1, 9]; minimize f; f^2 = 2; p*f = 1; {rows.Replace("SHIFT", shift, StringComparison.Ordinal)}"));
            var found = new FaceProver(problem, new Sensitivities(problem.Tape), () => false)
                .Prove([Math.Sqrt(0.5), 1 - Math.Sqrt(0.5), Math.Sqrt(2)], 1e-7);
            Assert.Equal(shift == "0", found is not null);
            Assert.InRange((found?.Value ?? Math.Sqrt(2)) - Math.Sqrt(2), 0, 1e-12);
        }
    }
}
