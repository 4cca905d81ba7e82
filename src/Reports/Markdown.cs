using System.Text;

namespace MecActors.Reports;

/// <summary>Writes the text and tables of a page, to be pasted into documents.</summary>
internal static class Markdown
{
    public const string FileName = "report.md";

    public static string Of(Page page)
    {
        var text = new StringBuilder($"# {Escape(page.Title)}\n\n{Escape(page.Lead)}\n");
        foreach (var warning in page.Warnings ?? [])
            text.Append("\n> ").Append(Escape(warning)).Append('\n');
        foreach (var section in page.Sections.Where(section => section.Tables is not null))
        {
            text.Append("\n## ").Append(Escape(section.Title)).Append("\n\n").Append(Escape(section.Text)).Append('\n');
            foreach (var table in section.Tables!)
                text.Append('\n').Append(Of(table));
        }

        return text.ToString();
    }

    private static string Of(PageTable table) =>
        Row(table.Columns.Select(Escape))
        + Row(table.Columns.Select(_ => "---"))
        + string.Concat(table.Rows.Select(row => Row(row.Select(cell => Escape(cell.Text)))))
        + (table.Caption.Length > 0 ? $"\n{Escape(table.Caption)}\n" : "");

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Escape(string text) =>
        string.Concat(text.Select(letter =>
            char.IsControl(letter) ? " " : @"\`*_[]<>|&~".Contains(letter) ? $"\\{letter}" : $"{letter}"));
}
