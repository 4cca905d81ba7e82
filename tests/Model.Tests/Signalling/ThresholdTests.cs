using MecActors.Signalling;

namespace MecActors.Model.Tests.Signalling;

public sealed class ThresholdTests
{
    [Theory]
    [InlineData(100, 6, 0.375, 0, false)]
    [InlineData(101, 8, 0.5, 0, true)]
    [InlineData(80, 5.9, 0.5, 0, true)]
    [InlineData(80, 8, 0.63, 0, true)]
    [InlineData(80, 8, 0.5, 1e-9, true)]
    public void A_message_is_sent_if_any_value_differs_from_the_last_sent_by_more_than_a_share_of_that(
        double first, double second, double third, double fourth, bool isSent)
    {
        var sender = new ControlSender(ModelScenarios.Paper.Signalling with { Threshold = 0.25 });
        var before = new Payload(80, 8, 0.5, 0);
        var values = new Payload(first, second, third, fourth);
        var lastSent = before;

        Assert.Equal(isSent, sender.Sends(MessageType.QueueState, slot: 7, ref values, ref lastSent));
        Assert.Equal(isSent ? values : before, lastSent);
    }
}
