using System.Text;
using System.Text.RegularExpressions;

namespace MecActors.Results.Folders;

/// <summary>
/// How each kind of result begins. It stands in where the manifest has a name but no fingerprint: for the files of
/// release 1.0.0, and for logs that were open at a crash.
/// </summary>
internal static class FileOpenings
{
    private const int OpeningBytes = 4096;

    /// <summary>Whether a file is of a kind that we write, and begins as such a file does.</summary>
    public static bool Fits(string name, string path)
    {
        var opening = string.Concat(
            Fingerprint.TextOf(path, OpeningBytes).Select(piece => Encoding.UTF8.GetString(piece.Span)));
        return PatternOf(name) is { } pattern && Regex.IsMatch(opening, $"^(?:{pattern})");
    }

    public static bool Knows(string name) => PatternOf(name) is not null;

    /// <summary>Whether a file that someone else wrote is unlikely to fit.</summary>
    public static bool IsTelling(string name) => PatternOf(name) is not (null or "" or "# ");

    private static string? PatternOf(string name) => name.Split('/') switch
    {
        [ResultFiles.Summary] => """\{\s+"formatVersion": \d+,\s+"name": .*\s+"seed":""",
        [ResultFiles.Scenario] or ["points", _, ResultFiles.Scenario] => @"formatVersion: \d+\nname: .*\nseed: ",
        [ResultFiles.Ues] => "ue,x_m,y_m,server,group,slots,",
        [ResultFiles.Servers] => "server,x_m,y_m,cores,core_hz,mean_ues,",
        [ResultFiles.Frames] => "frame,first_slot,slots,ues,|$",
        [ResultFiles.Messages] => "frame,kind,link,messages,|$",
        [ResultFiles.Deadlines] => "frame,group,tasks,missed,dropped|$",
        [ResultFiles.Tasks] => "ue,arrived_slot,bits,place,server,|$",
        [ResultFiles.Recovery] => "first_event,last_event,scope,group,",
        [ResultFiles.Slots] => "slot,ue,server,x_m,y_m,gain,|$",
        [ResultFiles.Arrivals] => @"slot,ue,tasks(,task_bits)?(,deadline_slots)?\n|$",
        [ResultFiles.MessageLog] => """\{"formatVersion":\d+,"slot":|$""",
        [ResultFiles.MessageDiagram] => @"sequenceDiagram\n    participant ",
        [ResultFiles.Report] => @"<!DOCTYPE html>\n(.*\n){5}<link rel=""icon"" href=""data:,"">",
        [ResultFiles.Page] => """\{"formatVersion":\d+,"page":""",
        [ResultFiles.Log] => """\{"@t":".*","@mt":|$""",
        [ResultFiles.Runs] => ".*seed,point,replication,",
        [ResultFiles.Sweep] => ".*point,replications,failed",
        [ResultFiles.Journal] => """\{"formatVersion":\d+,"sweep":""",
        ["claims.csv" or "claims-second-reading.csv"] => "claim,figure,statement,verdict,",
        ["overhead.csv"] => "network,setting,point,",
        ["report.md"] => "# ",
        ["figures", [.., '.', 's', 'v', 'g']] => @"<svg .* role=""img""\n font-family=""Helvetica,Arial,",
        ["figures", [.., '.', 'c', 's', 'v']] => @"series,.*,low,high,label\n",
        [ResultFiles.InputFolder, _] or ["points", _, ResultFiles.InputFolder, _] => "",
        _ => null,
    };
}
