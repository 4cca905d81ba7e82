using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>
/// Says why a header will not do: its line, the role that has no column, and the key that gives it one.
/// </summary>
internal static class HeaderFaults
{
    private const int MaxListedCharacters = 240;

    /// <param name="source">The file.</param>
    /// <param name="header">Its headings.</param>
    /// <param name="need">What they should hold.</param>
    /// <param name="line">That of the header, or else of the first row.</param>
    /// <param name="firstRow">The text of that row, if the file has no header.</param>
    public static InputException Of(DataSource source, Header header, HeaderNeed need, long line, string? firstRow)
    {
        var hint = source.HintOf(header.Headings);
        if (header.Unmet is var (role, column, fitting))
        {
            var cause = fitting > 1 ? "several columns are called so. Give its number from 1."
                : Header.NumberIn(column) is not null
                    ? Invariant($"the columns are numbered from 1 to {header.Headings.Length}.")
                : firstRow is not null ? "the file has no header. Give its number from 1."
                : $"no column is called so. {Listed(header.Headings)}";
            return source.File.Error(
                line, $"{source.KeyOf($"columns.{role}")} is {Spelling.Quote(column)}, but {cause}{hint}");
        }

        var (missing, entries) = need.Missing(header);
        return source.File.Error(
            line,
            firstRow is null
                ? $"the header has no column for {missing}. {Listed(header.Headings)} "
                    + Advice(source, entries) + hint
                : $"a header with {missing} is needed above the first row, but this line is "
                    + $"{Spelling.Quote(firstRow)}. Add one, or give the columns' numbers from 1, as in "
                    + $"{source.KeyFor(RowGuess.Entries(source, HeaderSearch.CellsOf(firstRow)))}.");
    }

    private static string Advice(DataSource source, string entries) =>
        $"Name the right one by its heading or its number from 1, as in {source.KeyFor(entries)}.";

    private static string Listed(string[] headings)
    {
        var length = 0;
        string[] all = [.. headings.Where(heading => heading.Length > 0).Select(heading => Spelling.Quote(heading))];
        string[] shown = [.. all.TakeWhile(heading => (length += heading.Length) <= MaxListedCharacters)];
        return $"It has {Spelling.List(shown.Length < all.Length ? [.. shown, "more"] : shown, "and")}.";
    }
}
