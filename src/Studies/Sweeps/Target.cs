namespace MecActors.Studies.Sweeps;

/// <summary>From best to worst, so that the verdict on several parts is the greatest of theirs.</summary>
internal enum Verdict
{
    Holds,
    TooCloseToCall,
    NotMeasured,
    Differs,
}

/// <summary>
/// The values that would bear a claim out. The limits themselves are outside: equal delays do not make one scheme
/// faster.
/// </summary>
internal readonly record struct Target(double Above = double.NegativeInfinity, double Below = double.PositiveInfinity)
{
    /// <summary>An interval decides only if all of it is on one side.</summary>
    public Verdict Judge(Interval? measured) => measured switch
    {
        { Low: { } low, High: { } high } when low > Above && high < Below => Verdict.Holds,
        { Low: { } low, High: { } high } when high <= Above || low >= Below => Verdict.Differs,
        _ => Verdict.TooCloseToCall,
    };
}
