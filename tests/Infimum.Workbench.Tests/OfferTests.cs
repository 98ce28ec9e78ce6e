using System.Text.Json;
using System.Text.RegularExpressions;
using Infimum.Commands;
using Infimum.Workbench.Commands;

namespace Infimum.Workbench.Tests;

/// <summary>What the server offers a newcomer: the gallery, the reading of a bare formula, and the manual.</summary>
public sealed class OfferTests : ServerTest
{
    [Fact]
    public async Task EveryExampleOfTheGalleryHasATitleAndAPicture()
    {
        foreach (var exhibit in Gallery.All)
        {
            var view = await PreviewAsync(new { exhibit.Command, Model = exhibit.Model ?? "", Data = exhibit.Data ?? "", exhibit.Options });
            Assert.True(view.TryGetProperty("charts", out var charts) && charts.GetArrayLength() == 1, exhibit.Title);
            Assert.Matches("^[A-Z]", exhibit.Title);
        }
    }

    [Theory]
    [InlineData("x*sin(y)", "x, y")]
    [InlineData("x^2 + y^2 + y\nx in [0, 1]", "y")]
    [InlineData("x^2 + x\nx in R", null)]
    [InlineData("x^2 + x\nx >= 3", null)]
    [InlineData("minimize x^2", null)]
    [InlineData("x^2 = 2", null)]
    public async Task OnlyABareFormulaHasBoundsAssumedAndOnlyWhereItHasNone(string text, string? assumed)
    {
        var model = BareFormula.Read(text, ModelForm.File);
        var bounded = model.Variables.Where(variable => variable.Domain == new Interval(-10, 10)).Select(variable => variable.Name);
        Assert.Equal(assumed ?? "", string.Join(", ", bounded));
        var notes = $"{(await PreviewAsync(new { Model = text })).GetProperty("notes")}";
        Assert.Equal(assumed is not null, notes.Contains($"Assumed: {assumed}", StringComparison.Ordinal));
    }

    [Fact]
    public void AmongEquationsABareFormulaIsZero() =>
        Assert.Equal(2, Solver.Roots(BareFormula.Read("x^2 - 2", ModelForm.Equations), cancellation: Token).Roots!.Count);

    [Fact]
    public async Task EveryLinkOfTheManualLeadsToAPageAndAHeadingOfIt()
    {
        Dictionary<string, string> pages = [];
        List<string> links = ["/manual/"];
        for (var index = 0; index < links.Count; index++)
        {
            var parts = links[index].Split('#');
            if (!pages.TryGetValue(parts[0], out var page))
            {
                using var response = await GetAsync(parts[0]);
                Assert.True(response.IsSuccessStatusCode, parts[0]);
                pages[parts[0]] = page = await response.Content.ReadAsStringAsync(Token);
                var found = Regex.Matches(page, "<(?:a href|img src)=\"([^\":]+)\"").Select(match => match.Groups[1].Value);
                links.AddRange(found.Where(link => link is not ("/" or "/icon.svg"))
                    .Select(link => link[0] == '#' ? parts[0] + link : link));
            }

            Assert.True(parts.Length == 1 || page.Contains($"id=\"{parts[1]}\"", StringComparison.Ordinal), links[index]);
        }

        Assert.Contains("/manual/language", pages.Keys);
    }

    private async Task<JsonElement> PreviewAsync(object question)
    {
        using var response = await PostAsync("api/preview", JsonSerializer.Serialize(question));
        return JsonElement.Parse(await response.Content.ReadAsStringAsync(Token));
    }
}
