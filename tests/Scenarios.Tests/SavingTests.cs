using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tests;

public sealed class SavingTests : Workspace
{
    [Fact]
    public void Every_quantity_is_written_so_that_it_reads_back_exactly()
    {
        var random = new Random(1);
        foreach (var dimension in ScenarioKeys.All.OfType<Key<double>>()
            .Select(key => ((Quantity)key.Kind).Dimension)
            .Distinct())
        {
            var anyDigits = Enumerable.Range(0, 100).Select(_ => Math.Pow(10, (random.NextDouble() * 50) - 35));
            var fewDigits = dimension.Units
                .SelectMany(unit => new[] { $"1 {unit.Symbol}", $"23.7 {unit.Symbol}", $"-0.3 {unit.Symbol}" })
                .Select(text => dimension.Parse(text));
            Assert.All(
                anyDigits.Concat(fewDigits), value => Assert.Equal(value, dimension.Parse(dimension.Format(value))));
        }
    }

    [Fact]
    public void Any_name_survives_the_resolved_text()
    {
        var random = new Random(1);
        var names = Enumerable.Range(0, 100)
            .Select(_ => random.GetString("a1 #:-'\"\\[]{},&*!|>%@`=~é\u00A0\u201C\u201D\u2028\uFEFF", 6).Trim());

        Assert.All(names.Append("null"), name =>
        {
            var loaded = Set($"name=\"{string.Concat(name.Select(letter => $"\\u{(int)letter:X4}"))}\"");
            Assert.Equal(name, LoadText(loaded.ResolvedYaml).Scenario.Name);
        });
    }

    [Fact]
    public void The_resolved_defaults_are_written_as_they_are_documented() => Assert.All(
        ScenarioKeys.All.Where(key => key.DefaultText is not null),
        key => Assert.Equal(key.DefaultText, key.Format(new KeyValues())));

    [Fact]
    public void Groups_keep_what_they_inherit_from_keys_that_only_they_use()
    {
        var loaded = Load("""
            radio: { fading: rician, ricianFactor: 3.3, shadowing: { deviation: 4, distance: 20 } }
            policy: { offloading: thrifty, parameters: { margin: 1e-7 } }
            signalling: { loss: 5 %, burst: 2.5, header: 0 }
            ues:
              maxPower: 23 dBm
              mobility: { speed: 50 km/h }
              groups:
                - { name: "=cars", count: 20, mobility: waypoint }
                - { count: 20, workload: { model: bursty, off: 1 min } }
            """);
        var again = LoadText(loaded.ResolvedYaml);

        Assert.Equal(50 / 3.6, loaded.Scenario.ProfileOf(0).Mobility.MetresPerSecond, 1e-12);
        AssertSame(loaded.Scenario, again.Scenario);
        Assert.Equal(loaded.ResolvedYaml, again.ResolvedYaml);
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void A_saved_folder_runs_again_after_it_is_moved_and_the_originals_are_gone()
    {
        Write("from/a/same.csv", "x,y,cores\n1,2,3\n");
        Write("from/b/same.csv", "t,x,y\n0,0,0\n400,9,9\n");
        Write("from/jobs.csv", "slot,ue\n5,0\n");
        var loaded = Load(
            "servers.file: from/a/same.csv\nues: { mobility.file: from/b/same.csv, workload.file: from\\jobs.csv }");

        loaded.SaveTo(Path.Join(Folder, "out"));
        Directory.Delete(Path.Join(Folder, "from"), recursive: true);
        Directory.Move(Path.Join(Folder, "out"), Path.Join(Folder, "moved"));

        AssertSame(loaded.Scenario, LoadFile(Path.Join(Folder, "moved", "scenario.yaml")).Scenario);
    }

    [Fact]
    public void Saving_into_the_folder_that_is_being_run_loses_nothing()
    {
        Write("out/inputs/sites.csv", "x,y\n1,2\n");
        var path = Write("out/scenario.yaml", "ues.file: inputs/sites.csv");
        var loaded = LoadFile(path, $"servers.file={Write("new/sites.csv", "x,y\n7,8\n")}");

        loaded.SaveTo(Path.Join(Folder, "out"));
        LoadFile(path).SaveTo(Path.Join(Folder, "out"));

        AssertSame(loaded.Scenario, LoadFile(path).Scenario);
        Assert.Equal(3, Directory.GetFiles(Path.Join(Folder, "out"), "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_very_large_trace_stays_where_it_is()
    {
        var loaded = Trace("t,x,y\n0,0,0\n400,9,9\n");
        using (var file = File.OpenWrite(Path.Join(Folder, "trace")))
            file.SetLength(Limits.CopiedTraceBytes + 1);

        loaded.SaveTo(Path.Join(Folder, "out"));

        Assert.Equal(
            loaded.ResolvedYaml,
            File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Path.Join(Folder, "out")))));
    }
}
