using MecActors.Signalling;

namespace MecActors.Model.Tests.Signalling;

/// <summary>The tables of docs/protocol.md. Users read these names in results and in the message log.</summary>
public sealed class MessageFormatTests
{
    [Fact]
    public void Each_message_has_its_kind_link_and_fields() => Assert.Equal(
        [
            "assignment backhaul:  | ue",
            "assignment downlink: server | ",
            "handover uplink: cyclesPerBit maxPowerW kappa | ",
            "handover downlink: backlogBits rateSum violation excess squaredExcess | ",
            "queueState downlink: backlogBits boundBits violation tail | ",
            "weightReport uplink: localWeight offloadWeight snrPerW | ",
            "grant downlink: cpuHz transmitW | ",
            "interferenceObservation downlink: overNoise | ",
            "frameReport uplink: meanWeight xM yM | ",
            "frameReport backhaul: serverMeanWeight | ue meanWeight xM yM",
            "taskHeader uplink: arrivedSlot bits deadlineSlots | ",
            "taskOutcome downlink: arrivedSlot bits delaySlots | ",
        ],
        MessageFormat.All.Select(format =>
            $"{format.Kind} {format.Direction}: {Names(format.Head)} | {Names(format.PerMember)}"));

    /// <summary>With one bit, a value reads as the geometric middle of its range, or as zero below it.</summary>
    [Theory]
    [InlineData("queueState", 1e2, 1e10, 1e2, 1e10, 1e-2, 1e6, 1e-2, 1e14)]
    [InlineData("weightReport", 1e-5, 1e7, 1e-5, 1e7, 1e-4, 1e8)]
    [InlineData("grant", 1e6, 1e10, 1e-7, 10.0)]
    [InlineData("interferenceObservation", 1e-1, 1e7)]
    public void Each_value_of_a_slots_message_is_coarsened_over_its_own_range(string kind, params double[] limits)
    {
        var type = Enum.Parse<MessageType>(kind, ignoreCase: true);
        var sender = new ControlSender(ModelScenarios.Paper.Signalling with { ValueBits = 1 });
        var ranges = limits.Chunk(2).ToArray();
        double[] Read(double factor)
        {
            double[] sent = [.. ranges.Select(range => factor * range[0]), 0, 0, 0];
            return sender.Coarsen(type, new Payload(sent[0], sent[1], sent[2], sent[3])).ToArray(type);
        }

        Assert.Equal(ranges.Select(_ => 0.0), Read(0.999));
        Assert.Equal(
            ranges.Select(range => Math.Sqrt(range[0] * range[1])), Read(1), (a, b) => Math.Abs((a / b) - 1) < 1e-12);
    }

    private static string Names(Field[] fields) => string.Join(' ', fields.Select(field => field.Name));
}
