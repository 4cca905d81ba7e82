namespace MecActors.Results.Tails;

/// <summary>The three things that the paper limits for each queue.</summary>
internal enum ConstraintKind
{
    /// <summary>The share of slots that end over the bound.</summary>
    Violation,

    /// <summary>In bits, over those slots.</summary>
    MeanExcess,

    /// <summary>In bits squared, over those slots.</summary>
    MeanSquaredExcess,
}

internal enum ConstraintOutcome
{
    /// <summary>The queue keeps growing, so no bound holds it in the long run, whatever this run has seen.</summary>
    Growing,

    /// <summary>All UEs pooled are over the limit.</summary>
    Broken,

    /// <summary>By every UE, with confidence.</summary>
    Met,

    /// <summary>The queue never exceeded its bound in a run long enough, so there is no excess to limit.</summary>
    MetTrivially,

    /// <summary>By all UEs pooled, with confidence, but not by each, which is what the paper asks.</summary>
    MetOnAverage,

    /// <summary>The run cannot show that it is met.</summary>
    NotEnoughData,

    /// <summary>Nor can any run, while another queue keeps growing.</summary>
    Overloaded,
}

/// <summary>How a run stands against one of the paper's nine constraints.</summary>
/// <param name="Queue">The queue that it limits.</param>
/// <param name="Kind">The metric that it limits.</param>
/// <param name="Limit">The most that the metric may be.</param>
internal sealed record ConstraintVerdict(QueueKind Queue, ConstraintKind Kind, double Limit)
{
    public ConstraintOutcome Outcome { get; init; } = ConstraintOutcome.NotEnoughData;

    /// <summary>The metric over all UEs pooled; null without enough samples, as are all that follow.</summary>
    public double? Value { get; init; }

    /// <summary>The UEs whose own metric is over the limit.</summary>
    public int? UesOver { get; init; }

    /// <summary>The first UE with the highest metric, unless that is zero.</summary>
    public int? WorstUe { get; init; }

    public double? WorstValue { get; init; }

    /// <summary>The upper confidence bound on <see cref="Value"/>.</summary>
    public double? Upper { get; init; }

    /// <summary>The highest upper confidence bound of any one UE.</summary>
    public double? WorstUpper { get; init; }

    /// <summary>The length of a run that could show it to be met, if that is all that this one lacks.</summary>
    public long? SlotsNeeded { get; init; }

    /// <summary>The word in the summary. Programs compare it, so there are only these five.</summary>
    public string Wording => Outcome switch
    {
        ConstraintOutcome.Met => "held",
        ConstraintOutcome.MetTrivially => "held trivially",
        ConstraintOutcome.MetOnAverage => "held on average",
        ConstraintOutcome.Broken or ConstraintOutcome.Growing => "broken",
        _ => "not enough data",
    };
}
