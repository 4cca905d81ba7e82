using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Reports.Runs;
using MecActors.Results;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors.Reports.Tests;

internal static class RunFolder
{
    /// <summary>Runs the default scenario with some keys changed, and reads its page back.</summary>
    public static (Page Page, RunResult Result) Write(string folder, string[] overrides)
    {
        var loaded = ScenarioLoader.Load(new ScenarioRequest(null, overrides, PolicyCatalog.BuiltIn.Names));
        var request = new FolderRequest(folder, "test") { Outputs = RunPage.FilesOf(loaded.Scenario) };
        using var writer = new RunWriter(request, loaded, RecordingOptions.None);
        var result = PlainLoop.Run(loaded.Scenario, new RunOptions { Sink = writer });
        writer.Finish(result, (claimed, _, analysis) => RunPage.Write(claimed, result, analysis));
        return (PageFile.Read(folder), result);
    }
}
