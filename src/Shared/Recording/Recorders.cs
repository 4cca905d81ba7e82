using MecActors.Statistics;

namespace MecActors.Recording;

/// <summary>
/// A <see cref="Recorder"/> for each thread that runs actors. Drain them only between frames, when no actor writes.
/// </summary>
internal sealed class Recorders : IDisposable
{
    private readonly ThreadLocal<Recorder> perThread = new(() => new Recorder(), trackAllValues: true);

    public Recorder Current => perThread.Value!;

    public FrameLog DrainFrameLog() =>
        FrameLog.Merge([.. perThread.Values.Select(recorder => recorder.DrainFrameLog())]);

    public Distributions DrainDistributions() =>
        perThread.Values.Aggregate(Distributions.Empty, (sum, recorder) => sum.Plus(recorder.DrainDistributions()));

    public void Dispose() => perThread.Dispose();
}
