using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Reports;
using MecActors.Results.Folders;
using MecActors.Studies.Sweeps;

namespace MecActors.Cli.Commands;

/// <summary>A sweep, and what a command makes of it.</summary>
/// <param name="Name">Ends the name of a fresh folder.</param>
/// <param name="Sweep">The runs.</param>
/// <param name="Conclude">Prints the findings, writes the command's own files, and returns the report.</param>
internal sealed record Study(string Name, Sweep Sweep, Func<SweepResult, ResultFolder, Page> Conclude)
{
    public PolicyCatalog Catalog { get; init; } = PolicyCatalog.BuiltIn;

    /// <summary>The files that the command line names.</summary>
    public IReadOnlyList<string> InputPaths { get; init; } = [];

    /// <summary>The tables that <see cref="Conclude"/> writes.</summary>
    public IReadOnlyList<string> Tables { get; init; } = [];

    /// <summary>The names of its figures, in which * stands for any text.</summary>
    public IEnumerable<string> Figures { get; init; } = SweepCharts.Names;

    public Func<RunResult, RunRecord> Measure { get; init; } = RunMetrics.Measure;

    public Func<int, string?> NeededAt { get; init; } = _ => null;
}

/// <summary>The options and the output that every command has which runs a sweep.</summary>
internal sealed class ManyRuns
{
    private const int MaxListed = 5;

    private readonly Terminal terminal;
    private readonly FolderOptions folder;
    private readonly ThreadsOption threads;
    private readonly Option<bool> resume =
        new("--resume") { Description = "Keep the runs that the folder holds, and do the others." };

    public ManyRuns(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        folder = new FolderOptions(command);
        command.Add(resume);
        threads = new ThreadsOption(command);
    }

    public async Task<int> ExecuteAsync(ParseResult parsed, Study study, CancellationToken cancellation)
    {
        var resumes = parsed.GetValue(resume);
        var plan = resumes && folder.Request(parsed, name: "", resumes).Path is { } begun
            ? SweepJournal.AsBegun(study.Sweep, study.Catalog, begun, cancellation)
            : SweepPlan.Check(study.Sweep, study.Catalog, cancellation);
        List(plan.Warnings, terminal.Warn);
        using var results = ResultFolder.Claim(folder.Request(parsed, $"{plan.Name}-{study.Name}", resumes) with
        {
            Inputs = [.. study.InputPaths, .. plan.InputPaths],
            Outputs =
            [
                SweepJournal.FileName, ResultFiles.Scenario, ResultFiles.Runs, ResultFiles.Sweep, Markdown.FileName,
                ResultFiles.Report, ResultFiles.Page, .. study.Tables,
            ],
            OutputPatterns =
            [
                .. study.Figures.Select(Report.DrawingOf), .. study.Figures.Select(Report.DataOf),
                $"points/*/{ResultFiles.Scenario}",
            ],
        });

        FolderOptions.WarnOfMissingLog(results, terminal);
        var options = new SweepOptions
        {
            Threads = threads.Count(parsed),
            Resumes = resumes,
            Measure = study.Measure,
            NeededAt = study.NeededAt,
            Log = results.Log,
            OnNotice = terminal.Warn,
        };
        var result = await RunAsync(plan, results, options, cancellation);
        new SweepTables(result).WriteTo(results);
        foreach (var warning in SweepCautions.OnOverload(result).Concat(SweepCautions.OnMeans(result)))
            PageText.WriteLines(terminal.Out, $"{warning}\n");
        var page = study.Conclude(result, results);
        results.WriteText(Markdown.FileName, Markdown.Of(page));
        Report.Write(results, page);

        List([.. SweepPage.MixWarnings(result)], terminal.Warn);
        string[] failures = [.. result.Failures.Select(run => $"The run {SweepPage.Describe(result, run)}")];
        List(failures, terminal.Fail);
        if (failures.Length > 0)
        {
            terminal.Note(
                $"{Units.Count(failures.Length)} of {Units.Count(study.Sweep.Runs, "run")} failed. "
                + "The others are kept, and --resume tries these again.");
        }

        terminal.Note(
            $"The results are in {results.Location}: open {ResultFiles.Report}. "
            + $"Each row of {ResultFiles.Runs} can be replayed, as in");
        terminal.Note(
            $"  {result.Replays.CommandOf(result.Failures.FirstOrDefault() ?? result.Runs.First(), results.Location)}");
        return failures.Length > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    private static void List(IReadOnlyList<string> lines, Action<string> print)
    {
        foreach (var line in lines.Take(MaxListed))
            print(line);
        if (lines.Count > MaxListed)
            print($"and {Units.Count(lines.Count - MaxListed)} more.");
    }

    private async Task<SweepResult> RunAsync(
        SweepPlan plan, ResultFolder results, SweepOptions options, CancellationToken cancellation)
    {
        const long Steps = 1_000_000_000;
        using var bar = new ProgressBar(terminal, "runs");
        var hasStarted = false;
        try
        {
            return await SweepRunner.RunAsync(plan, results, options with { OnProgress = Show }, cancellation);
        }
        catch (OperationCanceledException)
        {
            terminal.Note(
                "The finished runs are kept. "
                + $"To go on, give the same command with --resume --out {results.Location}, and without --force.");
            throw;
        }

        void Show(SweepProgress progress)
        {
            if (!hasStarted)
            {
                var kept = progress.EndedRuns > 0 ? $", which holds {Units.Count(progress.EndedRuns)} of the runs" : "";
                terminal.Note(
                    $"Running {Units.Count(plan.Points.Count, "point")} with "
                    + $"{Units.Count(plan.Sweep.Replications, "replication")} into {results.Location}{kept}");
            }

            hasStarted = true;
            bar.Report(
                (long)(Steps * (progress.DoneUeSlots / progress.UeSlots)), Steps, (progress.EndedRuns, progress.Runs));
        }
    }
}
