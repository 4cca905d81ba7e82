namespace MecActors.Results.Folders;

/// <summary>What becomes of results that a folder already holds.</summary>
internal enum EarlierResults
{
    Refuse,
    Replace,
    Resume,
}

/// <summary>Where results should go.</summary>
/// <param name="Path">The folder; null for a fresh one under <c>results</c>.</param>
/// <param name="Name">What a fresh folder is named after.</param>
/// <param name="Earlier">What to do if the folder holds results.</param>
internal sealed record FolderRequest(string? Path, string Name, EarlierResults Earlier = EarlierResults.Refuse)
{
    private const int LongestName = 60;

    /// <summary>The files that the run reads. They are never removed or written over.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>
    /// The files that will be written, as far as they are known. The folder is refused at once if one of them is an
    /// input, or is there and not ours.
    /// </summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>Outputs in subfolders whose names are not known yet, such as <c>figures/fig-*.svg</c>.</summary>
    public IReadOnlyList<string> OutputPatterns { get; init; } = [];

    /// <summary>
    /// The files that a resumption takes up where they are, as it does a sweep's journal. The caller verifies them
    /// itself before it writes.
    /// </summary>
    public IReadOnlyList<string> Continued { get; init; } = [];

    /// <summary>The files that standard output and standard error go to.</summary>
    public IReadOnlyList<string> Redirections { get; init; } = [];

    /// <summary>Whether standard output gets the summary, so that it may be redirected to the summary's file.</summary>
    public bool PrintsSummary { get; init; }

    /// <summary>Whether nothing but the outputs is written, not even the log.</summary>
    public bool OnlyDraws { get; init; }

    /// <summary>Whether the file at a path, with nothing set, gives the scenario that is run.</summary>
    public Func<string, bool> IsRunsScenario { get; init; } = _ => false;

    /// <summary>results/NAME, results/NAME-2, and so on without end.</summary>
    public IEnumerable<string> FreshPaths()
    {
        var letters = Name.Take(LongestName)
            .Select(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' ? letter : '-');
        var name = string.Join('-', string.Concat(letters).Split('-', StringSplitOptions.RemoveEmptyEntries))
            .Trim('.', '-');
        var first = System.IO.Path.Join("results", name.Length == 0 ? "run" : name);
        yield return first;
        for (var number = 2; ; number++)
            yield return FormattableString.Invariant($"{first}-{number}");
    }
}
