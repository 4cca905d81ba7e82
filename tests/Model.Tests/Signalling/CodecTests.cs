using MecActors.Signalling;

namespace MecActors.Model.Tests.Signalling;

public sealed class CodecTests
{
    [Theory]
    [InlineData(8, 64, new[] { 17, 11, 32, 48, 40, 32, 24, 16, 32, 97, 20, 20 })]
    [InlineData(0, 1, new[] { 9, 3, 24, 40, 1, 1, 1, 1, 24, 89, 12, 12 })]
    [InlineData(28, 13, new[] { 37, 31, 52, 68, 35, 33, 32, 30, 52, 117, 40, 40 })]
    [InlineData(3, 63, new[] { 12, 6, 27, 43, 35, 27, 19, 11, 27, 92, 15, 15 })]
    public void A_message_is_its_header_and_its_fields_in_whole_bytes(int headerBytes, int valueBits, int[] bytes)
    {
        var codec = new ProtocolCodec(headerBytes, valueBits);

        Assert.Equal(bytes, Enum.GetValues<MessageType>().Select(type => codec.SizeOf(type, members: 3)));
    }

    // At 4 bits the CPU's 15 steps span 4 decades from 1 MHz, and the power's span 8 from 0.1 µW.
    [Theory]
    [InlineData(0, 1.1e8, 1e8)]
    [InlineData(0, 1.2e6, 1.359356e6)]
    [InlineData(1, 0.02, 0.01165914)]
    [InlineData(1, 500, 5.411695)]
    public void A_value_reads_as_the_middle_of_its_step(int field, double sent, double read)
    {
        var codec = new ProtocolCodec(headerBytes: 8, valueBits: 4);

        Assert.Equal(1, codec.Coarsen(MessageFormat.Of(MessageType.Grant).Head[field], sent) / read, tolerance: 1e-6);
    }

    [Theory]
    [InlineData("grant", 64)]
    [InlineData("handover", 4)]
    public void Exact_values_arrive_as_they_were_sent(string kind, int valueBits)
    {
        var codec = new ProtocolCodec(headerBytes: 8, valueBits);
        var fields = MessageFormat.All.First(format => format.Kind == kind).Fields;

        Assert.All(fields, field => Assert.Equal(1.1e-9, codec.Coarsen(field, 1.1e-9)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(16)]
    public void A_coarse_value_is_within_half_a_step_and_zero_below_the_range(int valueBits)
    {
        var random = new Random(1);
        var codec = new ProtocolCodec(8, valueBits);
        foreach (var field in MessageFormat.All.SelectMany(format => format.Fields)
            .Where(field => field.Type == FieldType.Scaled))
        {
            var halfStep = Math.Pow(field.Max / field.Min, 0.5 / ((1 << valueBits) - 1)) * (1 + 1e-9);
            for (var trial = 0; trial < 200; trial++)
            {
                var value = random.Between(field.Min, field.Max);
                var coarse = codec.Coarsen(field, value);
                Assert.InRange(coarse / value, 1 / halfStep, halfStep);
                Assert.Equal(coarse, codec.Coarsen(field, coarse));
            }
            Assert.Equal(0, codec.Coarsen(field, 0));
            Assert.Equal(0, codec.Coarsen(field, 0.99 * field.Min));
            Assert.InRange(codec.Coarsen(field, 1e6 * field.Max), field.Max / halfStep, field.Max);
        }
    }
}
