namespace MecActors.Scenarios.Text;

/// <summary>What the digits of a number show of where it comes from.</summary>
internal static class Digits
{
    public const int MostDecimals = 10;

    /// <summary>How many it needs, up to <see cref="MostDecimals"/>. Any beyond are the noise of rounding.</summary>
    public static int Decimals(double number)
    {
        number = Math.Round(number, MostDecimals);
        var decimals = 0;
        while (decimals < MostDecimals && Math.Round(number, decimals) != number)
            decimals++;
        return decimals;
    }
}
