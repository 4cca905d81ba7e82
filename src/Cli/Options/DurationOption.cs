using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Scenarios.Values;

namespace MecActors.Cli.Options;

internal static class DurationOption
{
    /// <summary>
    /// An option for a time within limits, typed as in a scenario. With <paramref name="mayBeOff"/>, "off" is
    /// <see cref="TimeSpan.MaxValue"/>.
    /// </summary>
    public static Option<TimeSpan?> Create(
        string name, string description, TimeSpan min, TimeSpan max, bool mayBeOff = false) =>
        new(name)
        {
            Description = description,
            HelpName = mayBeOff ? "TIME|off" : "TIME",
            CustomParser = result =>
            {
                var text = result.Tokens[^1].Value;
                if (mayBeOff && text.Equals("off", StringComparison.OrdinalIgnoreCase))
                    return TimeSpan.MaxValue;
                if (Seconds(text) is { } seconds && seconds >= min.TotalSeconds && seconds <= max.TotalSeconds)
                    return TimeSpan.FromSeconds(seconds);
                result.AddError(
                    $"{name} takes {(mayBeOff ? "'off' or " : "")}a time such as 30s or 5min, "
                    + $"from {Units.Seconds(min.TotalSeconds)} to {Units.Duration(max.TotalSeconds)}, not '{text}'.");
                return null;
            },
        };

    private static double? Seconds(string text)
    {
        try
        {
            return Dimensions.Time.Parse(text);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
