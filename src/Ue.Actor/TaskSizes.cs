using MathNet.Numerics.Distributions;
using MecActors.Randomness;
using MecActors.Settings;

namespace MecActors.Ues;

/// <summary>Draws the sizes of tasks, by inversion, in whole bits and at least one.</summary>
internal sealed class TaskSizes(UeProfile profile, CounterRng rng)
{
    private readonly SizeSettings settings = profile.Sizes;
    private readonly double meanBits = profile.TaskBits;

    /// <summary>That of the logarithm of a log-normal size.</summary>
    private readonly double deviation = Math.Sqrt(Math.Log(1 + (profile.Sizes.Spread * profile.Sizes.Spread)));

    /// <summary>For each number of a slot's tasks from 1, the bits of so many.</summary>
    public long[] DrawSummed(int ue, int slot, int tasks)
    {
        var sums = new long[tasks];
        var sum = 0L;
        for (var task = 0; task < tasks; task++)
            sums[task] = sum += Draw(ue, slot, task);
        return sums;
    }

    public int Draw(int ue, int slot, int task)
    {
        var uniform = rng.Draw(Purpose.Size, ue, slot, task).First;
        var factor = settings.Model switch
        {
            SizeModel.Uniform => 1 + (settings.Spread * ((2 * uniform) - 1)),
            SizeModel.Exponential => -Math.Log(1 - uniform),
            SizeModel.Lognormal => Math.Exp(deviation * (Normal.InvCDF(0, 1, uniform) - (deviation / 2))),
            _ => 1,
        };
        return (int)Math.Clamp(Math.Round(meanBits * factor), 1, int.MaxValue);
    }
}
