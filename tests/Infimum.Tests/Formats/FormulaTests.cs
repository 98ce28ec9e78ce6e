namespace Infimum.Tests.Formats;

public sealed class FormulaTests
{
    private static readonly string[] Statements =
    [
        "x, y, θ, длина in [-1, 3]", "v[1..3] in [0, 1]", "let w = [1, 2.5, 4]", "let m = [[1, 2], [3, 4]]",
        "let z(t) = t^2", "let g(a, b) = a - b", "let power(t, n) = if(n = 0, 1, t*power(t, n - 1))",
    ];

    [Theory]
    [InlineData("-x^2", "-x^2")]
    [InlineData("2^3^2", "2^9")]
    [InlineData("x - y - 1 + x/y/2", "x - y - 1 + x/y/2")]
    [InlineData("2^-x*y", "2^(-x)*y")]
    [InlineData("1.5x + 2(x+y) + 2pi x", "1.5*x + 2*(x + y) + 2*pi*x")]
    [InlineData("x(y+1)^2 + (x+1)(y-1)", "x*(y + 1)^2 + (x + 1)*(y - 1)")]
    [InlineData("3x^2y", "3*x^2*y")]
    [InlineData("2e-1 + 2e + 1E2 + .5 + 5.", "0.2 + 2*e + 100 + 0.5 + 5")]
    [InlineData("(x − 1)² + 2·√x × π – x⁻¹", "(x - 1)^2 + 2*sqrt(x)*pi - x^(-1)")]
    [InlineData("2πx\u00A0+\u202F1e−1", "2*pi*x + 0.1")]
    [InlineData("2𝜋𝑥 + sin\u2061(𝜃) + log₂(𝑦)", "2*pi*x + sin(θ) + log2(y)")]
    [InlineData("x.^2 .* y", "x^2*y")]
    [InlineData("√(x+1)² + √x/2", "sqrt(x + 1)^2 + sqrt(x)/2")]
    [InlineData("0,1x^2 - 4cos(0,8x)", "0.1*x^2 - 4*cos(0.8*x)")]
    [InlineData("max(0,5) + max(0,5; x) + min(x, y, 1)", "max(0, 5) + max(0.5, x) + min(min(x, y), 1)")]
    [InlineData("pow(x, 0,5) + pow(2,3) + z(0,5) + g(1,5)", "x^0.5 + 2^3 + 0.5^2 + (1 - 5)")]
    [InlineData("sum(0,5v[i] for i in 1..2)", "0.5*v[1] + 0.5*v[2]")]
    [InlineData("np.sin(x)**2 + Math.Pow(y, 3) + Math.PI + math.e", "sin(x)^2 + y^3 + pi + e")]
    [InlineData("=SIN(x) * PI() + Abs(y)", "sin(x)*pi + abs(y)")]
    [InlineData("tg(x) + ctg(x) + arctg(x) + sh(x) + th(x) + lg(x)", "tan(x) + cot(x) + atan(x) + sinh(x) + tanh(x) + log10(x)")]
    [InlineData("sin^2(x) + cos²y", "sin(x)^2 + cos(y)^2")]
    [InlineData("sin x cos 2y + ln|x|", "sin(x)*cos(2*y) + ln(abs(x))")]
    [InlineData("log(x) + log(x, 2) + log(x, 3) + log(0,5x)", "ln(x) + log2(x) + ln(x)/ln(3) + ln(0.5*x)")]
    [InlineData("|x|*|y| + |x||y| + 2|x|", "abs(x)*abs(y) + abs(x)*abs(y) + 2*abs(x)")]
    [InlineData("||x| - |y - 1||", "abs(abs(x) - abs(y - 1))")]
    [InlineData("θ*длина + v_1 + v₂v₃", "θ*длина + v[1] + v[2]*v[3]")]
    [InlineData("sum(w[i]*v_i for i in 1..2)", "1*v[1] + 2.5*v[2]")]
    [InlineData("prod(v) + max(v[i] for i in 2..3)", "v[1]*v[2]*v[3] + max(v[2], v[3])")]
    [InlineData("sum(m[i,j] for i in 1..2 for j in i..2) + m[2][1]", "1 + 2 + 4 + 3")]
    [InlineData("sum(x for i in 1..0) + prod(x for i in 1..0)", "0 + 1")]
    [InlineData("if(x > 1, x, y) + if(x == 0, 1, 2)", "if(1 < x, x, y) + if(x = 0, 1, 2)")]
    [InlineData("if(0 < x <= 1, x, y)", "if(0 < x, if(x <= 1, x, y), y)")]
    [InlineData("sum(if(i > 1, v[i-1], x) for i in 1..2)", "x + v[1]")]
    [InlineData("power(x, 2)", "x*(x*1)")]
    public void ReadsWhatHasOneMeaning(string typed, string plain) => Assert.Equal(plain, Read(typed).ToString());

    [Theory]
    [InlineData("1/2x", ".../(2*x) or .../2*x")]
    [InlineData("x/2(y+1)", "ambiguous")]
    [InlineData("e^2x", "ambiguous")]
    [InlineData("√2x", "ambiguous")]
    [InlineData("sin x^2", "ambiguous")]
    [InlineData("ln|x|^2", "ambiguous")]
    [InlineData("sin x/2", "ambiguous")]
    [InlineData("sin^-1(x)", "asin")]
    [InlineData("log(2, x)", "ambiguous")]
    [InlineData("log(x+1,2)", "ambiguous")]
    [InlineData("max(0,5x, y)", "ambiguous")]
    [InlineData("1,000x", "thousands")]
    [InlineData("|x - 2|y| + 1|", "ambiguous")]
    [InlineData("x // 2", "ambiguous")]
    [InlineData("xy", "x*y")]
    [InlineData("sinx", "sin(x)")]
    [InlineData("х^2", "Cyrillic")]
    [InlineData("сos(x)", "Cyrillic")]
    [InlineData("x + height", "height in [a, b]")]
    [InlineData("sqtr(x)", "sqrt")]
    [InlineData("1/sqtr(x)", "sqrt")]
    [InlineData("v1", "v[1]")]
    [InlineData("v(1)", "v[1]")]
    [InlineData("v[4]", "from 1 to 3")]
    [InlineData("v[x]", "constant integer")]
    [InlineData("sin(x", "never closed")]
    [InlineData("x)", "closes nothing")]
    [InlineData("x +", "ends here")]
    [InlineData("1 000", "operator is missing")]
    [InlineData("[x + 1]*2", "round brackets")]
    [InlineData("x!", "factorial")]
    [InlineData("x + inf", "only be a bound")]
    [InlineData("x^2 = 1", "must be a formula")]
    [InlineData("atan2(x)", "takes 2 arguments")]
    [InlineData("if(x, 1, 2)", "comparison")]
    [InlineData("if(x > 0 and y > 0, 1, 2)", "nest if")]
    [InlineData("x^(sqrt(2)^2)", "is an integer")]
    public void RefusesTheRestWithTheWayOut(string typed, string explanation) =>
        Reading.AssertRefused(() => Read(typed), explanation);

    [Fact]
    public void ADecimalIsExact() => Assert.Equal("0", Read("0.1 + 0.2 - 0.3").Exact?.ToString());

    private static Expression Read(string formula) => Model.FromStatements(Goal.Minimize, formula, Statements).Objective!;
}
