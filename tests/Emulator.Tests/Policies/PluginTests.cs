using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Engine;

namespace MecActors.Emulator.Tests.Policies;

public sealed class PluginTests : IDisposable
{
    // A second copy of our own assemblies lies beside it, which the plugin must not take.
    private static readonly string Sample = Path.Combine(AppContext.BaseDirectory, "GoodChannel.dll");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mec-plugin-");

    public void Dispose()
    {
        // Windows keeps the file of a loaded assembly locked.
        if (!OperatingSystem.IsWindows())
            folder.Delete(recursive: true);
    }

    [Fact]
    public async Task The_sample_runs_on_actors_takes_its_parameter_and_keeps_its_state()
    {
        var options = new RunOptions { Catalog = PolicyCatalog.Load([Sample]) };
        string[] keys =
            ["policy.offloading=good-channel", "slots=400", "frame=20", "ues.mobility={model: waypoint, speed: 10}"];
        var scenario = TestScenarios.With(options.Catalog, keys);

        var choosy = await scenario.OnActorsAsync(options);
        var hasty = TestScenarios.With(options.Catalog, [.. keys, "policy.parameters.threshold=0"]).InLoop(options);

        Assert.True(hasty.Metrics.Delay.MeanSeconds < choosy.Metrics.Delay.MeanSeconds);
        Assert.Equal(choosy.Digest, new RestartedRun(scenario, options.Catalog).Result.Digest);
    }

    [Fact]
    public void The_fingerprint_follows_the_code_and_not_its_place()
    {
        var fingerprint = PolicyCatalog.Load([Sample]).Fingerprint;

        Assert.Empty(PolicyCatalog.Load([]).Fingerprint);
        Assert.NotEmpty(fingerprint);
        Assert.Equal(fingerprint, PolicyCatalog.Load([CopyOfSample()]).Fingerprint);
        Assert.Equal(fingerprint, PolicyCatalog.Load([Sample, Sample]).Fingerprint);
        Assert.NotEqual(fingerprint, PolicyCatalog.Load([Sample]).With([typeof(PolicyClassTests.Tuned)]).Fingerprint);
    }

    [Fact]
    public void Files_that_are_no_plugins_are_refused_by_name()
    {
        var text = Path.Combine(folder.FullName, "text.dll");
        var cut = Path.Combine(folder.FullName, "cut.dll");
        File.WriteAllText(text, "class Policy;");
        File.WriteAllBytes(cut, File.ReadAllBytes(Sample)[..700]);

        AssertRefused(Path.Combine(folder.FullName, "missing.dll"), "does not exist");
        AssertRefused(folder.FullName, "is a folder");
        AssertRefused(text, "is no .NET assembly");
        AssertRefused(cut, "is no .NET assembly");
        AssertRefused(typeof(Assert).Assembly.Location, "holds no policy");
    }

    [Fact]
    public void Two_plugins_cannot_share_a_name() =>
        Assert.Contains(
            "cannot be named 'good-channel'",
            Assert.Throws<InputException>(() => PolicyCatalog.Load([Sample, CopyOfSample()])).Message);

    private static void AssertRefused(string path, string reason) =>
        Assert.Contains($"'{path}' {reason}", Assert.Throws<InputException>(() => PolicyCatalog.Load([path])).Message);

    private string CopyOfSample() => new FileInfo(Sample).CopyTo(Path.Combine(folder.FullName, "Renamed.dll")).FullName;
}
