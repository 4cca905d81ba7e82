namespace MecActors.Scenarios.Text;

/// <summary>What the digits of a number show of where it comes from.</summary>
internal static class Digits
{
    public const int MostDecimals = 10;

    public const string CutShortAdvice =
        "looks like a long number that a spreadsheet has rounded, so different ones may have become equal. "
        + "Format the column as whole numbers, and save it again from the original.";

    /// <summary>Whether it is written as <c>1.70929E+09</c>, with fewer digits than the whole number has.</summary>
    public static bool AreCutShort(ReadOnlySpan<char> number) =>
        number is [>= '1' and <= '9', '.' or ',', .., 'E' or 'e', '+', '0' or '1', >= '0' and <= '9']
        && number.Length - "1.E+09".Length < (10 * (number[^2] - '0')) + (number[^1] - '0');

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
