using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>
/// Makes sure that a file's numbers agree on their decimal mark, so that 1,234 or 1.234 is never a thousand times off.
/// </summary>
internal sealed class DecimalMarks(InputFile file, bool commaIsLikely)
{
    private (long Line, string Text)? point;
    private (long Line, string Text)? comma;
    private bool commaIsCertain = commaIsLikely;
    private bool pointIsCertain = !commaIsLikely;

    /// <summary>Takes note of a number, and tells whether its comma marks decimals.</summary>
    public bool Note(ReadOnlySpan<char> number, long line)
    {
        var last = number.LastIndexOfAny('.', ',');
        if (last < 0 || number[..last].Contains(number[last]))
            return false;

        var isComma = number[last] == ',';
        if (isComma)
        {
            comma ??= (line, Spelling.Quote(number));
            commaIsCertain = commaIsCertain || !CouldGroupThousands(number, last);
        }
        else
        {
            point ??= (line, Spelling.Quote(number));
            pointIsCertain = pointIsCertain || !CouldGroupThousands(number, last);
        }

        if (point is { } withPoint && comma is { } withComma)
        {
            var mix =
                Invariant($"{withPoint.Text} on line {withPoint.Line} has a point and {withComma.Text} on line ")
                + Invariant($"{withComma.Line} a comma");
            throw file.Error(
                line,
                $"{mix}, so the decimal mark is ambiguous. "
                + "Save the numbers with one mark and without thousands separators.");
        }

        return isComma;
    }

    public void Finish()
    {
        if (comma is var (line, text) && !commaIsCertain)
        {
            throw file.Error(
                line,
                $"{text} is ambiguous: the comma could group thousands or mark decimals. "
                + "Save the numbers with decimal points.");
        }
    }

    /// <summary>
    /// A warning, if every point in a file that is expected to have decimal commas could group thousands instead.
    /// </summary>
    public string? Doubt() => point is var (line, text) && !pointIsCertain
        ? file.Error(
            line,
            $"the point in {text} is taken to mark decimals. "
            + "If it groups thousands, save the numbers without it.").Message
        : null;

    private static bool CouldGroupThousands(ReadOnlySpan<char> number, int mark)
    {
        var before = number[..mark].TrimStart("+-\u2212");
        var after = number[(mark + 1)..];
        var digitsAfter = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : after.Length;
        return before is [not '0', ..] && before.Length <= 3 && digitsAfter == 3;
    }
}
