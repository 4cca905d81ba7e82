using System.Diagnostics;
using System.Globalization;
using MecActors.Cli.Output;
using MecActors.Studies.Results;
using Microsoft.VisualBasic.FileIO;

namespace MecActors.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Out, string Error);

/// <summary>Runs <c>mec</c> with a temporary folder for its files.</summary>
public abstract class CommandTests : IDisposable
{
    private protected string Folder { get; } = Directory.CreateTempSubdirectory("mec-cli-").FullName;

    /// <summary>Where <see cref="RunAsync"/> writes.</summary>
    private protected string Results => Path.Join(Folder, "out");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>In this process, whose working directory is not <see cref="Folder"/>: give full paths.</summary>
    private protected static async Task<Outcome> MecAsync(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exitCode = await Mec.RunAsync(
            arguments, new Terminal(output, error, isInteractive: false), CancellationToken.None);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    private protected static void AssertRefused(Outcome outcome, string reason)
    {
        Assert.Contains(reason, outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
        Assert.Equal((ExitCode.BadInput, ""), (outcome.ExitCode, outcome.Out));
    }

    /// <summary>A short <c>mec run</c> into <see cref="Results"/>.</summary>
    private protected Task<Outcome> RunAsync(params string[] arguments) =>
        MecAsync(["run", "--out", Results, "--set", "slots=250", .. arguments]);

    private protected async Task<Summary> FinishAsync(params string[] arguments)
    {
        var outcome = await RunAsync(arguments);
        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
        return Summary.Read(Results);
    }

    /// <summary>
    /// A process of its own that works in <see cref="Folder"/>, for what concerns signals, locale and working
    /// directory.
    /// </summary>
    private protected Process Start(string[] arguments, string locale = "C.UTF-8", long? heapBytes = null)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Join(AppContext.BaseDirectory, "mec.dll"), .. arguments])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = locale },
        };
        if (heapBytes is not null)
            start.Environment["DOTNET_GCHeapHardLimit"] = FormattableString.Invariant($"{heapBytes:X}");
        return Process.Start(start)!;
    }

    private protected static async Task<Outcome> AwaitAsync(Process process)
    {
        using (process)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
            await using var stopper = patience.Token.Register(() => process.Kill(entireProcessTree: true));
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync();
            return new Outcome(process.ExitCode, await output, await error);
        }
    }

    private protected string Write(string name, string text)
    {
        var path = Path.Join(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    private protected string InResults(string name) => Path.Join(Results, name);

    private protected static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>A table in <see cref="Results"/>, with each cell under its heading.</summary>
    private protected List<Dictionary<string, string>> Rows(string file)
    {
        using var parser = new TextFieldParser(InResults(file)) { Delimiters = [","] };
        var header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    /// <summary>A column of numbers from a table in <see cref="Results"/> that has no quoted cell.</summary>
    private protected double[] Column(string file, string name)
    {
        var rows = File.ReadLines(InResults(file)).Select(line => line.Split(',')).ToList();
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        return [.. rows.Skip(1)
            .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }
}
