using System.Buffers;
using MecActors.Messages;
using MecActors.Signalling;
using MemoryPack;

namespace MecActors.Emulator.Wire;

/// <summary>Between a server and one of its UEs. On the way back, the UE is <see cref="ToServer"/>.</summary>
internal readonly record struct RoutedMessage(int Server, int Ue, ICellMessage Message)
{
    public const int ToServer = -1;
}

/// <summary>
/// Packs the two messages of an ordinary slot in about half their size, because Akka copies every byte several times.
/// Each value is a variable-length integer, a double by its bits, so a zero takes one byte and nothing is rounded.
/// </summary>
internal sealed class CompactBatchAttribute : MemoryPackCustomFormatterAttribute<ArraySegment<RoutedMessage>>
{
    private enum Form : byte
    {
        Any,
        Tick,
        Transmission,
    }

    public override IMemoryPackFormatter<ArraySegment<RoutedMessage>> GetFormatter() => new Formatter();

    private sealed class Formatter : MemoryPackFormatter<ArraySegment<RoutedMessage>>
    {
        public override void Serialize<TBuffer>(
            ref MemoryPackWriter<TBuffer> writer, scoped ref ArraySegment<RoutedMessage> value)
        {
            writer.WriteCollectionHeader(value.Count);
            foreach (var (server, ue, message) in value.AsSpan())
            {
                writer.WriteVarInt(server);
                writer.WriteVarInt(ue);
                if (message is SlotTick tick)
                {
                    Write(ref writer, tick);
                }
                else if (message is Transmission { Waiting: null, Trace: null } transmission)
                {
                    Write(ref writer, transmission);
                }
                else
                {
                    writer.WriteUnmanaged(Form.Any);
                    writer.WriteValue(message);
                }
            }
        }

        public override void Deserialize(ref MemoryPackReader reader, scoped ref ArraySegment<RoutedMessage> value)
        {
            var messages = reader.TryReadCollectionHeader(out var count) ? new RoutedMessage[count] : [];
            foreach (ref var routed in messages.AsSpan())
            {
                var server = reader.ReadVarIntInt32();
                var ue = reader.ReadVarIntInt32();
                var message = reader.ReadUnmanaged<Form>() switch
                {
                    Form.Tick => ReadTick(ref reader),
                    Form.Transmission => new Transmission(
                        reader.ReadVarIntInt32(),
                        reader.ReadVarIntInt32(),
                        Read(ref reader),
                        Read(ref reader),
                        reader.ReadVarIntInt64(),
                        null,
                        null),
                    Form.Any => reader.ReadValue<ICellMessage>(),
                    _ => null,
                };
                routed = new(server, ue, message ?? throw new InvalidDataException("a message was empty"));
            }

            value = messages;
        }

        private static void Write<TBuffer>(ref MemoryPackWriter<TBuffer> writer, SlotTick tick)
            where TBuffer : IBufferWriter<byte>
        {
            var last = tick.Last;
            var queue = tick.QueueState.GetValueOrDefault();
            writer.WriteUnmanaged(Form.Tick, last.Observation.HasValue, tick.QueueState.HasValue);
            writer.WriteVarInt(tick.Slot);
            writer.WriteVarInt(last.DeliveredBits);
            writer.WriteVarInt(last.ComputedBits);
            ReadOnlySpan<double> numbers =
                [last.Rate, last.Observation.GetValueOrDefault(), queue.First, queue.Second, queue.Third, queue.Fourth];
            foreach (var number in numbers)
                writer.WriteVarInt(BitConverter.DoubleToInt64Bits(number));
        }

        private static void Write<TBuffer>(ref MemoryPackWriter<TBuffer> writer, Transmission transmission)
            where TBuffer : IBufferWriter<byte>
        {
            writer.WriteUnmanaged(Form.Transmission);
            writer.WriteVarInt(transmission.Slot);
            writer.WriteVarInt(transmission.MemberIndex);
            writer.WriteVarInt(BitConverter.DoubleToInt64Bits(transmission.SnrPerWatt));
            writer.WriteVarInt(BitConverter.DoubleToInt64Bits(transmission.Watts));
            writer.WriteVarInt(transmission.ArrivedBits);
        }

        private static SlotTick ReadTick(ref MemoryPackReader reader)
        {
            reader.ReadUnmanaged(out bool hasObservation, out bool hasQueue);
            var slot = reader.ReadVarIntInt32();
            var deliveredBits = reader.ReadVarIntInt64();
            var computedBits = reader.ReadVarIntInt64();
            var rate = Read(ref reader);
            var observation = Read(ref reader);
            var queue = new Payload(Read(ref reader), Read(ref reader), Read(ref reader), Read(ref reader));
            return new SlotTick(
                slot,
                new SlotOutcome(rate, deliveredBits, computedBits, hasObservation ? observation : null),
                hasQueue ? queue : null);
        }

        private static double Read(ref MemoryPackReader reader) =>
            BitConverter.Int64BitsToDouble(reader.ReadVarIntInt64());
    }
}
