using System.CommandLine;
using System.Globalization;
using MecActors.Emulator.Hosting;
using MecActors.Recording;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Cli.Options;

/// <summary>The options that record more than the usual results.</summary>
internal sealed class DetailOptions
{
    private readonly Option<string?> trace = new("--trace")
    {
        Description = "Write every slot of these UEs to slots.csv, as in 0,3,10-19.",
        HelpName = "IDS|all",
    };

    private readonly Option<string?> tasks = new("--tasks")
    {
        Description = "Write every task of these UEs to tasks.csv: its size, its place, its times and its outcome.",
        HelpName = "IDS|all",
    };

    private readonly Option<bool> exportArrivals = new("--export-arrivals")
    {
        Description = "Write all arrivals to arrivals.csv, to replay them later.",
    };

    private readonly Option<string?> logMessages = new("--log-messages")
    {
        Description = "Write these UEs' protocol messages to messages.jsonl, and draw the first in messages.mmd.",
        HelpName = "IDS|all",
    };

    private readonly Option<string?> logSlots = new("--log-slots")
    {
        Description = "Log messages in these slots only.",
        HelpName = "A-B",
    };

    public DetailOptions(Command command)
    {
        foreach (var option in All)
            command.Add(option);
    }

    private Option[] All => [trace, tasks, exportArrivals, logMessages, logSlots];

    public bool AreGiven(ParseResult parsed) => All.Any(option => parsed.GetResult(option) is { Implicit: false });

    public RecordingOptions Read(ParseResult parsed, Scenario scenario)
    {
        var (firstSlot, lastSlot) = ReadLoggedSlots(parsed, scenario);
        var recording = new RecordingOptions
        {
            Traced = ReadUes(parsed, trace, scenario),
            Tasks = ReadUes(parsed, tasks, scenario),
            Logged = ReadUes(parsed, logMessages, scenario),
            FirstLoggedSlot = firstSlot,
            LastLoggedSlot = lastSlot,
            ExportsArrivals = parsed.GetValue(exportArrivals),
        };
        RecordingLimits.Check(recording, scenario, MemoryEstimate.AvailableBytes);
        return recording;
    }

    private static UeSelection ReadUes(ParseResult parsed, Option<string?> option, Scenario scenario)
    {
        if (parsed.GetValue(option) is not { } text)
            return UeSelection.None;

        return text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase)
            ? UeSelection.Everyone
            : ReadIds(option.Name, text, scenario.Ues.Length);
    }

    private static UeSelection ReadIds(string option, string text, int ues)
    {
        var isChosen = new bool[ues];
        foreach (var part in text.Split(','))
        {
            var (first, last) = ReadRange(part)
                ?? throw new InputException(
                    $"{option} takes 'all', or UE ids and ranges such as 0,3,10-19, not '{text}'.");
            if (last >= ues)
            {
                throw new InputException(
                    Invariant($"{option}: there is no UE {last}. The ids go from 0 to {ues - 1}."));
            }

            isChosen.AsSpan(first..(last + 1)).Fill(true);
        }

        return new UeSelection(All: false, [.. Enumerable.Range(0, ues).Where(ue => isChosen[ue])]);
    }

    private static (int First, int Last)? ReadRange(string text) =>
        text.Split('-') is { Length: <= 2 } ends && TryRead(ends[0], out var first) && TryRead(ends[^1], out var last)
            && first <= last
            ? (first, last)
            : null;

    private static bool TryRead(string text, out int number) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out number);

    private (int First, int Last) ReadLoggedSlots(ParseResult parsed, Scenario scenario)
    {
        if (parsed.GetValue(logSlots) is not { } text)
            return (0, int.MaxValue);
        if (parsed.GetValue(logMessages) is null)
            throw new InputException("--log-slots needs --log-messages with the UEs to log.");

        var range = ReadRange(text)
            ?? throw new InputException($"--log-slots takes a slot or a range such as 100-120, not '{text}'.");
        return range.First < scenario.Slots
            ? range
            : throw new InputException(Invariant(
                $"--log-slots: there is no slot {range.First}. The slots go from 0 to {scenario.Slots - 1}."));
    }
}
