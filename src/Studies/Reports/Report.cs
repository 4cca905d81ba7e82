using MecActors.Studies.Charts;

namespace MecActors.Studies.Reports;

/// <summary>Turns a page into the files of a folder: its description, one offline HTML file, and each figure as SVG and CSV.</summary>
internal static class Report
{
    public const string FileName = "report.html";
    public const string FiguresFolder = "figures";

    /// <summary>Stores the page in a folder that exists, and draws it. Returns the path of the HTML file.</summary>
    public static string Write(string folder, Page page)
    {
        PageFile.Write(folder, page);
        return Draw(folder, page);
    }

    /// <summary>Draws the page that a folder holds. Returns the path of the HTML file.</summary>
    public static string Redraw(string folder) => Draw(folder, PageFile.Read(folder));

    private static string Draw(string folder, Page page)
    {
        var drawings = page.Charts.ToDictionary(chart => chart.Name, ChartSvg.Draw);
        var figures = Directory.CreateDirectory(Path.Combine(folder, FiguresFolder)).FullName;
        foreach (var chart in page.Charts)
        {
            File.WriteAllText(Path.Combine(figures, $"{chart.Name}.svg"), drawings[chart.Name]);
            ChartCsv.Write(Path.Combine(figures, $"{chart.Name}.csv"), chart);
        }

        var path = Path.Combine(folder, FileName);
        File.WriteAllText(path, new PageHtml(page, drawings).ToString());
        return path;
    }
}
