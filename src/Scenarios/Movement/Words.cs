namespace MecActors.Scenarios.Movement;

/// <summary>Takes a line apart at its blanks, semicolons and quotes, without a string for each word.</summary>
internal ref struct Words(ReadOnlySpan<char> line)
{
    private ReadOnlySpan<char> rest = line;

    public static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line) =>
        (line.IndexOf('#') is >= 0 and var start ? line[..start] : line).Trim();

    public static int Count(ReadOnlySpan<char> line)
    {
        var count = 0;
        for (var words = new Words(line); !words.Next().IsEmpty;)
            count++;
        return count;
    }

    /// <summary>Empty at the end of the line.</summary>
    public ReadOnlySpan<char> Next()
    {
        var start = 0;
        while (start < rest.Length && Separates(rest[start]))
            start++;
        var end = start;
        while (end < rest.Length && !Separates(rest[end]))
            end++;

        var word = rest[start..end];
        rest = rest[end..];
        return word;
    }

    private static bool Separates(char letter) =>
        char.IsWhiteSpace(letter) || letter is ';' or '"' or '\u201C' or '\u201D';
}
