namespace MecActors.Cli.Tests.Conventions;

public sealed class LineWidthTests
{
    private const int MaxColumns = 120;

    private static readonly string[] Folders = [".ci", "benchmarks", "docs", "samples", "scenarios", "src", "tests"];
    private static readonly string[] OutputAndData = ["bin", "obj", "Data", "data", "figures", "TestResults"];

    private static readonly string[] Extensions =
        ["", ".cs", ".csproj", ".css", ".md", ".props", ".proto", ".py", ".sh", ".targets", ".yaml", ".yml"];

    [Fact]
    public void Every_line_fits_120_columns()
    {
        var root = Repository.PathOf("");
        var files = Folders.SelectMany(folder => FilesIn(Path.Join(root, folder)))
            .Concat(Directory.GetFiles(root).Where(Path.HasExtension))
            .Where(file => Extensions.Contains(Path.GetExtension(file)))
            .ToList();

        var tooWide =
            from file in files
            from line in File.ReadLines(file).Index()
            where line.Item.Length > MaxColumns && !CannotWrap(file, line.Item)
            select $"{Path.GetRelativePath(root, file)}:{line.Index + 1}";

        Assert.Contains(Path.Join(root, "src", "Cli", "Program.cs"), files);
        Assert.True(!tooWide.Any(), $"Over {MaxColumns} columns:\n{string.Join('\n', tooWide)}");
    }

    // A table's row, a figure, and an example of JSON Lines.
    private static bool CannotWrap(string file, string line) =>
        file.EndsWith(".md", StringComparison.Ordinal) && line is ['|' or '!' or '{', ..];

    private static IEnumerable<string> FilesIn(string folder) => Directory.GetDirectories(folder)
        .Where(inner => !OutputAndData.Contains(Path.GetFileName(inner)))
        .SelectMany(FilesIn)
        .Concat(Directory.GetFiles(folder));
}
