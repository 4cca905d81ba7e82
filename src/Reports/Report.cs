using System.Text;
using MecActors.Reports.Charts;
using MecActors.Results.Folders;
using MecActors.Results.Tables;

namespace MecActors.Reports;

/// <summary>
/// Turns a page into the files of a folder: its description, one offline HTML file, and each figure as SVG and CSV.
/// </summary>
internal static class Report
{
    private const string FiguresFolder = "figures";

    /// <summary>Stores the page and draws it. Returns the path of the HTML file.</summary>
    public static string Write(ResultFolder folder, Page page)
    {
        folder.Write(ResultFiles.Page, stream => PageFile.Write(stream, page));

        // The rest can be drawn again from that file, so it is not worth waiting for the disk.
        folder.Guard(() => Draw(page, folder.PathToWrite));
        return Path.Join(folder.Location, ResultFiles.Report);
    }

    /// <summary>Draws the page that a folder holds. Returns the path of the HTML file.</summary>
    public static string Redraw(string folder)
    {
        var page = PageFile.Read(folder);
        try
        {
            Directory.CreateDirectory(Path.Join(folder, FiguresFolder));
            Draw(page, name => Path.Join(folder, name));
            return Path.Join(folder, ResultFiles.Report);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException($"The report cannot be written to {folder}: {cause.Message}", cause);
        }
    }

    public static string DrawingOf(string figure) => $"{FiguresFolder}/{figure}.svg";

    public static string DataOf(string figure) => $"{FiguresFolder}/{figure}.csv";

    private static void Draw(Page page, Func<string, string> pathOf)
    {
        var drawings = page.Charts.ToDictionary(chart => chart.Name, ChartSvg.Draw);
        foreach (var chart in page.Charts)
        {
            using var drawing = Replace(pathOf(DrawingOf(chart.Name)));
            drawing.Write(Encoding.UTF8.GetBytes(drawings[chart.Name]));
            using var data = Replace(pathOf(DataOf(chart.Name)));
            ChartCsv.Write(new CsvWriter(data), chart);
        }

        using var html = Replace(pathOf(ResultFiles.Report));
        html.Write(Encoding.UTF8.GetBytes(new PageHtml(page, drawings).ToString()));
    }

    // A folder may come from someone else, and a link in it must not be written through.
    private static FileStream Replace(string path)
    {
        File.Delete(path);
        return new FileStream(path, FileMode.CreateNew, FileAccess.Write);
    }
}
