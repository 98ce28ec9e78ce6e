namespace Infimum.Studies;

/// <summary>The papers' test functions, with misprints repaired. The solver never reads the optima; a test proves each.</summary>
internal static class PaperFunctions
{
    private const string Panov = "Panov";
    private const string Velichko = "Velichko";
    private const string Panovsky = "Panovsky";
    private const string Laboratory = "laboratory guide";

    private const string Waves = "minimize 0.5*(x^2 + y^2)*(2*0.8 + 0.8cos(1.5x)*cos(3.14y) + 0.8cos(sqrt(5)*x)*cos(3.5y))";

    public static IReadOnlyList<Example> All { get; } =
    [
        new("quartic", Panov, ["x in [-1, 1]", "minimize 4x^4 - 3x^3 + 2x^2 - x"], -0.17363777121566636, [0.35456314685585]),
        new("price-5", Panov, ["x in [-5, 5]", "y in [-2, 6]", "minimize (2x^3*y - y^3)^2 + (6x - y^2 + y)^2"],
            0, [0, 0], [2, 4]),
        new("rastrigin-10", Panov, [Square(10), "minimize x^2 + y^2 - cos(18x) - cos(18y)"], -2, [0, 0]),
        new("griewank-2", Panov, [Square(10), "minimize (x^2 + y^2)/200 - cos(x)*cos(y/sqrt(2)) + 1"], 0, [0, 0]),
        new("rosenbrock-4", Panov, [Square(10), "minimize 100*(x^2 - y^2)^2 + (x - 1)^2"], 0, [1, -1], [1, 1]),
        new("mccormick", Velichko, ["x in [-1.5, 4]", "y in [-3, 4]", "minimize sin(x + y) + (x - y)^2 - 1.5x + 2.5y + 1"],
            -(Math.Sqrt(3) / 2) - (Math.PI / 3), [0.5 - (Math.PI / 3), -0.5 - (Math.PI / 3)]),
        new("easom", Velichko, ["x in [2, 4]", "y in [3, 5]", "minimize -cos(x)*cos(y)*exp(-(x - pi)^2 - (y - pi)^2)"],
            -1, [Math.PI, Math.PI]),
        new("camel", Velichko, ["x in [-3, 3]", "y in [-2, 2]", "minimize 4x^2 - 2.1x^4 + x^6/3 + x*y - 4y^2 + 4y^4"],
            -1.0316284534898774, [-0.08984201310031806, 0.7126564030207396], [0.08984201310031806, -0.7126564030207396]),
        new("sphere", Panovsky, [Square(100), "minimize x^2 + y^2"], 0, [0, 0]),
        new("skew", Panovsky, [Square(100), "minimize x^2 + (x + y)^2"], 0, [0, 0]),
        new("schwefel", Panovsky, [Square(500), "minimize -x*sin(sqrt(abs(x))) - y*sin(sqrt(abs(y)))"],
            -837.9657745448674, [420.96874635998205, 420.96874635998205]),
        new("rosenbrock", Panovsky, [Square(5), "minimize 5*(y - x^2)^2 + (x - 1)^2"], 0, [1, 1]),
        new("rastrigin", Panovsky, [Square(5), "minimize 20 - (-x^2 + 10cos(2pi*x)) - (-y^2 + 10cos(2pi*y))"], 0, [0, 0]),
        new("lab-1", Laboratory, [Square(16), "minimize 0.1x^2 + 0.1y^2 - 4cos(0.8x) - 4cos(0.8y) + 8"], 0, [0, 0]),
        new("lab-2", Laboratory,
            [
                Square(16),
                "let A = x*cos(pi/2) - y*sin(pi/2)",
                "let B = x*sin(pi/2) + y*cos(pi/2)",
                "minimize (0.1*1.5*A)^2 + (0.1*0.8*B)^2 - 4cos(0.8*1.5*A) - 4cos(0.8*0.8*B) + 8",
            ],
            0, [0, 0]),
        new("lab-3", Laboratory, [Square(16), "minimize -10/(0.005*(x^2 + y^2) - cos(x)*cos(y/sqrt(2)) + 2) + 10"], 0, [0, 0]),
        new Example("lab-4", Laboratory, [Square(5), "minimize -100/(100*(x^2 - y)^2 + (1 - x)^2 + 1) + 100"], 0, [1, 1])
            .Repaired("the guide omits the square of x^2 - y and the + 1, and prints the box as [5; 5]."),
        new("lab-5", Laboratory, [Square(10), "minimize (1 - sin(sqrt(x^2 + y^2))^2)/(1 + 0.001*(x^2 + y^2))"],
            0, [Math.PI / 2, 0]),
        new("lab-6", Laboratory, ["x, y in [-2.5, 2.5]", Waves], 0, [0, 0]),
        new("lab-7", Laboratory, [Square(5), Waves], 0, [0, 0]),
        new Example("lab-8", Laboratory, [Square(4), "minimize x^2*abs(sin(2x)) + y^2*abs(sin(2y)) - 1/(5x^2 + 5y^2 + 0.2) + 5"],
            0, [0, 0]).Repaired("the guide's text has lost the absolute values of the two sines."),
        new Example("lab-9", Laboratory,
            [
                Square(4),
                "minimize 0.5*(x^2 + x*y + y^2)*(1 + 0.5cos(1.5x)*cos(3.2x*y)*cos(3.14y) + 0.5cos(2.2x)*cos(4.8x*y)*cos(3.5y))",
            ],
            0, [0, 0]).Repaired("the guide prints the box as [-0; 4], which is taken as [-4, 4]."),
        new("lab-10", Laboratory,
            [
                "x, y in [0, 4]",
                "let z(t) = -1/((t - 1)^2 + 0.2) - 1/(2*(t - 2)^2 + 0.15) - 1/(3*(t - 3)^2 + 0.3)",
                "minimize -z(x)*z(y)",
            ],
            -60.91895051478087, [1.9951554565964069, 1.9951554565964069]),
    ];

    private static string Square(int halfSide) => FormattableString.Invariant($"x, y in [-{halfSide}, {halfSide}]");
}
