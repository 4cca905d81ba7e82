namespace MecActors.Servers.Centralized;

/// <summary>
/// Raises the objective of P1-2 by interference pricing, one UE at a time. The others' rates are convex in a UE's
/// power, so their tangent lies below them. The UE maximises its own terms plus that tangent, and so no step lowers the
/// objective.
/// </summary>
internal sealed class CoordinateAscent(Transmitter[] transmitters)
{
    private const double Tolerance = 1e-7;
    private const int MaxRounds = 100;

    private readonly double[] signals = new double[transmitters.Length];
    private readonly List<int> sending = [];
    private double received;
    private double harmSum;

    /// <summary>The transmit powers: set them to the start, and read the result from them.</summary>
    public double[] Watts { get; } = new double[transmitters.Length];

    /// <summary>
    /// Steps round after round until one adds next to nothing, and returns the objective's gain over a silent cell.
    /// </summary>
    public double Maximise()
    {
        var gain = Assess();
        for (var round = 0; round < MaxRounds; round++)
        {
            // The UEs come best first. The last go first, so that in a crowd it is they who make way.
            for (var index = transmitters.Length - 1; index >= 0; index--)
                Step(index);

            var before = gain;
            gain = Gain();
            if (gain - before <= Tolerance * Math.Abs(gain))
                break;
        }

        return gain;
    }

    /// <summary>Takes in <see cref="Watts"/> as they are now, and returns their gain.</summary>
    public double Assess()
    {
        sending.Clear();
        for (var index = 0; index < transmitters.Length; index++)
        {
            signals[index] = Watts[index] * transmitters[index].SnrPerWatt;
            if (Watts[index] > 0)
                sending.Add(index);
        }

        SetPrices();
        return Gain();
    }

    public void Step(int index)
    {
        var watts = transmitters[index].BestWatts(NoiseAt(index), signalPrice: harmSum - HarmTo(index));
        if (watts == Watts[index])
            return;

        if (watts == 0)
            sending.Remove(index);
        else if (Watts[index] == 0)
            sending.Add(index);
        Watts[index] = watts;
        signals[index] = watts * transmitters[index].SnrPerWatt;
        SetPrices();
    }

    private double Gain()
    {
        var gain = 0.0;
        foreach (var index in sending)
            gain += transmitters[index].GainAt(Watts[index], NoiseAt(index));
        return gain;
    }

    private void SetPrices()
    {
        var signalSum = 0.0;
        var harms = 0.0;
        foreach (var index in sending)
            signalSum += signals[index];
        received = signalSum;
        foreach (var index in sending)
            harms += HarmTo(index);
        harmSum = harms;
    }

    // What a UE's terms lose per unit of added interference.
    private double HarmTo(int index) =>
        transmitters[index].RateWorth * signals[index] / (NoiseAt(index) * (1 + received));

    private double NoiseAt(int index) => 1 + (received - signals[index]);
}
