using System.Collections;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using Infimum.Checker;

namespace Infimum.Tests.Certificates;

/// <summary>Makes certificates item by item, as the format's page says, with no help from the writer.</summary>
internal static class ProofBytes
{
    /// <summary>An int, a code or a flag is a whole number, and a sequence is its items with no count.</summary>
    public static byte[] Of(params object[] items) => [.. items.SelectMany(Encode)];

    public static object[] List(params object[] items) => [items.Length, items];

    public static byte[] Pack(byte[] content)
    {
        using var file = new MemoryStream();
        file.Write("infimum-proof 1\n"u8);
        using (var packer = new GZipStream(file, CompressionLevel.Fastest))
        {
            packer.Write(content);
        }

        return file.ToArray();
    }

    public static byte[] FileOf(Certificate certificate)
    {
        using var file = new MemoryStream();
        certificate.WriteTo(file);
        return file.ToArray();
    }

    public static byte[] Unpack(byte[] file)
    {
        using var content = new MemoryStream();
        using var unpacker = Input.Unpack(new MemoryStream(file));
        unpacker.CopyTo(content);
        return content.ToArray();
    }

    public static Input Read(params object[] items) => new(new MemoryStream(Of(items)), new(TimeSpan.FromMinutes(1), default));

    public static Verdict Check(params object[] items) => CheckFile(Pack(Of(items)));

    public static Verdict CheckFile(byte[] file) =>
        ProofChecker.Check(new MemoryStream(file), cancellation: TestContext.Current.CancellationToken);

    private static byte[] Encode(object item) => item switch
    {
        byte[] bytes => bytes,
        int number => number < 128 ? [(byte)number] : [(byte)(number | 128), .. Encode(number >> 7)],
        bool or Enum => Encode(Convert.ToInt32(item, CultureInfo.InvariantCulture)),
        double number => BitConverter.GetBytes(number),
        Segment range => Of(range.Lower, range.Upper),
        Fraction number => [.. Counted(number.Numerator.ToByteArray()), .. Counted(number.Denominator.ToByteArray())],
        string name => Counted(Encoding.UTF8.GetBytes(name)),
        _ => [.. ((IEnumerable)item).Cast<object>().SelectMany(Encode)],
    };

    private static byte[] Counted(byte[] bytes) => [.. Encode(bytes.Length), .. bytes];
}
