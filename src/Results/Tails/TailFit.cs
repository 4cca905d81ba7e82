namespace MecActors.Results.Tails;

/// <summary>Words for a <see cref="TailFit.Distance"/>. They are a convention, not a test.</summary>
internal enum FitQuality
{
    Close,
    Rough,
    Poor,
}

/// <summary>
/// Two estimates of one tail. Successive lengths of a queue depend on each other and lie on a lattice,
/// so there is neither a standard error nor a p-value: the usual ones would claim far too much.
/// </summary>
/// <param name="Likelihood">By maximum likelihood, among the shapes from −1 up.</param>
/// <param name="Moments">The distribution with the samples' mean and variance. Its shape is always under ½.</param>
/// <param name="Distance">
/// The Kolmogorov–Smirnov distance from <paramref name="Likelihood"/> to the samples, from 0 to 1.
/// </param>
internal sealed record TailFit(GeneralizedPareto Likelihood, GeneralizedPareto Moments, double Distance)
{
    public const double CloseDistance = 0.05;
    public const double RoughDistance = 0.2;

    public FitQuality Quality => Distance switch
    {
        <= CloseDistance => FitQuality.Close,
        <= RoughDistance => FitQuality.Rough,
        _ => FitQuality.Poor,
    };

    /// <summary>
    /// Whether the tail ends so abruptly that the likelihood can only say that its shape is −1 or less.
    /// </summary>
    public bool IsShapeAtLimit => Likelihood.Shape <= ProfileLikelihood.MinShape;

    public static string WordFor(TailFit? fit) => fit?.Quality switch
    {
        FitQuality.Close => "close",
        FitQuality.Rough => "rough",
        FitQuality.Poor => "poor",
        _ => "not enough data",
    };

    /// <summary>Null if there is not enough data.</summary>
    public static TailFit? Of(Exceedances exceedances)
    {
        if (exceedances is not { CanBeFitted: true, Mean: { } mean, Deviation: { } deviation })
            return null;

        var likelihood = new ProfileLikelihood(exceedances).Maximize();
        var ratio = mean * mean / (deviation * deviation);
        return new TailFit(
            likelihood,
            new GeneralizedPareto(mean * (1 + ratio) / 2, (1 - ratio) / 2),
            likelihood.DistanceTo(exceedances));
    }
}
