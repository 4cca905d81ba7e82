using System.Text.Json;
using static System.FormattableString;

namespace MecActors.Studies.Results;

/// <summary>The start of a <see cref="MessageLog"/> as a Mermaid sequence diagram.</summary>
internal static class MessageDiagram
{
    // Mermaid refuses more than 50,000 characters, and a diagram is unreadable well before that.
    private const int MostMessages = 200;
    private const int MostUes = 8;

    /// <summary>Draws from the log's lines rather than from memory, so that a resumed run draws the same.</summary>
    public static string Draw(IEnumerable<string> log)
    {
        var (ues, servers, steps) = (new SortedSet<int>(), new SortedSet<int>(), new List<string>());
        var (slot, drawn, isCut) = (-1, 0, false);
        List<(int Slot, string Arrow)> arrows = [];
        foreach (var line in log)
        {
            using var document = JsonDocument.Parse(line);
            var message = document.RootElement;
            var ue = message.GetProperty("ue").GetInt32();
            var isLeftOut = drawn == MostMessages || (ues.Count == MostUes && !ues.Contains(ue));
            isCut |= isLeftOut;
            if (drawn == MostMessages)
                break;
            if (isLeftOut)
                continue;

            drawn++;
            ues.Add(ue);
            servers.Add(message.GetProperty("server").GetInt32());
            arrows.Add((message.GetProperty("slot").GetInt32(), Arrow(message)));
        }

        steps.AddRange(ues.Select(ue => Invariant($"participant U{ue} as UE {ue}")));
        steps.AddRange(servers.Select(server => Invariant($"participant S{server} as Server {server}")));
        steps.Add("participant C as Coordinator");
        var noteOverAll = ues.Count == 0 ? "Note over C" : Invariant($"Note over U{ues.Min},C");
        foreach (var arrow in arrows)
        {
            if (arrow.Slot != slot)
                steps.Add(Invariant($"{noteOverAll}: slot {slot = arrow.Slot}"));
            steps.Add(arrow.Arrow);
        }

        if (isCut || drawn == 0)
            steps.Add($"{noteOverAll}: {(isCut ? $"the rest is in {ResultFiles.MessageLog}" : "no message was logged")}");
        return $"sequenceDiagram\n{string.Concat(steps.Select(step => $"    {step}\n"))}";
    }

    private static string Arrow(JsonElement message)
    {
        var isLost = message.GetProperty("lost").GetBoolean();
        var label = Invariant($"{message.GetProperty("kind")}, {message.GetProperty("bytes")} B{(isLost ? ", lost" : "")}");
        return $"{Party(message, "from")}{(isLost ? "--x" : "->>")}{Party(message, "to")}: {label}";
    }

    private static string Party(JsonElement message, string end) => message.GetProperty(end).GetString() switch
    {
        "ue" => $"U{message.GetProperty("ue")}",
        "server" => $"S{message.GetProperty("server")}",
        _ => "C",
    };
}
