using System.Globalization;
using System.Text;
using MecActors.Results.Folders;
using static System.FormattableString;

namespace MecActors.Results.Tables;

/// <summary>The part of a <see cref="FrameTable"/> that was written before a checkpoint.</summary>
/// <param name="folder">Where it is.</param>
/// <param name="table">Which it is.</param>
/// <param name="bytes">Its length at the checkpoint.</param>
internal sealed class KeptTable(ResultFolder folder, FrameTable table, long bytes)
{
    private const int LongestLine = 1 << 16;
    private const string Changed = "has been changed since the checkpoint, perhaps by saving it from a spreadsheet";

    private readonly string path = folder.PathOf(table.Name);

    public int Columns => table.Header is null ? int.MaxValue : Lines().First().Count(',') + 1;

    /// <summary>Throws unless the file holds what was written, apart from its line ends. It changes nothing.</summary>
    /// <param name="next">The first frame and slot after the checkpoint, if they are known.</param>
    public Fingerprint Verify((int Frame, int Slot)? next = null)
    {
        var found = Fingerprint.Of(Text());
        if (!File.Exists(path))
            throw Refusal("is missing");
        if (found.Bytes < bytes)
        {
            throw Refusal(new FileInfo(path).Length is var length && length < bytes
                ? Invariant($"has {length} bytes, but had {bytes} at the checkpoint")
                : Changed);
        }

        if (table.Header is { } header
            && !$"{header},".StartsWith($"{Lines().FirstOrDefault()},", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{path} has columns that this build does not write. If a later build began the run, "
                + "resume it with that one. If the file was edited, delete it and start the run again with --force.");
        }

        // Release 1.0.0 kept no fingerprints.
        var written = folder.StartsOf(table.Name, bytes);
        return (written is [] ? HasSoundRows(next) : written.Contains(found))
            ? found
            : throw Refusal(Changed);
    }

    /// <summary>Writes the file anew, with the line ends that it had.</summary>
    public void Repair() => folder.Write(table.Name, stream =>
    {
        foreach (var piece in Text())
            stream.Write(piece.Span);
    });

    // Some editors drop the last line feed.
    private IEnumerable<ReadOnlyMemory<byte>> Text()
    {
        var missing = bytes;
        foreach (var piece in Fingerprint.TextOf(path, bytes))
        {
            missing -= piece.Length;
            yield return piece;
        }

        if (missing == 1)
            yield return "\n"u8.ToArray();
    }

    private IEnumerable<string> Lines()
    {
        var line = new StringBuilder();
        foreach (var piece in Text())
        {
            foreach (var letter in Encoding.Latin1.GetString(piece.Span))
            {
                if (letter != '\n' && line.Append(letter).Length < LongestLine)
                    continue;
                yield return line.ToString();
                line.Clear();
            }
        }
    }

    /// <summary>
    /// Whether the part is made of whole rows, in order and all before the checkpoint. A change that makes rows longer
    /// or shorter moves its end into a row, or behind the wrong one.
    /// </summary>
    private bool HasSoundRows((int Frame, int Slot)? next)
    {
        if (Lines().Sum(line => line.Length + 1L) != bytes)
            return false;
        if (table.Header is not { } header)
            return Lines().All(line => line is ['{', .., '}']);

        var end = (header.StartsWith("frame,", StringComparison.Ordinal) ? next?.Frame : next?.Slot) ?? int.MaxValue;

        // Tasks have their slot of arrival in the second column, and are not in its order.
        var isOfTasks = table.Name == ResultFiles.Tasks;
        var timeColumn = isOfTasks ? 1 : 0;
        var (columns, last, rows) = (Columns, 0, 0L);
        foreach (var cells in Lines().Skip(1).Select(line => WithoutQuotedText(line).Split(',')))
        {
            if (cells.Length != columns
                || !int.TryParse(cells[timeColumn], NumberStyles.None, CultureInfo.InvariantCulture, out var time)
                || (time < last && !isOfTasks) || time >= end)
            {
                return false;
            }

            (last, rows) = (time, rows + 1);
        }

        return table.Name != ResultFiles.Frames || next is null || rows == end;
    }

    private static string WithoutQuotedText(string line) =>
        string.Concat(line.Split('"').Where((_, part) => part % 2 == 0));

    private InputException Refusal(string fault) =>
        new($"{path} {fault}, so the run cannot continue. "
            + "Put back the file that mec wrote, or start the run again without it, with --force.");
}
