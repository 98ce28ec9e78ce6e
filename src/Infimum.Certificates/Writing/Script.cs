using System.Text;
using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>A stretch of a certificate, before it is compressed. Its end can be taken back.</summary>
internal sealed class Script
{
    private readonly MemoryStream bytes = new();

    public long Length { get => bytes.Length; set => bytes.SetLength(value); }

    public Script Whole(int number)
    {
        for (; number >= 128; number >>= 7)
        {
            bytes.WriteByte((byte)(number | 128));
        }

        bytes.WriteByte((byte)number);
        return this;
    }

    public Script Flag(bool holds) => Whole(holds ? 1 : 0);

    public Script Code(Step step) => Whole((int)step);

    public Script Code(Term term) => Whole((int)term);

    public Script Real(double number)
    {
        Span<byte> own = stackalloc byte[8];
        System.Buffers.Binary.BinaryPrimitives.WriteDoubleLittleEndian(own, number);
        bytes.Write(own);
        return this;
    }

    public Script Range(Segment range) => Real(range.Lower).Real(range.Upper);

    public Script Exact(Fraction number) => Block(number.Numerator.ToByteArray()).Block(number.Denominator.ToByteArray());

    public Script Name(string name) => Block(Encoding.UTF8.GetBytes(name));

    public Script List(IReadOnlyCollection<int> numbers) => numbers.Aggregate(Whole(numbers.Count), (_, number) => Whole(number));

    public Script Point(Witness witness)
    {
        foreach (var (kind, exact, range) in witness.Coordinates)
        {
            Whole((int)kind);
            _ = kind == Given.Fraction ? Exact(exact!) : kind == Given.Unknown ? Range(range) : this;
        }

        return List(witness.Equations);
    }

    public Script Append(Script other)
    {
        other.CopyTo(bytes);
        return this;
    }

    public void CopyTo(Stream target) => bytes.WriteTo(target);

    public MemoryStream Open() => new(bytes.GetBuffer(), 0, (int)bytes.Length, writable: false);

    private Script Block(byte[] block)
    {
        Whole(block.Length).bytes.Write(block);
        return this;
    }
}
