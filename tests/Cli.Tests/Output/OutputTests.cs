using MecActors.Cli.Output;

namespace MecActors.Cli.Tests.Output;

public sealed class OutputTests : IDisposable
{
    private readonly StringWriter error = new() { NewLine = "\n" };
    private readonly SetClock clock = new();

    public void Dispose() => error.Dispose();

    [Theory]
    [InlineData(0.0, "0 W")]
    [InlineData(0.61677, "617 mW")]
    [InlineData(0.99996, "1 W")]
    [InlineData(3.5e-6, "3.5 uW")]
    [InlineData(double.NaN, "-")]
    [InlineData(null, "-")]
    public void Figures_get_three_digits_and_a_prefix(double? watts, string text) =>
        Assert.Equal(text, Units.Watts(watts));

    [Fact]
    public void Time_left_is_measured_from_where_the_run_started()
    {
        using var bar = Bar(isInteractive: false);
        bar.Report(500, 1000);
        clock.Seconds = 20;
        bar.Report(600, 1000);

        Assert.Equal("60 %  600 of 1,000 slots, 1 min 20 s left\n", error.ToString());
    }

    [Fact]
    public void An_hour_in_a_log_takes_few_lines()
    {
        using var bar = Bar(isInteractive: false);
        for (clock.Seconds = 0; clock.Seconds <= 3600; clock.Seconds++)
            bar.Report(clock.Seconds, 3600);

        Assert.InRange(error.ToString().Count('\n'), 12, 40);
        Assert.DoesNotContain('\r', error.ToString());
    }

    [Fact]
    public void On_a_screen_a_warning_goes_above_the_bar_and_the_bar_leaves_no_trace()
    {
        var terminal = new Terminal(TextWriter.Null, error, isInteractive: true);
        using (var bar = new ProgressBar(terminal, "slots", clock))
        {
            bar.Report(0, 100);
            clock.Seconds = 2;
            bar.Report(50, 100);
            terminal.Warn("late\u001b[2J");
            Assert.Equal(
                ["warning: late?[2J", "[############............]  50 %  50 of 100 slots, 2 s left"], Screen());
        }

        Assert.Equal(["warning: late?[2J", ""], Screen());
    }

    private ProgressBar Bar(bool isInteractive) =>
        new(new Terminal(TextWriter.Null, error, isInteractive), "slots", clock);

    /// <summary>The lines as they look after each carriage return has been written over them.</summary>
    private IEnumerable<string> Screen() => error.ToString().Split('\n')
        .Select(line =>
            line.Split('\r').Aggregate((shown, over) => over + shown[Math.Min(over.Length, shown.Length)..]).TrimEnd());

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
