namespace MecActors.Scenarios.Text;

/// <summary>Compares and quotes the words that users type.</summary>
internal static class Spelling
{
    private const int QuotedLength = 60;

    /// <summary>Makes <c>arrivalRate</c>, <c>ARRIVAL_RATE</c> and <c>Arrival rate</c> the same word.</summary>
    public static string Fold(string word) =>
        string.Concat(word.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToLowerInvariant();

    /// <summary>Joins letters and their accents, which macOS stores apart.</summary>
    public static string Compose(string name)
    {
        try
        {
            return name.Normalize();
        }
        catch (ArgumentException)
        {
            return name;
        }
    }

    /// <summary>Replaces the full-width digits, letters and brackets of East Asian keyboards.</summary>
    public static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
        ? string.Concat(text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter))
        : text;

    /// <summary>Users' text for a message: short, and without anything that a terminal would act on.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > QuotedLength ? string.Concat(text[..QuotedLength], "...") : text.ToString())}'";

    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static string List(IEnumerable<string> words, string conjunction = "or")
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>
    /// The known word that the fewest slips of the finger turn into <paramref name="word"/>, unless none is close.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = Fold(word.Length > QuotedLength ? word[..QuotedLength] : word);
        return known
            .Select(candidate => (Word: candidate, Folded: Fold(candidate)))
            .Select(candidate => (candidate.Word, candidate.Folded, Slips: Slips(typed, candidate.Folded)))
            .Where(candidate => candidate.Slips <= Math.Max(1, typed.Length / 3) || Overlap(typed, candidate.Folded))
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Word)
            .FirstOrDefault();
    }

    /// <summary>Whether the word was probably meant: it is misspelt, or has something added to its end.</summary>
    public static bool IsTypoOf(string typed, string word) => typed.Length <= QuotedLength
        && (Slips(Fold(typed), Fold(word)) <= 1 + (word.Length / 10)
            || Fold(typed).StartsWith(Fold(word), StringComparison.Ordinal));

    /// <summary>The end of a message about a word that is none of the known ones.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> known) =>
        (Nearest(word, known) is { } nearest ? $"Did you mean '{nearest}'? " : "") + $"Choose from {List(known)}.";

    private static bool Overlap(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 3
        && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));

    /// <summary>The edit distance, with two swapped neighbours counted as one slip.</summary>
    private static int Slips(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
