using MecActors.Scenarios;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;

namespace MecActors.Studies.Sweeps;

/// <summary>Many variants of one scenario, each run with the same seeds.</summary>
/// <param name="Scenario">What all points have in common.</param>
/// <param name="Keys">The keys in which they differ.</param>
/// <param name="Points">For each point the keys' values, as they would follow <c>--set KEY=</c>.</param>
/// <param name="Replications">Replication r of a point has the point's seed plus r.</param>
internal sealed record Sweep(
    ScenarioRequest Scenario, IReadOnlyList<string> Keys, IReadOnlyList<IReadOnlyList<string>> Points, int Replications)
{
    public const int DefaultReplications = 5;

    /// <summary>
    /// Those of the keys that a study has gained since release 1.0.0. Their columns come after the released ones, and a
    /// point that leaves one alone has an empty value.
    /// </summary>
    public IReadOnlyList<string> AddedKeys { get; init; } = [];

    /// <summary>How many points, at the end, it has gained. A folder without them resumes into the whole.</summary>
    public int AddedPoints { get; init; }

    public int Runs => Points.Count * Replications;

    /// <summary>Every combination of the axes' values; the last axis changes fastest.</summary>
    /// <exception cref="InputException">A key or a value is given twice, or the grid is too large.</exception>
    public static Sweep Grid(ScenarioRequest scenario, IReadOnlyList<SweepAxis> axes, int? replications)
    {
        // Whoever lists the seeds has chosen the replications already.
        replications ??= axes.Any(axis => axis.Key == ScenarioKeys.Seed.Name) ? 1 : DefaultReplications;
        SweepAxis.CheckSize(axes, replications.Value);
        if (Repeated(axes, axis => axis.Key) is { } again)
            throw new InputException($"{Spelling.Quote(again.Key)} is varied twice. Give all its values in one list.");

        IEnumerable<string[]> points = [[]];
        foreach (var axis in axes)
        {
            if (Repeated(axis.Values, value => Plain(axis.Key, value)) is { } value)
            {
                throw new InputException(
                    $"{Spelling.Quote(axis.Key)} is given the value {Spelling.Quote(value)} twice.");
            }

            points = points.SelectMany(point => axis.Values.Select<string, string[]>(value => [.. point, value]));
        }

        return new Sweep(scenario, [.. axes.Select(axis => axis.Key)], [.. points], replications.Value);
    }

    /// <summary>
    /// A value for tables: a number in base units, and anything else as it was typed. <c>--set</c> reads both.
    /// </summary>
    public static object Plain(string key, string value) =>
        SweepAxis.AsNumber(key, value) is { Value: var number }
            && (key != ScenarioKeys.Seed.Name || Math.Abs(number) < 1e15)
            ? number
            : value;

    /// <summary>The keys of <c>KEY=VALUE</c> texts, properly spelled.</summary>
    public static IEnumerable<string> KeysOf(IEnumerable<string> assignments) =>
        assignments.Select(text => KeyNames.Spell(text.Split('=')[0].Trim()));

    public IEnumerable<string> Assignments(int point) => Keys.Zip(Points[point])
        .Where(pair => pair.Second.Length > 0 || !AddedKeys.Contains(pair.First))
        .Select(pair => $"{pair.First}={pair.Second}");

    public string Describe(int point) => Spelling.Printable(string.Join(", ", Assignments(point)));

    private static T? Repeated<T>(IEnumerable<T> items, Func<T, object> identity)
        where T : class
    {
        HashSet<object> seen = [];
        return items.FirstOrDefault(item => !seen.Add(identity(item)));
    }
}
