using System.Globalization;
using System.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Tests;

public sealed class KeyTests : Workspace
{
    private const string Clean =
        "name: Zoë\nslots: 500\nues:\n  arrivalRate: 150 kbps\n  groups:\n    - name: a\n      count: 2\n";

    [Theory]
    [InlineData(
        "ues.arrivalRate",
        "100kbps|100 kbit/s|1e5|0.1 Mbps|100 KBPS|100 kb/s|100 Kb/S|0.1 mbps|12.5 kB/s|12.5 kBps|100 000|100_000 "
        + "bit/s|'100 kbps'|0,1 Mbit/s")]
    [InlineData("slot", "0.04|40ms|40 MS|4e-2 s|40000 µs|0,04 s|.04")]
    [InlineData("ues.taskSize", "12000|1.5 kB|1.5 KB|12 kbit|0.012 Mb|0.0015 MB|0.012 mbit|1500 bytes")]
    [InlineData("ues.maxPower", "1|1 W|1000 mW|0 dBW|30 DBM")]
    [InlineData("radio.noise", "-174dBm/Hz|\u2212174 dBm / Hz|-204 dBW/Hz")]
    [InlineData("radio.carrier", "5800 MHz|5800 mhz|5,8 GHz|5.8e9|5.8 ghz")]
    [InlineData("constraints.local.violation", "1 %|1e-2")]
    [InlineData("slots", "1e4|10 000|10_000|10000.0|10000 slots")]
    [InlineData("Radio.Path_Loss.EXPONENT", "2.4|2,4")]
    [InlineData("policy.offloading", "Lyapunov|null")]
    public void Every_way_to_type_a_default_gives_the_very_same_scenario(string key, string spellings) =>
        Assert.All(spellings.Split('|'), value => AssertSame(Set().Scenario, Set($"{key}={value}").Scenario));

    [Theory]
    [InlineData("ues: { arivalRate: 5 }", "unknown key 'ues.arivalRate'. Did you mean 'ues.arrivalRate'?")]
    [InlineData("bandwidth: 5 MHz", "Did you mean 'radio.bandwidth'?")]
    [InlineData("sevrers: { count: 2 }", "Did you mean 'servers'?")]
    [InlineData("radio: { colour: red }", "The keys of radio are bandwidth, noise")]
    [InlineData("ues: { groups: [{ count: 1, densty: 5 }] }", "in a group. Did you mean 'density'?")]
    [InlineData("ues: { groups: [{ count: 1, density: 0 }] }", "ues.groups.0.density: '0' is out of range")]
    [InlineData("slot: 40 MHz", "slot: '40 MHz' has the wrong unit for a time. Use s, ms")]
    [InlineData("radio: { carrier: 5.8 }", "A bare number is in Hz")]
    [InlineData("radio: { fading: raleigh }", "Did you mean 'rayleigh'?")]
    [InlineData("policy: { offloading: lyapunow }", "Did you mean 'lyapunov'?")]
    [InlineData("policy: { parameters: { margin: 1 } }", "not a parameter of lyapunov, weighted or matching")]
    [InlineData("policy: { offloading: thrifty, parameters: { margn: 1 } }", "Did you mean 'margin'?")]
    [InlineData("slots: 10,000", "ambiguous")]
    [InlineData("slots: 10.000", "ambiguous")]
    [InlineData("ues.density: 8,250", "Write 8250 or 8.25")]
    [InlineData("ues: { taskSize: 1500 b }", "write bit or B")]
    [InlineData("ues: { taskSize: 1 Mib }", "write bit or B")]
    [InlineData("radio: { bandwidth: 10 mHz }", "write MHz")]
    [InlineData("slot: 40 Ms", "write ms")]
    [InlineData("ues: { maxPower: 1 MW }", "write mW")]
    [InlineData("radio: { noise: 1e-18 MW/Hz }", "write mW/Hz")]
    [InlineData("ues: { taskSize: 0.1 B }", "whole bits")]
    [InlineData("signalling: { loss: 0,1 }", "decimal point")]
    [InlineData("signalling: { delay: 80 ms }", "whole number of slots")]
    [InlineData("signalling: { header: 3 bit }", "whole bytes")]
    [InlineData("servers.cores: 2,4", "brackets")]
    [InlineData("slots: 2.5", "not a whole number")]
    [InlineData("slots: .inf", "not a number")]
    [InlineData("slot: 1e999", "out of range")]
    [InlineData("slots:", "the value is missing")]
    [InlineData("slots: [1, 2]", "one value is needed")]
    [InlineData("radio: 5", "radio is a section")]
    [InlineData("SEED: 2", "seed is given twice, also on line 1")]
    [InlineData("constraints: { local: { shape: 0.5 } }", "below 0.5")]
    [InlineData("servers: { file: nowhere.csv }", "servers.file: ")]
    [InlineData("ues: { mobility: trace }", "trace needs ues.mobility.file")]
    [InlineData("ues: { workload: { model: bursty, on: 10 ms } }", "shorter than the slot")]
    [InlineData("ues: { count: 3, groups: [{ count: 4 }] }", "the groups take 4 UEs, but there are only 3")]
    [InlineData("ues: { groups: [{ name: a }] }", "needs a count")]
    [InlineData("ues: { groups: [{ name: a, count: 1 }, { name: a, count: 1 }] }", "two groups")]
    [InlineData("warmup: 10000", "leaves none")]
    [InlineData("signalling: { feedback: implicit, period: 2 }", "signalling.period")]
    [InlineData("signalling: { feedback: implicit, loss: 0.1 }", "signalling.loss")]
    [InlineData("signalling: { feedback: implicit }\npolicy: { offloading: centralized }", "cannot be implicit")]
    [InlineData("signalling: { loss: 0.9, burst: 2 }", "at least 9 slots")]
    [InlineData("formatVersion: 2\nnovelty: 1", "newer MecActors")]
    [InlineData("name: \"open", "not valid YAML")]
    public void A_mistake_is_refused_with_its_line_and_cause(string line, string cause) =>
        AssertRefused(() => Load($"seed: 1\n{line}"), "s.yaml, line 2", cause);

    [Theory]
    [InlineData("slots", "KEY=VALUE")]
    [InlineData("ues.cuont=5", "Did you mean 'ues.count'?")]
    [InlineData("ues.count=", "missing")]
    [InlineData("ues.groups.a.count=1", "no group 'a'")]
    [InlineData("servers.cores=[1,", "not valid YAML")]
    public void A_bad_override_is_quoted(string assignment, string cause) =>
        AssertRefused(() => Set(assignment), $"--set '{assignment}'", cause);

    [Fact]
    public void A_missing_scenario_is_named() =>
        AssertRefused(() => LoadFile("no-such.yaml"), "no-such.yaml does not exist");

    [Fact]
    public void Later_overrides_win_and_leave_the_rest_of_a_section()
    {
        var scenario = Load(
            Clean,
            "slots=7",
            "ues={density: 9}",
            "slots=8",
            "ues.groups.a.kappa=1e-28",
            "ues.groups[0].count=3",
            "name=a: #b").Scenario;

        Assert.Equal((8, "a: #b"), (scenario.Slots, scenario.Name));
        Assert.Equal(
            ("a", 1.5e5, 9.0, 1e-28),
            scenario.ProfileOf(2) is var group
                ? (group.Group, group.ArrivalBitsPerSecond, group.CyclesPerBit, group.Kappa)
                : default);
        Assert.Equal(("", 1e-27), (scenario.ProfileOf(3).Group, scenario.ProfileOf(3).Kappa));
    }

    [Fact]
    public void Groups_raise_a_count_that_is_not_given() =>
        Assert.Equal(45, Set("ues.groups=[{count: 20}, {count: 25}]").Scenario.Ues.Length);

    [Fact]
    public void Parameters_are_ordered_by_name() => Assert.Equal(
        [new("horizon", 3), new PolicyParameter("margin", 0.5)],
        Set(
            "policy={offloading: thrifty, parameters: {Margin: 0.5}}",
            "policy.parameters.horizon=3").Scenario.Policy.Parameters);

    [Fact]
    public void A_seed_keeps_all_its_64_bits() =>
        Assert.Equal(long.MaxValue, Set($"seed={long.MaxValue}").Scenario.Seed);

    [Theory]
    [InlineData("ues.mobility.speed=3", "unless ues.mobility.model is waypoint")]
    [InlineData("ues.workload.off=3", "unless ues.workload.model is bursty")]
    [InlineData("ues.mobility={model: static, file: a.csv}", "unless ues.mobility.model is trace")]
    [InlineData("radio.ricianFactor=3", "unless radio.fading is rician")]
    [InlineData("signalling.burst=3", "unless signalling.loss is above 0")]
    [InlineData("servers.cores=[1, 2, 3, 4, 5]", "only the first 4")]
    public void A_key_without_effect_gets_a_warning(string assignment, string warning) =>
        AssertWarns(Set(assignment), warning);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void The_encoding_does_not_matter(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = Write(
            "saved.yaml", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("\n", "\r\n"))]);

        AssertSame(Load(Clean).Scenario, LoadFile(path).Scenario);
    }

    [Theory]
    [InlineData(
        "{\n\t\"name\": \"Zo\\u00eb\", \"slots\":500,\n"
        + "\t\"ues\": {\"arrivalRate\": 150000, \"groups\": [{\"name\": \"a\", \"count\": 2}]}}")]
    [InlineData(
        "---\nNAME:\t\u201CZoë\u201D\nSlots:\u00A0500  \nues:\n\tarrival_rate: 150kbps\n\tgroups:\n\t\t- name: a\n"
        + "\t\t\tcount: 2\n---\n")]
    [InlineData(
        "name: Zoë\nslots: 500\nues.arrivalRate: 150 kbps\n"
        + "ues.groups: [{ <<: &a { count: 9, name: a }, count: 2, <<: *a }]")]
    public void JSON_tabs_dotted_keys_and_merges_read_like_the_clean_file(string yaml) =>
        AssertSame(Load(Clean).Scenario, Load(yaml).Scenario);

    [Fact]
    public void Mixed_indentation_is_ambiguous() =>
        AssertRefused(() => Load("ues:\n  mobility:\n\tmodel: static"), "line 3", "tabs");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_changes_nothing(string locale)
    {
        string[] overrides =
            ["RADIO.FADING=RICIAN", "constraints.local.shape=-0.25", "ues.kappa=2.5e-28", "slot=0.5 MIN", "seed=-3"];
        var expected = Set(overrides).ResolvedYaml;
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            Assert.Equal(expected, Set(overrides).ResolvedYaml);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
