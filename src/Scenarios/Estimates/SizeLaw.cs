using MathNet.Numerics.Distributions;
using MecActors.Settings;

namespace MecActors.Scenarios;

/// <summary>The distribution of the sizes that a profile's tasks are drawn from.</summary>
internal readonly struct SizeLaw(int taskBits, SizeSettings sizes)
{
    /// <summary>A larger draw is cut to this.</summary>
    public const double MaxBits = int.MaxValue;

    private readonly double meanBits = taskBits;
    private readonly double spread = sizes.Spread;
    private readonly SizeModel model = sizes.Model;

    public SizeLaw(UeProfile profile)
        : this(profile.TaskBits, profile.Sizes)
    {
    }

    /// <summary>The share of the mean that cutting to <see cref="MaxBits"/> takes away.</summary>
    public double LostToCap => model switch
    {
        SizeModel.Uniform => Math.Pow(Math.Max(0, 1 + spread - (MaxBits / meanBits)), 2) / (4 * spread),
        SizeModel.Exponential => Math.Exp(-MaxBits / meanBits),
        SizeModel.Lognormal =>
            Normal.CDF(0, 1, LogDeviation - Score(MaxBits)) - (MaxBits / meanBits * DrawnAbove(MaxBits)),
        _ => 0,
    };

    /// <summary>About the share of the mean that is added because a draw which rounds to 0 bits counts as 1.</summary>
    public double GainedByFloor => (1 - DrawnAbove(0.5)) / meanBits;

    private double LogDeviation => Math.Sqrt(double.LogP1(spread * spread));

    /// <summary>The share of the tasks that have more than a whole number of bits, once rounded and cut.</summary>
    public double ShareAbove(double bits) => bits < 1 ? 1 : bits >= MaxBits ? 0 : DrawnAbove(bits + 0.5);

    private double DrawnAbove(double bits) => model switch
    {
        SizeModel.Uniform => Math.Clamp((1 + spread - (bits / meanBits)) / (2 * spread), 0, 1),
        SizeModel.Exponential => Math.Exp(-bits / meanBits),
        SizeModel.Lognormal => Normal.CDF(0, 1, -Score(bits)),
        _ => meanBits > bits ? 1 : 0,
    };

    /// <summary>How many deviations the logarithm of a size lies above the mean of the logarithms.</summary>
    private double Score(double bits) => (Math.Log(bits / meanBits) / LogDeviation) + (LogDeviation / 2);
}
