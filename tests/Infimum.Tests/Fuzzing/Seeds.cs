using Infimum.Tests.Formats;
using Infimum.Tests.Support;

namespace Infimum.Tests.Fuzzing;

/// <summary>Small valid inputs that between them use each reader's whole grammar.</summary>
internal static class Seeds
{
    private const int LargestFile = 4096;
    private const int MostFiles = 20;

    public static string[] Models { get; } =
    [
        """
        let n = 3
        x[1..n], y in [0,5; pi]   # a comment
        let f(t) = |t|²
        0 <= z <= 1
        minimize sum(f(x[i]) for i in 1..n) + if(y < 1, √z, sin y)
        x[i] <= y for i in 1..2
        """,
        """
        let w = [[1, 2.5], [3, 4]]
        let g(k, t) = if(k < 1, t, t * g(k - 1, t))
        m[i, 1..2] in [-i, 2] for i in 1..2
        k in -2..5; u in (-inf, 1]
        maximize: prod(m[i, j] + w[i][j] for i in 1..2, j in 1..2) - g(2, k) + exp(u)
        subject to m[1,1] * m[2,2] in [0.1, 3]
        max(k, u, 1) / 2 >= log(u^2 + 2, 10)
        """,
        """
        x[1..2] ∈ [−2,5; 2,5]
        θ ≥ 0
        θ ≤ 2π
        min 0,1x₁² + x_2·cos(0,8θ) − sin^2(θ) + Math.Pow(e, x₁) + np.tanh(θ)**3 + atan2(x₁, 3) + floor(θ)⁻¹
        """,
        "x, y in [-2, 2]\nx^2 + y^2 = 1\ntan(x) = asin(y) * sign(x) + ln(2) / sqrt(3)",
        .. Files(".ifm"),
    ];

    public static string[] Arguments { get; } =
    [
        "=sin(x+y) + (x-y)^2 - 1.5x + 2.5y + 1\nx in [-1.5, 4]\ny in [-3, 4]\nx + y <= 1",
        "-sum(x[i]^i / cosh(k) for i in 1..n)\nlet n = 2\nx[1..n] in [0, 1]\nk in 1..3",
    ];

    public static string[] Pasted { get; } =
    [
        """
        \begin{aligned} \min_{y \in [1, 2]} \; & \sum_{i=1}^{2} \frac{x_i^{2}}{\sqrt[5]{y}} + \left|x_{2-1} - \alpha\right| \\
        \text{s.t.} & \log_2 y \le \sin^2\left(30^\circ y\right) \cdot \lfloor y \rfloor \end{aligned}
        x[1..2] in [0, 1]
        $\alpha \in \left(0, 1{,}5\right]$
        """,
        @"a, b \in \mathbb{R}; \max \frac1a - \sqrt{ab} + \max\{a, \operatorname{exp}(b)\} - \prod_{k=1}^2 e^{k b}",
        "x, y in [1, 2]\nminimize Log[2,x] + E^ArcTan[x, y] Sin[3 Degree] + np.where(x > 1, cosd(y), scipy.special.expit(x))",
    ];

    public static string[] Latex { get; } =
    [
        @"x, y \in [1, 2]; \min \dfrac{\sqrt[3]{x}}{1 + e^{-y}} + \bigl(\ln x\bigr)^{2} \times \lceil y \rceil - \arctan x",
        @"x \in [0, \frac{\pi}{2}]; \max \left\lvert \cos 2x \right\rvert \div 3 + \mathrm{sin}\,x \quad \text{s.t.} \quad x \geq 0.5",
        .. Pasted[..2],
    ];

    public static string[] LatexCommands { get; } = """
        \frac \tfrac \sqrt \sqrt[ \left \right \left. \left\{ \right\} \{ \} { } {} \sum \sum_ \prod^ \limits \min_ \max \log_ \exp
        \begin{cases} \end{cases} \begin{array}{l} \end \text \text{ \operatorname \mathbb{Z} \mathbf \hat \bar \over \binom \int \infty
        \forall \dots \ldots \in \le \ne \pm \circ \| \lfloor \rceil \\ \, \ & $ $$ \[ \] _ ^ %
        """.Split([' ', '\n']);

    public static string[] Points { get; } = ["x=1, y=-2e3", "x[1]=0,5; x[2,1]=pi/2; z=sum(i^2 for i in 1..3)"];

    public static string[] Syntheses { get; } =
    [
        "x in [0, 2]\nk in 1..3\nlet functions = [x, k*x, x^2, 1/x]\nlet targets = [1, 3]\nx + k <= 4",
        "x[1..2] in [1, 2]\nlet functions = [x[1]^i + x[2] for i in 1..3]\nlet targets = [i/2 for i in 1..2]",
    ];

    public static string[] Equations { get; } =
    [
        "y = a*exp(-b*t)\na in [0, 5]\nb in [0, 2]",
        "ln(y) = sum(c[i] * f(t, i) for i in 1..2)\nlet f(u, k) = u^k\nc[1..2] in [-3, 3]\nc[1] + c[2] <= 1",
    ];

    public static string[] Minibex { get; } =
    [
        """
        constants c[2] = (1; [2, 3]); r in <1, 0.5>; h = #3ff0000000000000;
        variables x[2] in [0, oo]; y in [-5, 5];
        function f(t) s = t^2; return s + sqr(t); end
        minimize c' * x + sum(i = 1:2, f(x(i))); // a comment
        constraints for j = 1:2; x(j) <= y; end integer(y); (x[0] + h in [mid(r), sup(r)]); end
        """,
        """
        Constants A[2][2] = ((1, 2); (3, 4)); B[2][1][2] = ((1, 2); (3, 4));
        Variables x[2] in ([-1, 1]; [0, 2]), m[2][2] in [0, 1]; /* a matrix */
        function g(v[2]) return (v(1) * v(2); chi(v(1), max(v(2), 0), atan2(v(1), 3))); end
        Constraints z = A * x - g(x); z = (0; 1); B(1) * m(:, 1) >= -pi; m(1:2, 2)' * x / 2 = [0, 1]; diff(g(x), x) * x <= 3; End
        """,
        .. Files(".bch"),
    ];

    public static string[] Ampl { get; } =
    [
        AmplFiles.Mixed,
        AmplFiles.Of(
            "S4 1 scale;0 2.5;O0 0;o54;3;o35;o21;o29;v0;n0;o34;o24;v0;n1;n4;s5;o64;2;n1;n-1;n2;v0;o11;2;o4;v0;l3;o43;v0;b;0 0.5 2"),
        .. Files(".nl"),
    ];

    public static string[] Mps { get; } =
    [
        """
        * a comment
        NAME demo
        OBJSENSE
            MAX
        ROWS
         N cost
         L cap
         G low
         E mix
         N spare
        COLUMNS
         M 'MARKER' 'INTORG'
         k cost 3 cap 1.5
         M 'MARKER' 'INTEND'
         x cost 1 low 2
         x mix 1
         y cap 1 mix -1e0
         z spare 1
        RHS
         R cap 10 low 1
         R cost -2
        RANGES
         S mix 4
        BOUNDS
         UI B k 5
         UP B x 4.5
         MI B y
         BV B z
        SOS
         S2 SOS s 1
         x:1
         k 2
         z 3
        QMATRIX
         x x -2
         x y 1
         y x 1
        QCMATRIX cap
         y y 1
        ENDATA
        """,
        """
        ROWS
         N  my cost
         G  row 1
        COLUMNS
            my x      my cost   3              row 1     2
        RHS
                      row 1     4
        QUADOBJ
            my x      my x      2
        ENDATA
        """,
        .. Files(".mps"),
    ];

    public static string[] Lp { get; } =
    [
        """
        \ a comment
        Maximize
         obj: 1 + 2 x - y[0,-1] + 3 k + [ 2 x ^ 2 - 4 x * k ] / 2
        Subject To
         c: -1 <= x - 1.5e0 y[0,-1] <= 1.5
         q: b + [ x ^ 2 + k * k ] =< 20
         x + k = 2
        Lazy Constraints
         l: x >= -3
        Bounds
         x free
         -inf <= y[0,-1] <= 2
         k <= 5
        Generals
         k
        Binaries
         b
        SOS
         s: S1:: b:1 k:2
        End
        """,
        "min\n2 a + 3 b\nst\na + b >= 1\nbounds\n1 <= a <= 4\nb = 2\nend\n",
        .. Files(".lp"),
    ];

    public static byte[][] BinaryAmpl { get; } = [AmplFiles.Binary(isBigEndian: false), AmplFiles.Binary(isBigEndian: true)];

    public static string[] Intervals { get; } =
    [
        "0.1", "-2/3", "0x1.8p3", "[1, 2.5e3]", "[-inf, 0x.Fp-2]", "[0,]", "[empty]", "[ entire ]", "3.56?1", "-10??ue2", "2.5?d", "[1/3]",
    ];

    public static string[] DecoratedIntervals { get; } = ["[1, 2]_com", "[0, inf]_dac", "3.5?2_def", "[]_trv", "[nai]", .. Intervals];

    public static string[] Tables { get; } =
    [
        "t,y,w\n0,4.2,1\n1,2.5,2\n2,1.4,1\n3,0.9,0.5\n",
        "Опыт 1\r\n\r\nt (s);y, mm;w;note\r\n[s];[mm];;\r\n0;1 234,5;1;\"a; \"\"b\"\"\"\r\n1,5;−5E-1;2;\r\n2;1,234;3;x\r\n",
        "# t   y [V]   w\n---   ---   ---\n 0    4.2    1\n# a comment\n 1    2.5d0    2\n 2    1.400    1\n",
        "sep=|\nt|y|w\n1|\"1,234.5\"|1\n2|1,234|1\n",
        "t\ty\tw\n1\t2\t1\n3\t4\t1\n",
    ];

    public static string[] SheetMarkup { get; } =
    [
        " t='s'", " t='b'", " t='d'", " s='9'", "<c r='XFD1'><v>1</v></c>", "<row r='1048576'><c><v>1</v></c></row>", "<row/>", "<c/>",
        "<f>", "<dimension ref='A1:XFD1048576'/>", "&#0;", "&#27;", "_x001B_", "<![CDATA[", "ZZZZZZ",
    ];

    public static string[] AnyTables { get; } = [.. Tables, .. Files(".csv")];

    /// <summary>The examples with an extension, and the small files of the folder that the environment names.</summary>
    private static IEnumerable<string> Files(string extension) =>
        new[] { Path.Combine(Requirements.RepositoryRoot, "examples"), Environment.GetEnvironmentVariable("INFIMUM_FUZZ_SEEDS") }
            .OfType<string>()
            .SelectMany(folder => Directory.GetFiles(folder, "*" + extension, SearchOption.AllDirectories).Order(StringComparer.Ordinal)
                .Where(path => new FileInfo(path).Length <= LargestFile).Take(MostFiles))
            .Select(File.ReadAllText);
}
