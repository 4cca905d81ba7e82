namespace MecActors.Results.Tails;

/// <summary>The distribution G(x; σ, ξ) that the excess over a high threshold tends to.</summary>
internal sealed record GeneralizedPareto(double Scale, double Shape)
{
    /// <summary>The probability of an excess greater than this one.</summary>
    public double Survival(double excess)
    {
        var reduced = Math.Max(0, excess) / Scale;
        return Math.Abs(Shape) < 1e-9 ? Math.Exp(-reduced) : Math.Pow(Math.Max(0, 1 + (Shape * reduced)), -1 / Shape);
    }

    /// <summary>The inverse of <see cref="Survival"/>.</summary>
    public double ExcessAt(double survival) =>
        Scale * (Math.Abs(Shape) < 1e-9 ? -Math.Log(survival) : (Math.Pow(survival, -Shape) - 1) / Shape);

    /// <summary>
    /// The Kolmogorov–Smirnov distance: the widest gap between this distribution function and the samples'.
    /// </summary>
    public double DistanceTo(Exceedances exceedances)
    {
        var widest = 0.0;
        var greater = exceedances.Count;
        foreach (var excess in exceedances.Values)
        {
            var fitted = Survival(excess.Value);
            widest = Math.Max(widest, ((double)greater / exceedances.Count) - fitted);
            greater -= excess.Count;
            widest = Math.Max(widest, fitted - ((double)greater / exceedances.Count));
        }

        return widest;
    }
}
