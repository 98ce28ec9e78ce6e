using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using static Infimum.Tests.Formats.Reading;

namespace Infimum.Tests.Fuzzing;

/// <summary>Damages valid inputs. One to three changes leave enough intact to get past a reader's first checks.</summary>
internal sealed partial class Mutator(Random random)
{
    private const int LongestInput = 1 << 20;

    private static readonly string[] Numbers =
    [
        "0", "1", "2", "3", "-1", "-0", "0.5", "0,5", "1,234", "1.234", ".", "1e", "1e15", "1e16", "1e308", "-1e308", "1e309", "1e-324",
        "1e999", "1e-999", "1e1001", "1e99999999999", "100000000", "2147483647", "2147483648", "-2147483648", "9007199254740993",
        "9223372036854775807", "inf", "-inf", "oo", "nan", "pi", new('9', 390), "0." + new string('3', 1990), new('1', 2001),
    ];

    private static readonly string[] Marks =
    [
        .. "()[]|,;:=<>+-*/^'\"#?_. \t\n\r\0\u001B\u00A0\uFEFF\uD835\uDC65²⁻₁√π∞≤…х".Select(mark => $"{mark}"),
        "..",
        "\U0001D465",
    ];

    private static readonly (string Opening, string Closing)[] Wrappers =
        [("(", ")"), ("[", "]"), ("-", ""), ("sin(", ")"), ("", "^2"), ("2^", ""), ("|", "|"), ("√", ""), ("", "'"), ("o16\n", "")];

    private static readonly int[] Integers = [0, 1, 2, 3, -1, -2, 255, 10_000, 1 << 21, 200_000_000, int.MaxValue, int.MinValue];

    private static readonly double[] Reals =
    [
        0, -0.0, 1, -1, 0.5, 7, 1e18, -1e300, double.Epsilon, double.MaxValue, double.NaN, double.PositiveInfinity, double.NegativeInfinity,
    ];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UnicodeEncoding(false, false),
        CodePagesEncodingProvider.Instance.GetEncoding(1251)!, CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    ];

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public bool OneIn(int count) => random.Next(count) == 0;

    /// <summary>One of the seeds with its words changed.</summary>
    public string Text(IReadOnlyList<string> seeds)
    {
        var words = Words(Pick(seeds));
        for (var change = Changes(); change > 0 && words.Count is > 0 and < LongestInput / 8; change--)
        {
            Change(words, OneIn(2) ? words : Words(Pick(seeds)));
        }

        var text = string.Concat(words);
        return text[..Math.Min(text.Length, LongestInput)];
    }

    /// <summary>One of the seeds with some of a language's words put in, before a word of its own or in its place.</summary>
    public string Text(IReadOnlyList<string> seeds, IReadOnlyList<string> vocabulary)
    {
        var words = Words(Pick(seeds));
        for (var change = Changes(); change > 0; change--)
        {
            var (place, word) = (random.Next(words.Count), Pick(vocabulary) + (OneIn(2) ? " " : ""));
            words[place] = Repeat(word, OneIn(4) ? Times() : 1) + (OneIn(2) ? words[place] : "");
        }

        return string.Concat(words);
    }

    /// <summary>A file of damaged text, or a damaged file of text in some encoding.</summary>
    public byte[] File(IReadOnlyList<string> seeds)
    {
        var encoding = Pick(Encodings);
        return OneIn(4) ? Bytes([.. encoding.GetPreamble(), .. encoding.GetBytes(Pick(seeds))]) : Encoding.UTF8.GetBytes(Text(seeds));
    }

    /// <summary>A copy with its bytes changed.</summary>
    public byte[] Bytes(byte[] seed)
    {
        byte[] bytes = [.. seed];
        for (var change = Changes(); change > 0 && bytes.Length >= sizeof(double); change--)
        {
            var (place, from) = (random.Next(bytes.Length - sizeof(double) + 1), random.Next(seed.Length));
            var splice = seed[from..Math.Min(seed.Length, from + 1 + random.Next(24))];
            switch (random.Next(16))
            {
                case 0:
                    bytes = bytes[..place];
                    break;
                case 1:
                    bytes = [.. bytes[..place], .. bytes[Math.Min(bytes.Length, place + splice.Length)..]];
                    break;
                case 2:
                    bytes = [.. bytes[..place], .. Enumerable.Repeat(splice, Times()).SelectMany(each => each), .. bytes[place..]];
                    break;
                case < 6:
                    BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(place), Pick(Integers));
                    break;
                case < 10:
                    BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(place), Pick(Reals));
                    break;
                case < 12:
                    bytes[place] += (byte)(OneIn(2) ? 1 : -1);
                    break;
                case < 14:
                    bytes[place] ^= (byte)(1 << random.Next(8));
                    break;
                default:
                    bytes[place] = (byte)random.Next(256);
                    break;
            }
        }

        return bytes;
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?|\p{L}+|.", RegexOptions.Singleline)]
    private static partial Regex Word();

    private static List<string> Words(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    private int Changes() => OneIn(2) ? 1 : random.Next(2, 4);

    private int Times() => OneIn(8) ? Pick([100, 999, 1001, 20_000]) : random.Next(1, 4);

    private void Change(List<string> words, List<string> donor)
    {
        var (place, from) = (random.Next(words.Count), random.Next(donor.Count));
        var (length, splice) = (Math.Min(words.Count - place, random.Next(1, 8)), donor[from..Math.Min(donor.Count, from + 12)]);
        switch (random.Next(12))
        {
            case 0:
                words.RemoveRange(place, OneIn(2) ? length : words.Count - place);
                break;
            case 1:
                words.InsertRange(place, splice);
                break;
            case 2:
                var run = string.Concat(words.GetRange(place, length));
                words.Insert(place, Repeat(run, Math.Min(Times(), LongestInput / (run.Length + 1))));
                break;
            case 3:
                var ((opening, closing), depth) = (Pick(Wrappers), Times());
                place = Next(words, place, char.IsLetterOrDigit);
                words[place] = Repeat(opening, depth) + words[place] + Repeat(closing, depth);
                break;
            case 4:
                words[place] = Pick(Marks) + (OneIn(2) ? words[place] : "");
                break;
            case 5:
                words[place] = OneIn(2) ? donor[from] : "";
                break;
            case < 9:
                words[Next(words, place, char.IsAsciiDigit)] = Pick(Numbers);
                break;

            // A word for another of its kind keeps the syntax, and so reaches what lies behind the parser.
            default:
                var isOfKind = Pick<Func<char, bool>>([char.IsLetter, char.IsAsciiDigit, "+-*/^".Contains]);
                words[Next(words, place, isOfKind)] = donor[Next(donor, from, isOfKind)];
                break;
        }
    }

    private static int Next(List<string> words, int place, Func<char, bool> isWanted) =>
        Math.Max(place, words.FindIndex(place, word => word.Length > 0 && isWanted(word[0])));
}
