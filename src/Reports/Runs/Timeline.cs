using System.Globalization;

namespace MecActors.Reports.Runs;

/// <summary>
/// Sums over neighbouring frames. A name that ends in Sum is summed over UEs and slots, or over tasks.
/// </summary>
internal sealed class Period
{
    public double EndSlot;
    public double Frames;
    public double Slots;
    public double UeSlots;
    public double Tasks;
    public double DelaySecondSum;
    public double LongestDelaySeconds;
    public double CpuWattSum;
    public double TransmitWattSum;
    public double LocalBitSum;
    public double OffloadBitSum;
    public double ServerBitSum;
    public double ArrivedBits;
    public double ComputedLocalBits;
    public double ComputedServerBits;
    public double DroppedBits;
    public double Swaps;
    public double Handovers;
}

/// <summary>
/// A run's frames, merged into few enough periods to draw. They come from <c>frames.csv</c>, which outlives a crash and
/// a resumption.
/// </summary>
internal sealed class Timeline
{
    private const int MaxPeriods = 200;

    private readonly List<Period> periods = [];

    public Timeline(IEnumerable<string> csvLines, int frames)
    {
        FramesPerPeriod = FramesPerPeriodOf(frames);
        Dictionary<string, int>? columns = null;
        foreach (var line in csvLines)
        {
            var cells = line.Split(',');
            if (columns is null)
            {
                columns = cells.ToDictionary(name => name, name => Array.IndexOf(cells, name));
                continue;
            }

            if (periods.Count == 0 || periods[^1].Frames == FramesPerPeriod)
                periods.Add(new Period());

            // A cell is empty where its weight is zero, and a run that began in an earlier release lacks columns.
            Add(periods[^1], name => columns.TryGetValue(name, out var column) && cells[column].Length > 0
                ? double.Parse(cells[column], CultureInfo.InvariantCulture)
                : 0);
        }
    }

    public int FramesPerPeriod { get; }

    public IReadOnlyList<Period> Periods => periods;

    public static int FramesPerPeriodOf(int frames) => ((frames - 1) / MaxPeriods) + 1;

    private static void Add(Period period, Func<string, double> frame)
    {
        var slots = frame("slots");
        var tasks = frame("completed_tasks");
        var ueSlots = frame("ues") * slots;
        period.EndSlot = frame("first_slot") + slots;
        period.Frames++;
        period.Slots += slots;
        period.UeSlots += ueSlots;
        period.Tasks += tasks;
        period.DelaySecondSum += tasks * frame("delay_mean_s");
        period.LongestDelaySeconds = Math.Max(period.LongestDelaySeconds, frame("delay_max_s"));
        period.CpuWattSum += ueSlots * frame("cpu_w");
        period.TransmitWattSum += ueSlots * frame("transmit_w");
        period.LocalBitSum += ueSlots * frame("local_mean_bits");
        period.OffloadBitSum += ueSlots * frame("offload_mean_bits");
        period.ServerBitSum += ueSlots * frame("server_mean_bits");
        period.ArrivedBits += frame("arrived_local_bits") + frame("arrived_offload_bits");
        period.ComputedLocalBits += frame("computed_local_bits");
        period.ComputedServerBits += frame("computed_server_bits");
        period.DroppedBits += frame("dropped_bits");
        period.Swaps += frame("swaps");
        period.Handovers += frame("handovers");
    }
}
