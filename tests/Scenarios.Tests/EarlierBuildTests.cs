namespace MecActors.Scenarios.Tests;

public sealed class EarlierBuildTests : Workspace
{
    private static readonly ScenarioRequest Request = new(null, [], Policies);

    [Fact]
    public void What_only_the_former_reading_accepts_is_read_that_way_with_the_present_defaults()
    {
        var (found, fits) = EarlierBuilds.Find(
            Request, request => request.HasFormerReading is true ? request : throw new InputException("no"), _ => 0);

        Assert.Equal((true, false), (fits, found.HasFormerDefaults));
    }

    [Fact]
    public void What_none_accepts_gets_the_present_message() => AssertRefused(
        () => EarlierBuilds.Find<int>(
            Request, request => throw new InputException(request == Request ? "present" : "former"), _ => 0),
        "present");

    [Fact]
    public void A_join_by_id_is_told_from_one_by_row_though_all_paths_start_at_one_place()
    {
        var trace = Write("m.csv", "id,time,x,y\n1,0,5,5\n1,9,80,5\n2,0,5,5\n2,9,5,20\n");
        string Fingerprint(string rows, bool isFormer)
        {
            string[] keys = [$"ues.mobility.file={trace}", $"ues.file={Write("u.csv", $"id,x,y,density\n{rows}")}"];
            return ScenarioLoader.Load(new(null, keys, Policies) { HasFormerReading = isFormer })
                .Scenario.TraceFingerprint;
        }

        const string InOrder = "1,5,5,900\n2,5,5,700\n";
        const string Reversed = "2,5,5,900\n1,5,5,700\n";
        Assert.Equal(Fingerprint(InOrder, isFormer: true), Fingerprint(InOrder, isFormer: false));
        Assert.NotEqual(Fingerprint(Reversed, isFormer: true), Fingerprint(Reversed, isFormer: false));
    }

    [Theory]
    [InlineData("48.2", false)]
    [InlineData("-48.2", true)]
    public void The_former_reading_is_kept_and_named_only_where_it_makes_a_difference(string latitude, bool differs)
    {
        var sites = Write("s.csv", $"lat,lon\n48.1,11.5\n48.15,11.6\n{latitude},11.5\n");
        var request = Request with { Overrides = [$"servers.file={sites}"] };
        var began = ScenarioLoader.Load(request with { HasFormerDefaults = true }).Scenario;

        var (found, fits) = EarlierBuilds.Find(
            request,
            ScenarioLoader.Load,
            loaded => loaded.Scenario.Servers.SequenceEqual(began.Servers)
                && loaded.Scenario.Policy.InterferenceBinDb == began.Policy.InterferenceBinDb ? 0 : 1);

        Assert.True(fits);
        Assert.Equal(differs, found.FormerDefaultsInUse.Any(kept => kept.Contains("data files")));
    }
}
