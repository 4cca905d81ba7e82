using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Tables;

/// <summary>Suggests the <c>columns</c> of a file without a header from its first row, for a message.</summary>
internal static class RowGuess
{
    /// <summary>Degrees to about 10 m.</summary>
    private const int DegreeDecimals = 4;

    /// <summary>The entries of the key, with N for a column that the row does not show.</summary>
    public static string Entries(DataSource source, string[] cells)
    {
        var (hasTimes, hasPositions) = (!source.IsOfSites, !source.IsOfArrivals);
        var time = hasTimes ? Array.FindIndex(cells, IsTime) : -1;
        var point = Array.FindIndex(cells, cell => cell.Contains("POINT", StringComparison.OrdinalIgnoreCase));
        int[] angles = [.. Enumerable.Range(0, cells.Length).Where(index => index != time && IsAngle(cells[index]))];
        List<string> entries = [];
        if (hasTimes && hasPositions && time != 0 && point != 0 && !angles.Contains(0))
            entries.Add(time > 0 ? "id: 1" : "id: N");
        if (hasTimes)
            entries.Add($"time: {Number(time)}");
        if (!hasPositions)
            return string.Join(", ", entries);

        var (first, second) = angles is [var one, var other, ..] ? (one, other) : (-1, -1);
        entries.Add(
            point >= 0 ? $"point: {Number(point)}"
            : first < 0 ? "x: N, y: N"
            : Math.Abs(Parse(cells[first])) > 90 ? $"longitude: {Number(first)}, latitude: {Number(second)}"
            : Math.Abs(Parse(cells[second])) > 90 ? $"latitude: {Number(first)}, longitude: {Number(second)}"
            : "latitude: N, longitude: N");
        return string.Join(", ", entries);
    }

    private static string Number(int index) => index < 0 ? "N" : Invariant($"{index + 1}");

    private static double Parse(string cell) => TimeCells.Bare(cell) ?? double.NaN;

    private static bool IsAngle(string cell) =>
        Math.Abs(Parse(cell)) <= 180 && Digits.Decimals(Parse(cell)) >= DegreeDecimals;

    private static bool IsTime(string cell) => BareTimes.IsUnixTime(Parse(cell)) || ClockText.Parse(cell) is not null
        || (double.IsNaN(Parse(cell)) && DateText.Parse(cell, DateOrder.DayFirst) is not null);
}
