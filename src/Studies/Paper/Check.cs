using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>One measurable part of a claim.</summary>
/// <param name="Subject">What is measured, with its unit.</param>
/// <param name="Target">What the paper's statement asks of it.</param>
/// <param name="Measured">Null if some run did not give it.</param>
internal sealed record Check(string Subject, Target Target, Interval? Measured)
{
    /// <summary>For a ratio, the means of what it compares.</summary>
    public string Detail { get; init; } = "";

    /// <summary>Whether it rests on runs whose queues kept growing.</summary>
    public bool IsOverloaded { get; init; }

    /// <summary>Whether it rests on runs in which the start-up still shows.</summary>
    public bool IsUnsettled { get; init; }

    public string Mark => Marks.Of(IsOverloaded, IsUnsettled);

    public Verdict Verdict => Measured is null ? Verdict.NotMeasured : Target.Judge(Measured);
}

/// <summary>A statement of the paper. It holds if all its parts do, and differs if any does.</summary>
internal sealed record Claim(string Figure, string Statement, params Check[] Checks)
{
    /// <summary>Its place among the paper's claims, from 1.</summary>
    public int Number { get; init; }

    public Verdict Verdict => Checks.Max(check => check.Verdict);

    public bool IsOverloaded => Checks.Any(check => check.IsOverloaded);

    public string Mark => Marks.Of(IsOverloaded, Checks.Any(check => check.IsUnsettled));
}
