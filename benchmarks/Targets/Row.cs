namespace MecActors.Benchmarks.Targets;

/// <summary>A line of the table. One without a target is a baseline, or a metric that explains the others.</summary>
internal sealed record Row(string Measure, string Measured, string Target = "", bool? IsMet = null)
{
    public static Row AtLeast(string measure, double value, double target, FormattableString detail) =>
        new(
            measure,
            Invariant($"**{value:F2}** ({Invariant(detail)})"),
            Invariant($"at least {target:F1}"),
            value >= target);

    public static Row AtMost(string measure, double value, double target, string unit, FormattableString detail) =>
        new(
            measure,
            Invariant($"**{value:F1} {unit}** ({Invariant(detail)})"),
            Invariant($"at most {target} {unit}"),
            value <= target);

    public override string ToString() =>
        $"| {Measure} | {Measured} | {Target} | {IsMet switch { true => "met", false => "missed", null => "" }} |";
}
