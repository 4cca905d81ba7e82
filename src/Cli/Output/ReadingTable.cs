using MecActors.Scenarios;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>How a data file was read, as <c>mec check</c> prints it.</summary>
internal static class ReadingTable
{
    private const int ListedHeadings = 20;

    private static readonly string[] FirstRoles = ["id", "date", "time", "slot", "latitude", "longitude", "x", "y"];

    /// <summary>Every line begins with the margin, whatever the file's name and headings hold.</summary>
    public static void Write(TextWriter output, FileReading reading, string margin)
    {
        new TextTable().Row(Showable($"{reading.Key}: {reading.Name}")).WriteTo(output, margin);

        string?[] contents =
        [
            reading.Format,
            reading.Rows is { } rows ? Count(rows, "row") : null,
            reading.Ues is { } ues ? Count(ues, "UE") : null,
        ];
        string[] roles = [.. FirstRoles.Intersect(reading.Columns.Keys).Union(reading.Columns.Keys)];
        var roleWidth = roles.Select(role => role.Length).DefaultIfEmpty().Max();
        var table = new TextTable();
        Add("Read as", [string.Join(", ", contents.Where(part => !string.IsNullOrEmpty(part)))]);
        Add("Columns", roles.Select(role => $"{role.PadRight(roleWidth)}  {reading.Columns[role]}"));
        Add("Unused", reading.Unused is { Count: > 0 } unused ? [Listed([.. unused.Values])] : []);
        Add("Times", reading.Times?.Split('\n') ?? []);
        Add("Extent", reading.Extent?.Split('\n') ?? []);
        Add("Notes", reading.Notes);
        table.WriteTo(output, margin + "  ");
        output.WriteLine();

        void Add(string label, IEnumerable<string> lines)
        {
            foreach (var (index, line) in lines.Index())
                table.Row(index == 0 ? label : "", Showable(line));
        }
    }

    private static string Listed(string[] headings) => string.Join(", ", headings.Take(ListedHeadings))
        + (headings.Length > ListedHeadings ? $" and {Count(headings.Length - ListedHeadings, "other")}" : "");

    /// <summary>YAML has no place for these two, even in a comment. The table replaces control characters.</summary>
    private static string Showable(string text) => text.Replace('\uFFFE', '?').Replace('\uFFFF', '?');
}
