using MathNet.Numerics.Distributions;

namespace MecActors.Reports.Events;

/// <summary>
/// The miss share in undisturbed frames, and how far above it chance may take others. Shares are compared as
/// arcsin √share, whose scatter does not depend on the share, so a baseline without a miss has limits too.
/// </summary>
internal sealed class Baseline
{
    public const int MinFrames = 5;
    public const int MaxFrames = 200;

    /// <summary>The chance that any of the watched frames passes its limit, were frames independent.</summary>
    private const double FalseAlarm = 0.002;

    /// <summary>Of the share, or of the share in time if that is less. A large network would show any drift.</summary>
    private const double Tolerance = 0.2;

    /// <summary>The confidence with which the scatter, which is only an estimate, is not too small.</summary>
    private const double ScatterConfidence = 0.9;

    /// <summary>How many times the scatter between neighbouring frames the two halves may lie apart.</summary>
    private const double MaxDrift = 4;

    private readonly long tasks;
    private readonly double dispersion;
    private readonly double slowScatter;
    private readonly double deviations;
    private readonly double worstDeviations;

    /// <param name="frames">At least <see cref="MinFrames"/>, each with tasks.</param>
    /// <param name="watchedFrames">How many frames will be held against it.</param>
    public Baseline(IReadOnlyList<DueTasks> frames, double watchedFrames)
    {
        var total = DueTasks.Sum(frames);
        tasks = total.Tasks;
        Share = total.Share!.Value;
        TasksPerFrame = (double)tasks / frames.Count;

        // Misses come in clusters, so frames scatter more than they would if each task missed by itself.
        var taskVariance = Share * (1 - Share);
        var squares = frames.Sum(frame => Math.Pow(frame.Missed - (Share * frame.Tasks), 2) / frame.Tasks);
        dispersion = taskVariance > 0
            ? Math.Max(1, squares / taskVariance / ChiSquared.InvCDF(frames.Count - 1, 1 - ScatterConfidence))
            : 1;
        slowScatter = Math.Sqrt((dispersion - 1) * taskVariance / TasksPerFrame);
        deviations = -Normal.InvCDF(0, 1, FalseAlarm / Math.Max(1, watchedFrames));
        worstDeviations = frames.Max(frame => (Angle(frame.Share!.Value) - Angle(Share)) / Deviation(frame.Tasks));
        IsSteady = HasNoTrend(frames);
    }

    public double Share { get; }

    public double TasksPerFrame { get; }

    /// <summary>False if the share was itself on its way up or down.</summary>
    public bool IsSteady { get; }

    private double Tolerated => Tolerance * Math.Min(Share, 1 - Share);

    /// <summary>The highest share that is usual for a frame with so many tasks.</summary>
    public double FrameLimit(double frameTasks) =>
        Math.Max(Share + Tolerated, Raised(Math.Max(deviations, worstDeviations), frameTasks));

    public bool IsOver(DueTasks frame) => frame.Share > FrameLimit(frame.Tasks);

    /// <summary>Whether a frame is above the baseline by so many standard deviations.</summary>
    public bool IsHigh(DueTasks frame, double byDeviations) =>
        frame.Share > Math.Max(Share + Tolerated, Raised(byDeviations, frame.Tasks));

    /// <summary>
    /// Whether several frames together are above the baseline. The scatter that clusters add may come from slow
    /// changes, such as the UEs' movement, so pooling is not trusted to remove it.
    /// </summary>
    public bool IsExceededBy(DueTasks pooled) =>
        pooled.Share > Share + Math.Max(Tolerated, slowScatter) && pooled.Share > Raised(deviations, pooled.Tasks);

    private static double Angle(double share) => Math.Asin(Math.Sqrt(share));

    private double Deviation(double otherTasks) => Math.Sqrt(dispersion * ((1 / otherTasks) + (1.0 / tasks))) / 2;

    private double Raised(double byDeviations, double otherTasks) =>
        Math.Pow(Math.Sin(Math.Min(Math.PI / 2, Angle(Share) + (byDeviations * Deviation(otherTasks)))), 2);

    private bool HasNoTrend(IReadOnlyList<DueTasks> frames)
    {
        var drift = Math.Abs(
            DueTasks.Sum(frames.Take(frames.Count / 2)).Share!.Value
            - DueTasks.Sum(frames.Skip(frames.Count / 2)).Share!.Value);
        var steps = frames.Zip(frames.Skip(1), (one, next) => Math.Pow(next.Share!.Value - one.Share!.Value, 2));
        return drift <= Math.Max(Tolerated, MaxDrift * Math.Sqrt(steps.Average() / 2));
    }
}
