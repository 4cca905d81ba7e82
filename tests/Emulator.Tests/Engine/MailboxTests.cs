using Akka.Actor;
using MecActors.Emulator.Hosting;

namespace MecActors.Emulator.Tests.Engine;

public sealed class MailboxTests
{
    [Fact]
    public async Task Each_senders_messages_arrive_once_and_in_order_while_the_ring_grows()
    {
        const int Senders = 3;
        const int Messages = 20_000;
        var queue = new CellMessageQueue();
        var sending = Task.WhenAll(Enumerable.Range(0, Senders).Select(sender => Task.Run(() =>
        {
            for (var number = 0; number < Messages; number++)
                queue.Enqueue(ActorRefs.Nobody, new Envelope((sender, number), ActorRefs.Nobody));
        })));

        var expected = new int[Senders];
        while (!sending.IsCompleted || queue.HasMessages)
        {
            if (queue.TryDequeue(out var envelope) && envelope.Message is (int sender, int number))
                Assert.Equal(expected[sender]++, number);
            else
                await Task.Yield();
        }

        Assert.All(expected, count => Assert.Equal(Messages, count));
    }
}
