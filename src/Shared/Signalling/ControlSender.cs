using MecActors.Settings;

namespace MecActors.Signalling;

/// <summary>The sender's side of per-slot signalling: when a message is sent, and how coarse it is.</summary>
internal sealed class ControlSender
{
    private readonly int[] bytesByType;
    private readonly bool sendsAll;

    public ControlSender(SignallingSettings settings)
    {
        Settings = settings;
        Codec = new ProtocolCodec(settings.HeaderBytes, settings.ValueBits);
        bytesByType = [.. Enum.GetValues<MessageType>().Select(type => Codec.SizeOf(type))];
        sendsAll = settings is { PeriodSlots: 1, Threshold: 0 } && Codec.IsExact;
    }

    public SignallingSettings Settings { get; }

    public ProtocolCodec Codec { get; }

    public int SizeOf(MessageType type) => bytesByType[(int)type];

    public bool IsDue(int slot) => slot % Settings.PeriodSlots == 0;

    /// <summary>
    /// Decides whether values are sent in a slot, and if so coarsens them to what the receiver will read.
    /// </summary>
    public bool Sends(MessageType type, int slot, ref Payload values, ref Payload lastSent) =>
        sendsAll || SendsThinned(type, slot, ref values, ref lastSent);

    public Payload Coarsen(MessageType type, in Payload values)
    {
        if (Codec.IsExact)
            return values;

        var fields = MessageFormat.Of(type).Head;
        double Read(int index, double value) => index < fields.Length ? Codec.Coarsen(fields[index], value) : 0;
        return new Payload(
            Read(0, values.First), Read(1, values.Second), Read(2, values.Third), Read(3, values.Fourth));
    }

    private bool SendsThinned(MessageType type, int slot, ref Payload values, ref Payload lastSent)
    {
        if (!IsDue(slot))
            return false;

        values = Coarsen(type, values);
        if (Settings.Threshold > 0 && IsClose(values, lastSent))
            return false;

        lastSent = values;
        return true;
    }

    private bool IsClose(in Payload values, in Payload sent) =>
        IsClose(values.First, sent.First) && IsClose(values.Second, sent.Second)
        && IsClose(values.Third, sent.Third) && IsClose(values.Fourth, sent.Fourth);

    private bool IsClose(double value, double sent) => Math.Abs(value - sent) <= Settings.Threshold * sent;
}
