using System.Net;
using Infimum.Checker;

namespace Infimum.Workbench.Tests;

public class CertificateRouteTests : ServerTest
{
    [Theory]
    [InlineData("""{"model": "minimize x^2 - x\nx in [-2, 2]"}""", "optimal")]
    [InlineData("""{"command": "range", "model": "x^2 - x\nx in [-2, 2]"}""", "complete")]
    [InlineData("""{"command": "roots", "model": "x^2 = 2\nx in [-2, 2]"}""", "complete")]
    [InlineData("""{"command": "fit", "model": "y = a*x\na in [0, 9]", "data": "x,y\n1,2.1\n2,3.9"}""", "optimal")]
    [InlineData("""{"options": {"example": "camel", "time-limit": "0"}}""", "stopped")]
    public async Task ACertificateChecksAndAShortfallIsNamed(string question, string status)
    {
        using var response = await GetAsync($"api/runs/{(await RunAsync(question)).Id}/files/certificate");
        Assert.Equal(status, ProofChecker.Check(await response.Content.ReadAsStreamAsync(Token), cancellation: Token).Status);
        Assert.Equal(status == "stopped", response.Headers.Contains("Infimum-Shortfall"));
    }

    [Theory]
    [InlineData("""{"command": "range", "model": "x^2 - x\nx in [-2, 2]", "options": {"form": "slope"}}""")]
    [InlineData("""{"command": "invert", "model": "x^2 <= 2\nx in [-2, 2]"}""")]
    public async Task OtherAnswersOfferNone(string question)
    {
        var (id, last) = await RunAsync(question);
        Assert.DoesNotContain("certificate", $"{last.GetProperty("outcome")}", StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.NotFound, (await GetAsync($"api/runs/{id}/files/certificate")).StatusCode);
    }
}
