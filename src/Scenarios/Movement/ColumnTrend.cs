namespace MecActors.Scenarios.Movement;

/// <summary>How the numbers at one place in each line go on, which shows a table's times and ids.</summary>
internal sealed class ColumnTrend
{
    private const int ComparedValues = 1000;

    private readonly HashSet<double> seen = [];
    private double? last;
    private double? step;
    private bool stepsDiffer;
    private bool hasFractions;
    private int repeats;
    private bool rose;
    private bool fell;

    public bool IsSorted => rose != fell;

    public bool IsRound { get; private set; } = true;

    /// <summary>Whether it has whole numbers or equal steps, as no column that is sorted by chance has.</summary>
    public bool IsEven => !hasFractions || !stepsDiffer;

    /// <summary>Whether it has several values, and a third of them or more come again.</summary>
    public bool Repeats => 2 * repeats >= seen.Count && (rose || fell);

    public void Add(double value)
    {
        repeats += seen.Count < ComparedValues && repeats < ComparedValues && !seen.Add(value) ? 1 : 0;
        hasFractions |= !double.IsInteger(value);
        stepsDiffer |= value - last is { } change && Math.Abs(change - (step ??= change)) > 1e-6;
        rose |= value > last;
        fell |= value < last;
        IsRound &= Math.Round(value, 3) == value;
        last = value;
    }
}
