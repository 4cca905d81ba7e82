using System.Runtime.InteropServices;

namespace MecActors.Benchmarks.Targets;

/// <summary>Prints the performance table as Markdown, a row as soon as it is measured.</summary>
internal static class Table
{
    public static int Print(string[] chosen)
    {
        var measures = new Measures();
        (string Name, Func<IEnumerable<Row>> Measure)[] parts =
        [
            ("rate", measures.Rate),
            ("scale", measures.Scale),
            ("tasks", measures.Tasks),
            ("million", Measures.Million),
            ("matching", Measures.Matching),
            ("threads", measures.Threads),
            ("cell", measures.CellNodes),
            ("split", Measures.SplitNodes),
            ("steady", Measures.Steadiness),
            ("checkpoint", measures.Checkpoints),
            ("start", Measures.StartUp),
            ("readers", Readers.Growth),
            ("realtime", Measures.RealTime),
        ];
        if (chosen.Except(parts.Select(part => part.Name)).Any())
        {
            Console.Error.WriteLine(
                "Give no argument for the whole table, 'kernels', or any of: "
                + $"{string.Join(' ', parts.Select(part => part.Name))}");
            return 2;
        }

        Console.WriteLine(
            Invariant($"{Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}, ")
            + Invariant($"{RuntimeInformation.RuntimeIdentifier}. M/s: million UE-slots per second.\n"));
        Console.WriteLine("| Measure | Measured | Target | |\n|---|---|---|---|");
        foreach (var row in parts.Where(part => chosen.Length == 0 || chosen.Contains(part.Name))
            .SelectMany(part => part.Measure()))
        {
            Console.WriteLine(row);
        }

        return 0;
    }
}
