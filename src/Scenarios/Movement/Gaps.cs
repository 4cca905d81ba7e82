using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Movement;

/// <summary>Warns of a gap that a run bridges although the logger was probably off.</summary>
internal static class Gaps
{
    /// <summary>A gap is long at this many times the usual step, and at this time.</summary>
    private const double LongFactor = 20;
    private const double LongSeconds = 30;

    /// <summary>Leaves a step its exponent and 4 more bits, so that steps within 6 % may count as one.</summary>
    private const int IgnoredBits = 48;

    public static void WarnOfLongest(NodePaths paths, RunSpan run)
    {
        var bridged = paths.Legs.Read()
            .TakeWhile(leg => leg.StartSeconds < run.EndSeconds)
            .Where(leg => leg.EndSeconds > run.StartSeconds + Leg.SlackSeconds && SecondsOf(leg) > LongSeconds);
        var longest = bridged.DefaultIfEmpty().MaxBy(SecondsOf);
        if (SecondsOf(longest) == 0 || UsualStep(paths) is var usual && SecondsOf(longest) <= LongFactor * usual)
            return;

        var who = paths.Ids is { } ids ? $"the id {Spelling.Quote(ids[longest.Node])}" : "the UE";
        var all = bridged.LongCount(leg => SecondsOf(leg) > LongFactor * usual);
        var key = paths.Source.KeyOf("maxGap");
        paths.Source.Warn(
            longest.Line,
            $"after this position, {who} has none for {Amounts.Time(SecondsOf(longest))}, though the trace's usual "
            + $"step is {Amounts.Time(usual)}. It stays on the air meanwhile, and moves straight to the next. "
            + (all > 1 ? Invariant($"The run meets {all:N0} such gaps. ") : "")
            + $"To make a gap an absence, set {key} to the longest that should be bridged.");
    }

    private static double SecondsOf(Leg leg) => leg.EndSeconds - leg.StartSeconds;

    /// <summary>About the median, from a histogram, which does not grow with the trace.</summary>
    private static double UsualStep(NodePaths paths)
    {
        var bins = paths.Legs.Read().Select(SecondsOf).Where(seconds => seconds > 0)
            .AggregateBy(
                seconds => BitConverter.DoubleToInt64Bits(seconds) >> IgnoredBits,
                (Count: 0L, Sum: 0.0),
                (bin, seconds) => (bin.Count + 1, bin.Sum + seconds))
            .OrderBy(bin => bin.Key)
            .Select(bin => bin.Value)
            .ToList();
        var left = (bins.Sum(bin => bin.Count) + 1) / 2;
        var (count, sum) = bins.First(bin => (left -= bin.Count) <= 0);
        return sum / count;
    }
}
