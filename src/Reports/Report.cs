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
        return Draw(page, folder);
    }

    /// <summary>Draws the page that a folder holds. Returns the path of the HTML file.</summary>
    public static string Redraw(string folder)
    {
        var page = PageFile.Read(folder);
        using var claimed = ResultFolder.Claim(new FolderRequest(folder, "", EarlierResults.Resume)
        {
            Outputs =
            [
                ResultFiles.Report,
                .. page.Charts.SelectMany(chart => new[] { DrawingOf(chart.Name), DataOf(chart.Name) }),
            ],
            Continued = [ResultFiles.Page],
            OnlyDraws = true,
        });
        return Draw(page, claimed);
    }

    public static string DrawingOf(string figure) => $"{FiguresFolder}/{figure}.svg";

    public static string DataOf(string figure) => $"{FiguresFolder}/{figure}.csv";

    // All this can be drawn again from the stored page, so it is not worth waiting for the disk.
    private static string Draw(Page page, ResultFolder folder)
    {
        var drawings = page.Charts.ToDictionary(chart => chart.Name, ChartSvg.Draw);
        foreach (var chart in page.Charts)
        {
            WriteText(DrawingOf(chart.Name), drawings[chart.Name]);
            folder.Write(DataOf(chart.Name), stream => ChartCsv.Write(new CsvWriter(stream), chart), isDurable: false);
        }

        WriteText(ResultFiles.Report, new PageHtml(page, drawings).ToString());
        return folder.PathOf(ResultFiles.Report);

        void WriteText(string name, string text) =>
            folder.Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)), isDurable: false);
    }
}
