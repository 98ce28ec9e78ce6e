using System.IO.Compression;
using System.Numerics;
using System.Text;

namespace Infimum.Checker;

/// <summary>The items of a certificate, in order. Whatever is not as the format says is an <see cref="InvalidDataException"/>.</summary>
internal sealed class Input(Stream content, Budget budget)
{
    private readonly byte[] buffer = new byte[1 << 14];
    private int next, end;
    private uint length;

    /// <summary>The first line of a file of this version.</summary>
    public static ReadOnlySpan<byte> Signature => "infimum-proof 1\n"u8;

    public Budget Budget => budget;

    /// <summary>Reads the first line of a file, and returns what follows it, unpacked.</summary>
    public static GZipStream Unpack(Stream file)
    {
        var line = new byte[Signature.Length];
        file.ReadAtLeast(line, line.Length, throwOnEndOfStream: false);
        Refusal.Unless(
            line.AsSpan().StartsWith(Signature[..^2]),
            "it does not begin with \"infimum-proof\", so it is some other kind of file, or was saved as text");
        Refusal.Unless(line[^1] != '\r', "its line ends were changed as if it were text; copy it byte for byte");
        Refusal.Unless(Signature.SequenceEqual(line), "it is not of format 1, and needs a later checker");
        return new(file, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>Nothing may follow. The unpacking does not notice a file that lacks its last bytes, but they give its length.</summary>
    public void RequireEnd(Stream file)
    {
        Refusal.Unless(next == end && !Fill(), "something follows the end of its proof");
        if (file.CanSeek)
        {
            file.Seek(-4, SeekOrigin.End);
            file.ReadExactly(buffer, 0, 4);
            Refusal.Unless(BitConverter.ToUInt32(buffer) == length, "its last bytes are missing or damaged");
        }
    }

    public byte Byte()
    {
        Refusal.Unless(next < end || Fill(), "it ends too early");
        return buffer[next++];
    }

    public bool Flag() => Below(2) == 1;

    /// <summary>A whole number, in groups of seven bits from the lowest up.</summary>
    public int Below(int limit)
    {
        var (number, shift, group) = (0L, 0, 128);
        for (; group >= 128 && shift < 35; shift += 7)
        {
            number |= ((group = Byte()) & 127L) << shift;
        }

        Refusal.Unless(group < 128 && number < limit, "a count, a code or the number of a node is out of range");
        return (int)number;
    }

    public T[] List<T>(int most, Func<T> item) => [.. Enumerable.Range(0, Below(most + 1)).Select(_ => item())];

    public double Extended()
    {
        var bits = 0L;
        for (var shift = 0; shift < 64; shift += 8)
        {
            bits |= (long)Byte() << shift;
        }

        var number = BitConverter.Int64BitsToDouble(bits);
        Refusal.Unless(!double.IsNaN(number), "a number is NaN");
        return number;
    }

    public double Finite()
    {
        var number = Extended();
        Refusal.Unless(double.IsFinite(number), "a number that must be finite is not");
        return number;
    }

    public Segment Range()
    {
        var range = new Segment(Extended(), Extended());
        Refusal.Unless(!range.IsEmpty && range.Lower < Segment.Infinity && range.Upper > -Segment.Infinity, "a range holds no number");
        return range;
    }

    public Fraction Fraction()
    {
        BigInteger numerator = new(List(Operations.MostBits / 8, Byte)), denominator = new(List(Operations.MostBits / 8, Byte));
        Refusal.Unless(denominator.Sign > 0, "a denominator is not positive");
        budget.Hold((numerator.GetByteCount() + denominator.GetByteCount()) / 4);
        return new(numerator, denominator);
    }

    public string Name() => Encoding.UTF8.GetString(List(Budget.MostNameBytes, Byte));

    private bool Fill()
    {
        budget.Watch();
        try
        {
            (next, end) = (0, content.Read(buffer));
        }
        catch (InvalidDataException)
        {
            Refusal.Unless(false, "its compressed data are damaged");
        }

        length += (uint)end;
        return end > 0;
    }
}
