namespace MecActors.Scenarios.Tests;

public sealed class SweepTests : Workspace
{
    [Theory]
    [InlineData("ues.count=30, 80", "30|80")]
    [InlineData("servers.cores=[2,4],[8,8]", "[2,4]|[8,8]")]
    [InlineData("ues.mobility={model: waypoint, speed: 3},static", "{model: waypoint, speed: 3}|static")]
    [InlineData("name='a,''b',\"c\\\",]\",it's", "'a,''b'|\"c\\\",]\"|it's")]
    public void Commas_split_values_outside_brackets_and_quotes(string text, string values) =>
        Assert.Equal(values.Split('|'), SweepAxis.Parse(text).Values);

    [Theory]
    [InlineData("ues.count", "KEY=A,B,C")]
    [InlineData("ues.count=1,,2", "missing")]
    [InlineData("servers.cores=[2,4", "not matched")]
    [InlineData("servers.cores=2],[4", "not matched")]
    public void A_broken_list_is_refused(string text, string cause) =>
        AssertRefused(() => SweepAxis.Parse(text), "--vary", cause);

    [Theory]
    [InlineData("ues.arrivalRate", "1.5 Mbps", 1.5e6, "bit/s")]
    [InlineData("ues.groups.cameras.maxPower", "20 dBm", 0.1, "W")]
    [InlineData("signalling.period", "4", 4, "slots")]
    [InlineData("servers.cores", "8", 8, "cores")]
    [InlineData("policy.parameters.margin", "1e-3", 0.001, "")]
    public void A_numeric_value_is_given_in_its_base_unit(string key, string value, double number, string unit) =>
        Assert.Equal((number, unit), SweepAxis.AsNumber(key, value));

    [Theory]
    [InlineData("servers.cores", "[2, 4]")]
    [InlineData("policy.offloading", "thrifty")]
    [InlineData("name", "5")]
    public void Other_values_are_no_numbers(string key, string value) => Assert.Null(SweepAxis.AsNumber(key, value));

    [Fact]
    public void A_sweep_file_becomes_overrides_with_paths_from_its_own_folder()
    {
        var scenario = Write("study/base.yaml", "seed: 4");
        Write("study/a, b.csv", "x,y\n1,2\n");
        var path = Write("study/sweep.yaml", """
            scenario: base.yaml
            replications: 3
            set: { slots: 50, servers: { file: 'a, b.csv' } }
            vary:
              ues: { arrival_rate: [50 kbps, 1e5] }
              servers.cores: [[2, 4], 8]
              ues.mobility: [{ model: waypoint, speed: 3 m/s }, static]
            """);

        var sweep = SweepFile.Read(path);
        var first = LoadFile(
            sweep.ScenarioPath,
            [.. sweep.Overrides, .. sweep.Axes.Select(axis => $"{axis.Key}={axis.Values[0]}")]).Scenario;

        Assert.Equal((true, false, 3), (SweepFile.IsSweep(path), SweepFile.IsSweep(scenario), sweep.Replications));
        Assert.Equal(["ues.arrivalRate", "servers.cores", "ues.mobility"], sweep.Axes.Select(axis => axis.Key));
        Assert.Equal(
            (4L, 50, 2, 5e4, 3.0),
            (
                first.Seed,
                first.Slots,
                first.Servers.Single().Cores,
                first.Profiles[0].ArrivalBitsPerSecond,
                first.Profiles[0].Mobility.MetresPerSecond));
    }

    [Theory]
    [InlineData("replicatons: 2", "Did you mean 'replications'")]
    [InlineData("replications: 0", "out of range")]
    [InlineData("scenario: nowhere.yaml", "does not exist")]
    [InlineData("vary: { ues.count: 30 }", "needs a list")]
    [InlineData("vary: { ues.cuont: [30] }", "Did you mean 'ues.count'")]
    [InlineData("set: { slot: 5 MHz }", "wrong unit")]
    [InlineData("formatVersion: 2", "newer")]
    public void A_bad_sweep_file_names_its_line(string line, string cause) =>
        AssertRefused(() => SweepFile.Read(Write("sweep.yaml", $"# A study\n{line}")), "sweep.yaml, line 2", cause);

    [Fact]
    public void A_sweep_beyond_the_limit_is_refused() =>
        AssertRefused(
            () => SweepFile.Read(Write("sweep.yaml", "replications: 50001\nvary: { seed: [1, 2] }")),
            "100,002 runs",
            "limit");
}
