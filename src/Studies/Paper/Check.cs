using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

internal enum Verdict
{
    Holds,
    TooCloseToCall,
    Differs,
}

/// <summary>The values that would bear a claim out. The limits themselves are outside: equal delays do not make one scheme faster.</summary>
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

/// <summary>One measurable part of a claim.</summary>
/// <param name="Subject">What is measured, with its unit.</param>
/// <param name="Target">What the paper's statement asks of it.</param>
/// <param name="Measured">Null if some run did not give it.</param>
internal sealed record Check(string Subject, Target Target, Interval? Measured)
{
    /// <summary>For a ratio, the means of what it compares.</summary>
    public string Detail { get; init; } = "";

    public Verdict Verdict => Target.Judge(Measured);
}

/// <summary>A statement of the paper. It holds if all its parts do, and differs if any does.</summary>
internal sealed record Claim(string Figure, string Statement, params Check[] Checks)
{
    public Verdict Verdict => Checks.Max(check => check.Verdict);
}
