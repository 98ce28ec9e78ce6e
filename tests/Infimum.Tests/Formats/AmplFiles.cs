using System.Text;

namespace Infimum.Tests.Formats;

/// <summary>Small .nl files. A semicolon stands for the end of a line.</summary>
internal static class AmplFiles
{
    /// <summary>Maximise x y + k with the defined variable x^2 + y^2 in [1, 2] and x + k at most 3.5: 3 + sqrt(7)/4.</summary>
    public static string Mixed { get; } = Of(
        "V3 0 0;o0;o5;v0;n2;o5;v1;n2;C0;v3;C1;n0;O0 1;o2;v0;v1;d1;0 0.5;x2;0 0.25;1 9;r;0 1 2;1 3.5;b;0 0.1 2;0 0 2;0 0 5;k2;2;3;"
        + "J0 2;0 0;1 0;J1 2;0 1;2 1;G0 3;0 0;1 0;2 1",
        sizes: "3 2 1 1 0", kinds: "1 1", nonlinear: "2 2 2", discrete: "0 1 0 0 0", entries: "4 3", defined: "0 1 0 0 0");

    public static string Of(
        string body, string sizes = "1 0 1 0 0", string kinds = "0 1", string nonlinear = "0 0 0", string machine = "0 0 0 1",
        string discrete = "0 0 0 0 0", string entries = "0 0", string defined = "0 0 0 0 0", string first = "g3 1 1 0") =>
        $"{first}\t# a comment; {sizes}; {kinds}; 0 0; {nonlinear}; {machine}; {discrete}; {entries}; 0 0; {defined};{body};"
            .Replace(';', '\n');

    /// <summary>Minimise -2 + 70000 + sin(x) + 3 x for x from the double 0.1 up.</summary>
    public static byte[] Binary(bool isBigEndian)
    {
        object[] items =
        [
            'S', 4, 1, 3, 'a', 'b', 'c', 0, 2.5, 'O', 0, 0, 'o', 54, 3, 's', (short)-2, 'l', 70_000, 'o', 41, 'v', 0,
            'x', 1, 0, 0.5, 'b', '0', 0.1, double.PositiveInfinity, 'k', 0, 'G', 0, 1, 0, 3.0,
        ];
        var header = Of("", first: "b3 1 1 0", machine: isBigEndian ? "0 0 2 1" : "0 0 1 1", entries: "0 1")[..^1];
        return [.. Encoding.ASCII.GetBytes(header), .. items.SelectMany(item => Bytes(item, isBigEndian))];
    }

    private static byte[] Bytes(object item, bool isBigEndian)
    {
        var bytes = item switch
        {
            char key => [(byte)key],
            short small => BitConverter.GetBytes(small),
            int whole => BitConverter.GetBytes(whole),
            _ => BitConverter.GetBytes((double)item),
        };
        bytes.AsSpan(0, isBigEndian == BitConverter.IsLittleEndian ? bytes.Length : 0).Reverse();
        return bytes;
    }
}
