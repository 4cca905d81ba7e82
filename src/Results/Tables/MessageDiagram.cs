using System.Text.Json;
using MecActors.Results.Folders;
using static System.FormattableString;

namespace MecActors.Results.Tables;

/// <summary>The start of a <see cref="MessageLog"/> as a Mermaid sequence diagram.</summary>
internal static class MessageDiagram
{
    // Mermaid refuses more than 50,000 characters, and a diagram is unreadable well before that.
    private const int MaxMessages = 200;
    private const int MaxUes = 8;

    /// <summary>Draws from the log's lines rather than from memory, so that a resumed run draws the same.</summary>
    public static string Draw(IEnumerable<string> log)
    {
        var (messages, isCut) = Choose(log);
        string[] ues = [.. Ids(messages, "ue").Select(ue => Invariant($"U{ue}"))];
        var note = ues is [] ? "Note over C" : $"Note over {ues[0]},C";
        List<string> lines =
        [
            .. ues.Select(ue => $"participant {ue} as UE {ue[1..]}"),
            .. Ids(messages, "server").Select(server => Invariant($"participant S{server} as Server {server}")),
            "participant C as Coordinator",
            .. messages.GroupBy(message => message.GetProperty("slot").GetInt32())
                .SelectMany(slot =>
                    slot.DistinctBy(Identity).Select(Arrow).Prepend(Invariant($"{note}: slot {slot.Key}"))),
        ];
        if (isCut)
            lines.Add($"{note}: the rest is in {ResultFiles.MessageLog}");
        else if (messages is [])
            lines.Add($"{note}: no message was logged");
        return $"sequenceDiagram\n{string.Concat(lines.Select(line => $"    {line}\n"))}";
    }

    private static (List<JsonElement> Messages, bool IsCut) Choose(IEnumerable<string> log)
    {
        var messages = new List<JsonElement>();
        var ues = new HashSet<int>();
        var isCut = false;
        foreach (var line in log)
        {
            if (messages.Count == MaxMessages)
                return (messages, true);

            var message = JsonElement.Parse(line);
            var ue = message.GetProperty("ue").GetInt32();
            if (ues.Contains(ue) || (ues.Count < MaxUes && ues.Add(ue)))
                messages.Add(message);
            else
                isCut = true;
        }

        return (messages, isCut);
    }

    private static IEnumerable<int> Ids(List<JsonElement> messages, string party) =>
        messages.Select(message => message.GetProperty(party).GetInt32()).Distinct().Order();

    // The log has a line for each logged UE that a backhaul message is about, but it is one message.
    private static string Identity(JsonElement message) =>
        $"{message.GetProperty("kind")} {Party(message, "from")} {Party(message, "to")}";

    private static string Arrow(JsonElement message)
    {
        var isLost = message.GetProperty("lost").GetBoolean();
        var label = Invariant(
            $"{message.GetProperty("kind")}, {message.GetProperty("bytes")} B{(isLost ? ", lost" : "")}");
        return $"{Party(message, "from")}{(isLost ? "--x" : "->>")}{Party(message, "to")}: {label}";
    }

    private static string Party(JsonElement message, string end) => message.GetProperty(end).GetString() switch
    {
        "ue" => $"U{message.GetProperty("ue")}",
        "server" => $"S{message.GetProperty("server")}",
        _ => "C",
    };
}
