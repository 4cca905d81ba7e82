using MecActors.Studies.Reports;
using MecActors.Studies.Results;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>Sets the claims beside what was measured, a row for each part.</summary>
internal static class ClaimTable
{
    public const string FileName = "claims.csv";

    public static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.Differs => "differs",
        _ => "too close to call",
    };

    public static PageTable Of(Claim[] claims) => new(
        ["Fig.", "Claim", "Verdict", "Measure", "The claim needs", "Measured (95 % interval)"],
        [
            .. from claim in claims
               from part in claim.Checks.Index()
               select (TableCell[])
               [
                   .. part.Index == 0 ? [claim.Figure, claim.Statement, Cell(claim.Verdict)] : new TableCell[] { "", "", "" },
                   part.Item.Subject,
                   Needs(part.Item.Target),
                   Measured(part.Item) + (part.Item.Detail.Length > 0 ? $": {part.Item.Detail}" : ""),
               ],
        ]);

    public static string Needs(Target target) => target switch
    {
        { Above: double.NegativeInfinity } => $"under {Quantity.Number(target.Below)}",
        { Below: double.PositiveInfinity } => $"over {Quantity.Number(target.Above)}",
        _ => $"{Quantity.Number(target.Above)} to {Quantity.Number(target.Below)}",
    };

    public static string Measured(Check check) => check.Measured is null ? "missing in some runs" : Metric.FormatLimits(check.Measured);

    public static void Write(CsvWriter csv, Claim[] claims)
    {
        csv.Header("claim", "figure", "statement", "verdict", "measure", "needs_above", "needs_below", "mean", "low", "high", "measure_verdict");
        foreach (var (index, claim) in claims.Index())
        {
            foreach (var check in claim.Checks)
            {
                csv.Cell(index + 1).Text(claim.Figure).Text(claim.Statement).Text(Word(claim.Verdict));
                csv.Text(check.Subject).Cell(check.Target.Above).Cell(check.Target.Below);
                csv.Cell(check.Measured?.Mean).Cell(check.Measured?.Low).Cell(check.Measured?.High).Text(Word(check.Verdict)).EndRow();
            }
        }
    }

    private static TableCell Cell(Verdict verdict) =>
        new(Word(verdict), verdict switch { Verdict.Holds => Tone.Good, Verdict.Differs => Tone.Bad, _ => Tone.Doubtful });
}
