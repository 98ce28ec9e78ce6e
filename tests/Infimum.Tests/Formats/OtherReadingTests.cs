namespace Infimum.Tests.Formats;

/// <summary>Calls that mean something else in MATLAB or NumPy.</summary>
public sealed class OtherReadingTests
{
    [Theory]
    [InlineData("sinc(x[1, 1]) + sinc(x[1, 2])", "sin(x)/x")]
    [InlineData("sum(x)", "all its entries")]
    [InlineData("max(x)", "all its entries")]
    [InlineData("np.sinc(x[1, 1]) + np.sum(x)", null)]
    [InlineData("sum(x[1]) + sum(x[i, i] for i in 1..2)", null)]
    [InlineData("max([sum(column) for column in transpose(x)])", null)]
    public void ANoteSaysHowTheyWereRead(string objective, string? note)
    {
        var notes = Model.Parse($"x[1..2, 1..2] in [0, 1]\nminimize {objective}").Notes;
        Assert.Equal(note is null ? 0 : 1, notes.Count);
        Assert.All(notes, each => Assert.Contains(note!, each, StringComparison.Ordinal));
    }
}
