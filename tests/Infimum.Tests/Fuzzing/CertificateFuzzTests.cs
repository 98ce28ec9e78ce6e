using Infimum.Checker;
using Infimum.Tests.Certificates;

namespace Infimum.Tests.Fuzzing;

/// <summary>A damaged certificate gets a verdict or a refusal, even if it is packed soundly.</summary>
public sealed class CertificateFuzzTests
{
    private static readonly SolverOptions Options = new() { Threads = 1, AbsoluteTolerance = 1e-2 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void DamageToTheFileChangesNoVerdict()
    {
        var whole = Certify("minimize x^4 - 3x^2 + x; x in [-3, 3]");
        var verdict = Check(whole).ToJson();
        NewCampaign(300).Run(
            mutator => mutator.OneIn(10) ? whole : mutator.Bytes(whole), Check, read => Assert.Equal(verdict, read.ToJson()));
    }

    [Theory]
    [InlineData("maximize x*y + x; x, y in [-2, 2]; x^2 + y^2 = 1")]
    [InlineData("minimize (k - 2.4)^2 + abs(x - k) + if(x < 1, atan2(x, 2), x^1.5); k in -5..5; x in [-5, 5]; x + k >= 1")]
    [InlineData("minimize x^2 - 2x + exp(y)/y + sin(pi*z); x, y, z in [0.1, 3]")]
    [InlineData("x, y in [-5, 5]; x^2 + y^2 = 5; x*y = 2")]
    public void Repacked(string model)
    {
        var content = ProofBytes.Unpack(Certify(model));
        NewCampaign(300).Run(mutator => ProofBytes.Pack(mutator.OneIn(20) ? content : mutator.Bytes(content)), Check, verdict =>
        {
            Assert.Equal(verdict.Status, System.Text.Json.JsonElement.Parse(verdict.ToJson()).GetProperty("status").GetString());
            Assert.True(verdict.Lower <= verdict.Upper, verdict.ToString());
            Assert.DoesNotContain(verdict.ToString(), each => char.IsControl(each) && each != '\n');
        });
    }

    private static Campaign NewCampaign(int count) => new(count, 64 << 20) { Refusal = typeof(InvalidDataException) };

    // On this thread, whose allocations are counted, and with no time limit to hide a hang.
    private static Verdict Check(byte[] file) => ProofChecker.Check(new MemoryStream(file), new Budget(TimeSpan.MaxValue, Token));

    private static byte[] Certify(string text)
    {
        var model = Model.Parse(text);
        return ProofBytes.FileOf(Certificate.Of(model, Solver.Solve(model, Options, null, Token), Options, Token));
    }
}
