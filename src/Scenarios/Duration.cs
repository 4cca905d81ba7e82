using MecActors.Scenarios.Values;

namespace MecActors.Scenarios;

/// <summary>
/// Reads the durations that flags take, such as <c>30s</c> or <c>5 min</c>. A bare number is in seconds.
/// </summary>
internal static class Duration
{
    private static readonly Quantity Seconds = new(Dimensions.Time, "0 s", "1000 h");

    /// <exception cref="InputException">The text is no duration; the message names <paramref name="flag"/>.</exception>
    public static TimeSpan Parse(string text, string flag)
    {
        try
        {
            return TimeSpan.FromSeconds(Seconds.Parse(text, bareUnit: null, decimalComma: false));
        }
        catch (FormatException problem)
        {
            throw new InputException($"{flag}: {problem.Message}");
        }
    }
}
