using MecActors.Settings;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>One task, which is done when none of its bits is left to compute.</summary>
internal sealed class PaperTask(int ue, int arrivalSlot, int bits, bool isOffloaded, int? deadlineSlot)
{
    public int Ue => ue;
    public int ArrivalSlot => arrivalSlot;
    public int Bits => bits;
    public bool IsOffloaded => isOffloaded;

    /// <summary>The last slot in which it is in time.</summary>
    public int? DeadlineSlot => deadlineSlot;

    public long BitsLeft { get; set; } = bits;
    public int? DoneSlot { get; set; }
    public bool IsDropped { get; set; }

    /// <summary>When its first bit was received.</summary>
    public int? FirstSentSlot { get; set; }

    /// <summary>Where and when its last bit was received.</summary>
    public (int Server, int Slot)? Received { get; set; }

    /// <summary>Where and when the bit that was sent last was computed.</summary>
    public (int Server, int Slot)? LastBit { get; set; }

    public HashSet<int> Servers { get; } = [];
}

/// <summary>Bits of one task.</summary>
internal sealed record Piece(PaperTask Task, long Bits, bool HasLastBit);

/// <summary>A queue with its three virtual queues, as the paper writes them.</summary>
internal sealed class PaperQueue(QueueConstraint constraint, double unitBits)
{
    private readonly List<Piece> pieces = [];

    public long Bits { get; private set; }

    /// <summary>Of the arrivals at a UE, or of the rates to a server.</summary>
    public double Sum { get; set; }

    /// <summary>Q^(Q) or Q^(Z), Q^(X) and Q^(Y).</summary>
    public double[] Virtual { get; } = new double[3];

    public bool[] HasBeenPositive { get; } = new bool[3];

    public void Add(IEnumerable<Piece> added)
    {
        foreach (var piece in added)
        {
            pieces.Add(piece);
            Bits += piece.Bits;
        }
    }

    public List<Piece> Serve(double capacityBits)
    {
        var served = new List<Piece>();
        for (var left = (long)Math.Floor(capacityBits); left > 0 && pieces.Count > 0; left -= served[^1].Bits)
        {
            served.Add(pieces[0].Bits <= left ? pieces[0] : pieces[0] with { Bits = left, HasLastBit = false });
            pieces[0] = pieces[0] with { Bits = pieces[0].Bits - served[^1].Bits };
            if (pieces[0].Bits == 0)
                pieces.RemoveAt(0);
            Bits -= served[^1].Bits;
        }
        return served;
    }

    public void DropDueIn(int slot)
    {
        foreach (var piece in pieces.Where(piece => piece.Task.DeadlineSlot == slot))
        {
            piece.Task.IsDropped = true;
            Bits -= piece.Bits;
        }

        pieces.RemoveAll(piece => piece.Task.DeadlineSlot == slot);
    }

    public double Weight(double maxArrivingBits, double boundBits)
    {
        var q = Bits / unitBits;
        var tail = Virtual[1] + (2 * Virtual[2] * q) + (2 * Math.Pow(q, 3)) + q;
        return (tail * Indicator(Bits + maxArrivingBits > boundBits)) + Virtual[0] + q;
    }

    public void UpdateVirtualQueues(double boundBits)
    {
        var sigma = constraint.ScaleBits / unitBits;
        var xi = constraint.Shape;
        var x = (Bits - boundBits) / unitBits;
        var exceeds = Indicator(Bits > boundBits);
        Virtual[0] = Math.Max(Virtual[0] + exceeds - constraint.Violation, 0);
        Virtual[1] = Math.Max(Virtual[1] + ((x - (sigma / (1 - xi))) * exceeds), 0);
        Virtual[2] = Math.Max(
            Virtual[2] + (((x * x) - (2 * sigma * sigma / ((1 - xi) * (1 - (2 * xi))))) * exceeds), 0);
        for (var index = 0; index < Virtual.Length; index++)
            HasBeenPositive[index] |= Virtual[index] > 0;
    }

    private static double Indicator(bool holds) => holds ? 1 : 0;
}
