using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>A column of a file, and the unit that its heading or its key states.</summary>
internal sealed record Column(int Index, string Heading, Unit? Unit)
{
    /// <summary>What is stated of its cells, as written: a unit, or a form such as <c>day first</c>.</summary>
    public string Form { get; init; } = "";

    /// <summary>Whether a key or the file's format gave it its role, and not its heading.</summary>
    public bool IsNamed { get; init; }

    /// <summary>What messages call it.</summary>
    public string Label => Heading.Length > 0 ? Spelling.Quote(Heading) : Invariant($"{Index + 1}");

    /// <summary>The entry of a <c>columns</c> key that names it, safe to paste between braces.</summary>
    public string Entry(string role, string form = "")
    {
        var isPlain = Heading is [var first, ..] && char.IsLetter(first) && Heading.Length <= 40
            && Heading.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or ' ' or '.')
            && Spelling.Fold(Heading) != "null";
        return Invariant($"{role}: {(isPlain ? Heading : Index + 1)}{(form.Length > 0 ? $" ({form})" : "")}");
    }
}
