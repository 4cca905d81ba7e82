using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>A GeoLife trajectory, or several joined: six lines of preamble, then a position a row.</summary>
internal sealed class PltRows(DataSource source) : IRows
{
    private const string Title = "Geolife trajectory";
    private const int PreambleLines = 6;

    private readonly LineReader lines = new(source.File);
    private readonly CellSplitter cells = new(',');
    private int preambleLeft;

    public string Format => "GeoLife PLT";

    public string[] Headings { get; } = ["latitude", "longitude", "", "altitude", "", "date", "time"];

    public long HeaderLine => PreambleLines + 1;

    public long Line => lines.Number;

    public ColumnChoices Given { get; } = ColumnChoices.None
        .With("latitude", "1").With("longitude", "2").With("date", "6").With("time", "7")
        .With("id", ColumnChoices.NoColumn);

    public ReadOnlySpan<char> this[int column] => cells[column];

    public static bool Opens(string opening) => opening.StartsWith(Title, StringComparison.OrdinalIgnoreCase)
        && opening.AsSpan(Title.Length).TrimStart(", \t\r\n").StartsWith("WGS", StringComparison.OrdinalIgnoreCase);

    public bool Read()
    {
        while (lines.Read())
        {
            cells.Split(lines.Line);
            if (cells[0].Equals(Title, StringComparison.OrdinalIgnoreCase))
                preambleLeft = PreambleLines;

            // No line of a whole preamble has a time of day, so a shortened one costs no row.
            if (cells.Filled == 0 || (preambleLeft-- > 0 && !lines.Line.Contains(':')))
                continue;

            preambleLeft = 0;
            return cells.Filled == Headings.Length
                ? true
                : throw lines.Error(
                    Invariant($"the row has {cells.Filled} cells, but those of GeoLife have {Headings.Length}: ")
                    + "latitude, longitude, 0, altitude, day number, date and time.");
        }

        return false;
    }

    public void Dispose() => lines.Dispose();
}
