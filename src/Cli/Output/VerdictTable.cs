using MecActors.Results.Tails;
using MecActors.Studies.Results;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>
/// The paper's nine constraints: the metric of all UEs pooled against its limit, and how many UEs are over it.
/// </summary>
internal static class VerdictTable
{
    private const string Caveat = """
        The limits are on each UE, in the long run. The paper's policy steers a metric
        to its limit and not below it, so a finite run may end slightly over.
        """;

    public static void Write(TextWriter output, QueuesSummary queues)
    {
        var table = new TextTable().Row("Constraint", "All UEs", "Limit", "UEs over", "Verdict");
        var isAnyOver = false;
        foreach (var queue in QueueKinds.All)
        {
            var constraints = queue.Among(queues.Local, queues.Offload, queues.Server).Constraints;
            Add($"{queue.Key()} violation", constraints.Violation, Number);
            Add($"{queue.Key()} mean excess", constraints.MeanExcess, Bits);
            Add($"{queue.Key()} RMS excess", RootOf(constraints.MeanSquaredExcess), Bits);
        }

        table.WriteTo(output);
        if (isAnyOver)
            output.WriteLine(Caveat);

        void Add(string name, ConstraintSummary constraint, Func<double?, string> show)
        {
            isAnyOver |= constraint.UesOver > 0;
            table.Row(
                name,
                show(constraint.Value),
                show(constraint.Limit),
                constraint.UesOver is { } ues ? Count(ues) : Missing,
                Words(constraint));
        }
    }

    // The root of the mean squared excess is in bits, which people can compare with the other metrics.
    private static ConstraintSummary RootOf(ConstraintSummary squared) =>
        squared with { Value = RootOf(squared.Value), Limit = RootOf(squared.Limit) };

    private static double? RootOf(double? square) => square is { } value ? Math.Sqrt(value) : null;

    // Three digits may show a metric and the limit that it breaks alike, so a narrow miss says by how much.
    private static string Words(ConstraintSummary constraint) => (constraint.Value / constraint.Limit) switch
    {
        > 1 and < 2 and var ratio => $"{constraint.Verdict.ToUpperInvariant()} by {Percent(ratio - 1)}",
        >= 2 => constraint.Verdict.ToUpperInvariant(),
        _ => constraint.Verdict,
    };
}
