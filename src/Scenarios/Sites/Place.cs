using MecActors.Scenarios.Text;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>A position in its file's own coordinates, and where it is written.</summary>
/// <param name="Point">Metres, or longitude and latitude.</param>
/// <param name="File">The file.</param>
/// <param name="Line">0 if it is not known.</param>
/// <param name="IsOnTheWay">Whether it lies between that line's position and the next.</param>
internal readonly record struct Place(Point Point, InputFile File, long Line, bool IsOnTheWay = false)
{
    /// <summary>A message that goes on after "this position".</summary>
    public string Describe(string predicate) => Line == 0
        ? File.Error(Invariant($"the position {Point.X:G9}, {Point.Y:G9} {predicate}")).Message
        : File.Error(Line, $"{(IsOnTheWay ? "a position on the way from here" : "this position")} {predicate}").Message;
}
