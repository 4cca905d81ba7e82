using MecActors.Results.Folders;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>Keeps what a user has changed in a sweep's folder from being written over.</summary>
internal static class EditedFiles
{
    /// <summary>Returns the copy's name. The copy is the user's, so <c>--force</c> leaves it alone.</summary>
    public static string KeepCopy(ResultFolder folder, string name)
    {
        var copy = Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? "edited" : Invariant($"edited-{number}"))
            .Select(word => Path.ChangeExtension(name, word + Path.GetExtension(name)))
            .First(free => !Path.Exists(Path.Join(folder.Location, free)));
        folder.Guard(() => File.Copy(Path.Join(folder.Location, name), Path.Join(folder.Location, copy)));
        return copy;
    }
}
