using MecActors.Results.Folders;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// Copies of files that a resumed sweep writes anew, and that a user may have changed. They are the user's, so
/// <c>--force</c> leaves them alone.
/// </summary>
internal static class KeptCopies
{
    /// <summary>Returns the copy's name, which has a word before its extension.</summary>
    public static string Make(ResultFolder folder, string name, string word)
    {
        var copy = Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? word : Invariant($"{word}-{number}"))
            .Select(infix => Path.ChangeExtension(name, infix + Path.GetExtension(name)))
            .First(free => !Path.Exists(folder.PathOf(free)));
        folder.Guard(() => File.Copy(folder.PathOf(name), folder.PathOf(copy)));
        return copy;
    }

    /// <summary>
    /// For a folder that has no note of what its files held, so that an edit cannot be told. Its tables are all kept,
    /// and its scenario if that is no longer the sweep's.
    /// </summary>
    public static string[] OfAll(ResultFolder folder, SweepPlan plan, string word) =>
    [
        .. Directory.GetFiles(folder.Location).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)
            .Where(name => name == ResultFiles.Scenario
                ? !Replays.HoldsCommonScenario(plan, folder.Location)
                : Path.GetExtension(name) is ".csv" or ".md" && folder.Owns(name))
            .Select(name => Make(folder, name, word)),
    ];
}
