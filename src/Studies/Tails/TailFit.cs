namespace MecActors.Studies.Tails;

/// <summary>
/// Two estimates of one tail. Successive lengths of a queue depend on each other and lie on a lattice,
/// so there is neither a standard error nor a p-value: the usual ones would claim far too much.
/// </summary>
/// <param name="Likelihood">By maximum likelihood, among the shapes from −1 up.</param>
/// <param name="Moments">The distribution with the samples' mean and variance. Its shape is always under ½.</param>
/// <param name="Distance">The Kolmogorov–Smirnov distance from <paramref name="Likelihood"/> to the samples, from 0 to 1.</param>
internal sealed record TailFit(GeneralizedPareto Likelihood, GeneralizedPareto Moments, double Distance)
{
    /// <summary>Whether the tail ends so abruptly that the likelihood can only say that its shape is −1 or less.</summary>
    public bool IsShapeAtLimit => Likelihood.Shape <= ProfileLikelihood.LeastShape;

    /// <summary>Null if there is not enough data.</summary>
    public static TailFit? Of(Exceedances exceedances)
    {
        if (exceedances is not { CanBeFitted: true, Mean: { } mean, Deviation: { } deviation })
            return null;

        var likelihood = new ProfileLikelihood(exceedances).Maximize();
        var ratio = mean * mean / (deviation * deviation);
        return new TailFit(likelihood, new GeneralizedPareto(mean * (1 + ratio) / 2, (1 - ratio) / 2), likelihood.DistanceTo(exceedances));
    }
}
