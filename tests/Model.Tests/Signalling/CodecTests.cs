using MecActors.Signalling;

namespace MecActors.Model.Tests.Signalling;

public sealed class CodecTests
{
    [Theory]
    [InlineData(8, 64)]
    [InlineData(0, 1)]
    [InlineData(2, 5)]
    [InlineData(8, 8)]
    [InlineData(28, 13)]
    [InlineData(3, 63)]
    public void Every_message_has_its_stated_size_and_decodes_to_the_coarse_values(int headerBytes, int valueBits)
    {
        var random = new Random(valueBits);
        var codec = new ProtocolCodec(headerBytes, valueBits);
        foreach (var (type, members) in Enum.GetValues<MessageType>()
            .SelectMany(type => Enumerable.Range(0, 20).Select(members => (type, members))))
        {
            var format = MessageFormat.Of(type);
            Field[] fields = [.. format.Head, .. Enumerable.Repeat(format.PerMember, members).SelectMany(own => own)];
            var values = Array.ConvertAll(
                fields, field => field.Type == FieldType.Id ? random.Next(1 << 24) : random.Between(1e-9, 1e16));

            var bytes = codec.Encode(type, address: (1 << 24) - 1, slot: int.MaxValue, values);

            Assert.Equal(codec.SizeOf(type, members), bytes.Length);
            Assert.Equal(fields.Zip(values, codec.Coarsen), codec.Decode(type, bytes));
            Assert.All(fields.Zip(values).Where(pair => valueBits == 64 || pair.First.Type != FieldType.Scaled), pair =>
                Assert.Equal(pair.Second, codec.Coarsen(pair.First, pair.Second)));
        }
    }

    [Fact]
    public void A_message_is_its_header_and_its_fields_packed_from_the_highest_bit()
    {
        // At 4 bits the CPU's 15 steps span 4 decades from 1 MHz, so 110 MHz lies in step 8. The power is over its
        // range.
        var bytes = new ProtocolCodec(headerBytes: 9, valueBits: 4)
            .Encode(MessageType.Grant, address: 0x010203, slot: 0x0A0B0C0D, [1.1e8, 500]);

        Assert.Equal("06" + "010203" + "0A0B0C0D" + "00" + "8F", Convert.ToHexString(bytes));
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
