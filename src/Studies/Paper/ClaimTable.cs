using MecActors.Reports;
using MecActors.Results.Tables;
using MecActors.Studies.Sweeps;

namespace MecActors.Studies.Paper;

/// <summary>Sets the claims beside what was measured, a row for each part.</summary>
internal static class ClaimTable
{
    public const string FileName = "claims.csv";
    public const string SecondReadingFileName = "claims-second-reading.csv";

    public static string Word(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.Differs => "differs",
        Verdict.NotMeasured => "not measured",
        _ => "too close to call",
    };

    public static string MarkedVerdict(Claim claim) => Marks.Join(Word(claim.Verdict), claim.Mark);

    /// <summary>What the marks mean; empty if no claim has one.</summary>
    public static string Note(Claim[] claims) => Marks.Lines(
        claims.Any(claim => claim.IsOverloaded) ? Marks.OverloadNote : null,
        claims.Any(claim => claim.Checks.Any(check => check.Mark == Marks.Unsettled)) ? Marks.UnsettledNote : null);

    public static PageTable Of(Claim[] claims) => new(
        ["Fig.", "Claim", "Verdict", "Measure", "The claim needs", "Measured (95 % interval)"],
        [
            .. from claim in claims
               from part in claim.Checks.Index()
               select (TableCell[])
               [
                   .. part.Index == 0 ? [claim.Figure, claim.Statement, Cell(claim)] : new TableCell[] { "", "", "" },
                   part.Item.Subject,
                   Needs(part.Item.Target),
                   Measured(part.Item) + (part.Item.Detail.Length > 0 ? $": {part.Item.Detail}" : ""),
               ],
        ]);

    public static string Needs(Target target) => target switch
    {
        { Above: double.NegativeInfinity } => $"under {NumberText.Number(target.Below)}",
        { Below: double.PositiveInfinity } => $"over {NumberText.Number(target.Above)}",
        _ => $"{NumberText.Number(target.Above)} to {NumberText.Number(target.Below)}",
    };

    public static string Measured(Check check) =>
        Marks.Join(check.Measured is null ? "missing in some runs" : Metric.FormatLimits(check.Measured), check.Mark);

    public static void Write(CsvWriter csv, Claim[] claims)
    {
        csv.Header(
            "claim", "figure", "statement", "verdict", "measure", "needs_above", "needs_below", "mean", "low", "high",
            "measure_verdict", "overloaded", "unsettled");
        foreach (var claim in claims)
        {
            foreach (var check in claim.Checks)
            {
                csv.Cell(claim.Number).Text(claim.Figure).Text(claim.Statement).Text(Word(claim.Verdict));
                csv.Text(check.Subject).Cell(check.Target.Above).Cell(check.Target.Below);
                csv.Cell(check.Measured?.Mean)
                    .Cell(check.Measured?.Low)
                    .Cell(check.Measured?.High)
                    .Text(Word(check.Verdict));
                csv.Cell(check.IsOverloaded ? 1 : 0).Cell(check.IsUnsettled ? 1 : 0).EndRow();
            }
        }
    }

    private static TableCell Cell(Claim claim) =>
        new(
            MarkedVerdict(claim),
            claim.Verdict switch { Verdict.Holds => Tone.Good, Verdict.Differs => Tone.Bad, _ => Tone.Doubtful });
}
