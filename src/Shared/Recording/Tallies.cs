using MecActors.Statistics;

namespace MecActors.Recording;

/// <summary>A <see cref="Tally"/> for each thread that runs actors. Drain them only between frames, when no actor writes.</summary>
internal sealed class Tallies : IDisposable
{
    private readonly ThreadLocal<Tally> perThread = new(() => new Tally(), trackAllValues: true);

    public Tally Current => perThread.Value!;

    public Journal DrainJournal() => Journal.Merge([.. perThread.Values.Select(tally => tally.DrainJournal())]);

    public Distributions DrainDistributions() =>
        perThread.Values.Aggregate(Distributions.Empty, (sum, tally) => sum.Plus(tally.DrainDistributions()));

    public void Dispose() => perThread.Dispose();
}
