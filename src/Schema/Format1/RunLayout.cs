using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

[MemoryPackable]
internal sealed partial record Origin1(
    Scenario1 Scenario,
    Recording1 Recording,
    string Plugins,
    string Arithmetic,
    string Build)
{
    public Origin Migrate() => new()
    {
        Scenario = ScenarioMigration.Forward(Scenario),
        Recording = Recording.Migrate(),
        Plugins = Plugins,
        Arithmetic = Arithmetic,
        Build = Build,
    };
}

[MemoryPackable]
internal sealed partial record Recording1(
    UeSelection1 Traced,
    UeSelection1 Logged,
    int FirstLoggedSlot,
    int LastLoggedSlot,
    bool ExportsArrivals)
{
    public Recording Migrate() => new()
    {
        Traced = Traced.Migrate(),
        Logged = Logged.Migrate(),
        FirstLoggedSlot = FirstLoggedSlot,
        LastLoggedSlot = LastLoggedSlot,
        ExportsArrivals = ExportsArrivals,
    };
}

[MemoryPackable]
internal sealed partial record UeSelection1(bool All, int[] Ids)
{
    public UeSelection Migrate() => new() { All = All, Ids = { Ids } };
}

[MemoryPackable]
internal sealed partial record Progress1(int Frame, RunTotals1 Totals, long[]? Mark)
{
    public Progress Migrate(Recording recording) =>
        new() { Frame = Frame, Totals = Totals.Migrate(), Files = { Mark is null ? [] : Lengths(Mark, recording) } };

    // A mark was a hash of the recording, which the origin holds in full, and then the files' lengths in this order.
    private static IEnumerable<FileLength> Lengths(long[] mark, Recording recording)
    {
        List<string> names = ["frames.csv", "messages.csv"];
        if (recording.Traced.All || recording.Traced.Ids.Count > 0)
            names.Add("slots.csv");
        if (recording.ExportsArrivals)
            names.Add("arrivals.csv");
        if (recording.Logged.All || recording.Logged.Ids.Count > 0)
            names.Add("messages.jsonl");

        return mark.Length == 1 + names.Count
            ? names.Zip(mark[1..], (name, bytes) => new FileLength { Name = name, Bytes = bytes })
            : throw new InvalidDataException("it lists other files than the run was recording");
    }
}

[MemoryPackable]
internal sealed partial record RunTotals1(
    Ledger1 Ledger,
    Distributions1 Distributions,
    Milestone1[] Milestones,
    long LateSlots,
    double WorstLagSeconds)
{
    public RunTotals Migrate() => new()
    {
        Ledger = { Ledger.Migrate() },
        Distributions = Distributions.Migrate(),
        Milestones = { Milestones.Select(each => each.Migrate()) },
        LateSlots = LateSlots,
        WorstLagSeconds = WorstLagSeconds,
    };
}

[MemoryPackable]
internal sealed partial record Milestone1(int Slot, Distributions1 Distributions)
{
    public Milestone Migrate() => new() { Slot = Slot, Distributions = Distributions.Migrate() };
}

[MemoryPackable]
internal sealed partial record ActorState1(int Id, byte[] Bytes);
