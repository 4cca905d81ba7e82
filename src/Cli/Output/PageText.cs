using MecActors.Reports;

namespace MecActors.Cli.Output;

/// <summary>Prints parts of a report as plain text.</summary>
internal static class PageText
{
    public static void Write(TextWriter output, PageTable table)
    {
        // The empty last cell keeps a wide table's last column from wrapping.
        var text = new TextTable().Row([.. table.Columns.Select(Ascii), ""]);
        foreach (var row in table.Rows)
            text.Row([.. row.Select(cell => Ascii(cell.Text)), ""]);
        text.WriteTo(output);
        if (table.Caption.Length > 0)
            Write(output, table.Caption);
    }

    public static void Write(TextWriter output, string paragraph)
    {
        output.WriteLine();
        WriteLines(output, paragraph);
    }

    /// <summary>Wraps each line by itself.</summary>
    public static void WriteLines(TextWriter output, string text)
    {
        foreach (var line in text.Split('\n'))
            new TextTable().Row(Ascii(line)).WriteTo(output);
    }

    /// <summary>Not every console can show the signs of a page.</summary>
    public static string Ascii(string text) =>
        text.Replace("±", "+-").Replace("ratio ζ", "ratio").Replace("ζ", "zeta").Replace('†', '*').Replace('−', '-')
            .Replace('–', '-').Replace("≥", ">=").Replace('‡', '~').Replace('µ', 'u').Replace('\u00A0', ' ');
}
