using Infimum.Checker;
using static Microsoft.Playwright.Assertions;

namespace Infimum.Workbench.Tests;

public class CertificatePageTests(Chromium chromium) : BrowserTest(chromium)
{
    [Theory]
    [InlineData("", "infimum.proof", "optimal", "The certificate is made.")]
    [InlineData("&time-limit=0", "infimum-partial.proof", "stopped", "The certificate is not a whole proof.")]
    public async Task ACertificateIsDownloadedAndThePageSaysHowMuchItProves(string options, string name, string status, string message)
    {
        await OpenAsync(more: options);
        await RunAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Certificate").ClickAsync());
        await using var file = File.OpenRead(await download.PathAsync());
        var verdict = ProofChecker.Check(file, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal((name, status), (download.SuggestedFilename, verdict.Status));
        Assert.InRange(-1.0316284534898774, verdict.Lower, verdict.Upper);
        await Expect(Page.Locator("#certifying")).ToContainTextAsync(message);

        await RunAsync();
        await Expect(Page.Locator("#certifying")).ToBeHiddenAsync();
    }
}
