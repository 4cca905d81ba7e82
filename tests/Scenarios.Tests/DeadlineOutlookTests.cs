namespace MecActors.Scenarios.Tests;

/// <summary>
/// A slot computes 4,848 bits at 1 GHz, 9,696 at 2 GHz and 48,484 at 10 GHz. At 100 m the SNR is 30.73 dB in a band of
/// 100 kHz, so a slot sends 40,839 bits there.
/// </summary>
public sealed class DeadlineOutlookTests : Workspace
{
    [Theory]
    [InlineData("servers.coreSpeed=500 MHz", 2 * 4848)]
    [InlineData("policy.offloading=local-only", 2 * 4848)]
    [InlineData("servers.coreSpeed=[1 GHz, 2 GHz]", 2 * 9696)]
    [InlineData("events=[{at: 9, servers: 3, coreSpeed: 20 GHz}]", 2 * 96_969)]
    public void A_warning_comes_with_the_first_bit_that_no_CPU_can_finish(string setting, int largestBits)
    {
        Assert.Empty(Set(setting, "ues.deadline=119 ms", $"ues.taskSize={largestBits}").Warnings);
        AssertWarns(
            Set(setting, "ues.deadline=119 ms", $"ues.taskSize={largestBits + 1}"),
            "30 of 30 UEs cannot be in time even if they never wait.",
            "UE 0 has 80 ms",
            "120 ms");
    }

    [Fact]
    public void The_UEs_own_CPU_does_not_count_if_the_policy_only_offloads()
    {
        string[] slowServers = ["servers.coreSpeed=500 MHz", "ues.deadline=120 ms"];

        Assert.Empty(Set(slowServers).Warnings);
        AssertWarns(Set([.. slowServers, "policy.offloading=offload-only"]), "needs 200 ms on the fastest core");
    }

    [Theory]
    [InlineData("radio.fading=none", "never wait. UE 1")]
    [InlineData("radio.fading=rician", "unless fading improves")]
    [InlineData("radio={fading: none, shadowing.deviation: 3}", "unless shadowing improves")]
    [InlineData("ues.mobility=waypoint", "unless fading or movement improves")]
    public void A_weak_link_is_certain_only_if_nothing_can_improve_it(string setting, string claim)
    {
        Write("sites.csv", "x,y\n0,0\n");
        Write("users.csv", "x,y\n5,0\n100,0\n");
        const string Text =
            "radio.bandwidth: 100 kHz\nservers.file: sites.csv\nues: { file: users.csv, deadline: 40 ms }";

        Assert.Empty(Load(Text, setting, "ues.taskSize=40839").Warnings);
        Assert.Single(Load(Text, setting, "ues.taskSize=40840").Warnings);
        AssertWarns(Load(Text, setting, "ues.taskSize=40840"), "1 of 2 UEs", claim, "80 ms offloaded");
    }

    [Fact]
    public void A_fast_server_counts_however_many_slow_ones_are_nearer()
    {
        Write("sites.csv", $"x,y,coreSpeed\n{string.Concat(Enumerable.Repeat("1,1,1e6\n", 12))}60,60,\n");
        Write("users.csv", "x,y\n0,0\n");

        Assert.Empty(
            Load("radio.fading: none\nservers.file: sites.csv\nues: { file: users.csv, deadline: 40 ms }").Warnings);
    }

    [Theory]
    [InlineData("servers.count=4", 2, true)]
    [InlineData("servers.count=1", 2, false)]
    [InlineData("frame=10000", 2, false)]
    [InlineData("servers.count=4", 1, false)]
    public void A_handover_is_mentioned_where_it_could_help(string setting, int slots, bool mentions) =>
        Assert.Equal(
            mentions,
            Assert.Single(Set(setting, $"ues.deadline={40 * slots} ms", $"ues.taskSize={50_000 * slots}").Warnings)
                .Contains("handover"));

    // The shares of sizes above 48,484.5 bits, by each distribution's own formula.
    [Theory]
    [InlineData("{model: uniform, spread: 0.75}", 0.089233)]
    [InlineData("exponential", 0.198662)]
    [InlineData("{model: lognormal, spread: 0.5}", 0.105209)]
    public void Varied_sizes_give_the_share_that_is_too_large(string sizes, double share)
    {
        var loaded = Set($"ues.sizes={sizes}", "ues.taskSize=30000", "ues.deadline=40 ms");

        Assert.Equal(share, Assert.Single(DeadlineOutlook.Of(loaded.Scenario)).Certain.Share, 1e-6);
        AssertWarns(loaded, "% of the tasks are too large", "can finish 48,484 bits");
    }

    [Fact]
    public void The_share_goes_by_tasks_and_by_group_and_the_message_names_the_worst_row()
    {
        Write("users.csv", "x,y,group,deadline,arrivalRate\n1,1,a,1 h,3000\n2,2,a,40 ms,1000\n3,3,a,,9\n4,4,b,1,\n");
        var loaded = Load("slots: 1e5\nues: { file: users.csv, sizes: exponential, taskSize: 30000 }");
        var outlooks = DeadlineOutlook.Of(loaded.Scenario);

        Assert.Equal([("a", 2), ("b", 1)], outlooks.Select(outlook => (outlook.Group, outlook.Ues)));
        Assert.Equal(0.198662 / 4, outlooks[0].Certain.Share, 1e-6);
        Assert.Contains("users.csv, line 3: 4.97 % of the tasks in the group 'a'", Assert.Single(loaded.Warnings));
    }
}
