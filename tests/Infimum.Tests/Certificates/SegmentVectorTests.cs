using Infimum.Checker;
using Infimum.Tests.Intervals;
using Infimum.Tests.Support;

namespace Infimum.Tests.Certificates;

/// <summary>The checker's arithmetic against the public test vectors for IEEE 1788.</summary>
public class SegmentVectorTests
{
    private static readonly Lazy<ILookup<string, ItlCase>> Cases =
        new(() => ItlCase.ReadFolder(Requirements.Shared("data/itl")).Where(c => !c.IsDecorated).ToLookup(c => c.Operation));

    private static readonly Dictionary<string, Func<ItlCase, Segment>> Others = new()
    {
        ["recip"] = c => 1 / Operand(c, 0),
        ["pown"] = c => Segment.Power(Operand(c, 0), c.LastInteger()),
        ["intersection"] = c => Operand(c, 0).Meet(Operand(c, 1)),
        ["convexHull"] = c => Operand(c, 0).Join(Operand(c, 1)),
        ["mulRev"] = c => Segment.Entire.Cofactor(Operand(c, 1), Operand(c, 0)),
        ["mulRevTen"] = c => Operand(c, 2).Cofactor(Operand(c, 1), Operand(c, 0)),
    };

    public SegmentVectorTests()
    {
        Mpfr.Require();
        Requirements.Shared("data/itl");
    }

    public static TheoryData<string> Names => [.. SegmentOperation.All.Keys, .. Others.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ResultsHoldWhatTheVectorsList(string name)
    {
        Assert.NotEmpty(Cases.Value[name]);
        Assert.All(Cases.Value[name], c =>
        {
            var result = Others.TryGetValue(name, out var run) ? run(c) : SegmentOperation.All[name].Run(Operand(c, 0), Operand(c, 1));
            var expected = Of(ItlCase.Bare(c.Results[0]));

            // The one departure from the standard: 0^0 is 1.
            expected = name == "pow" && Operand(c, 0).Contains(0) && Operand(c, 1).Contains(0) ? expected.Join(1) : expected;
            Assert.True(expected.IsEmpty ? result.Is(Segment.Empty) : result.Contains(expected), $"{c.Source} gave {result}");
        });
    }

    internal static Segment Of(Interval x) => x.IsEmpty ? Segment.Empty : new(x.Lower, x.Upper);

    private static Segment Operand(ItlCase c, int index) => Of(c.Set(index));
}
