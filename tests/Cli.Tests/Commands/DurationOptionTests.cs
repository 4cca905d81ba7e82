using System.CommandLine;
using MecActors.Cli.Options;

namespace MecActors.Cli.Tests.Commands;

public sealed class DurationOptionTests
{
    private readonly Option<TimeSpan?> every =
        DurationOption.Create("--every", "", TimeSpan.FromMilliseconds(1), TimeSpan.FromHours(1));

    [Theory]
    [InlineData("30s", 30)]
    [InlineData("5 min", 300)]
    [InlineData("0.5", 0.5)]
    public void A_duration_takes_a_unit(string text, double seconds) =>
        Assert.Equal(seconds, Parse(text).GetValue(every)?.TotalSeconds);

    [Theory]
    [InlineData("5 m")]
    [InlineData("2 h")]
    [InlineData("off")]
    public void A_bad_duration_names_its_flag(string text) =>
        Assert.StartsWith("--every takes a time", Assert.Single(Parse(text).Errors).Message, StringComparison.Ordinal);

    private ParseResult Parse(string text) => new RootCommand { every }.Parse(["--every", text]);
}
