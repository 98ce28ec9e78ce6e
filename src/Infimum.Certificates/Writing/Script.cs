using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Infimum.Checker;

namespace Infimum.Certificates;

/// <summary>A stretch of a certificate, before it is compressed. Its end can be taken back.</summary>
internal sealed class Script
{
    private readonly List<byte> bytes = [];

    public int Length { get => bytes.Count; set => CollectionsMarshal.SetCount(bytes, value); }

    public Script Whole(int number)
    {
        for (; number >= 128; number >>= 7)
        {
            bytes.Add((byte)(number | 128));
        }

        bytes.Add((byte)number);
        return this;
    }

    public Script Flag(bool holds) => Whole(holds ? 1 : 0);

    public Script Code(Step step) => Whole((int)step);

    public Script Code(Term term) => Whole((int)term);

    public Script Real(double number)
    {
        Span<byte> own = stackalloc byte[8];
        BinaryPrimitives.WriteDoubleLittleEndian(own, number);
        bytes.AddRange(own);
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
        bytes.AddRange(other.bytes);
        return this;
    }

    public void CopyTo(Stream target) => target.Write(CollectionsMarshal.AsSpan(bytes));

    public MemoryStream Open() => new([.. bytes]);

    private Script Block(byte[] block)
    {
        Whole(block.Length).bytes.AddRange(block);
        return this;
    }
}
