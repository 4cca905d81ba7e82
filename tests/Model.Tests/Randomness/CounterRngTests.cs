using MecActors.Randomness;

namespace MecActors.Model.Tests.Randomness;

public sealed class CounterRngTests
{
    /// <summary>
    /// The known answers of Philox4x32-10 that its authors publish with Random123: counter, key, output.
    /// </summary>
    [Theory]
    [InlineData(new uint[] { 0, 0, 0, 0, 0, 0 }, new uint[] { 0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8 })]
    [InlineData(
        new uint[] { ~0u, ~0u, ~0u, ~0u, ~0u, ~0u }, new uint[] { 0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd })]
    [InlineData(
        new uint[] { 0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344, 0xa4093822, 0x299f31d0 },
        new uint[] { 0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1 })]
    public void Philox_gives_the_known_answers(uint[] input, uint[] output) =>
        Assert.Equal(
            (output[0], output[1], output[2], output[3]),
            Philox.Generate(input[0], input[1], input[2], input[3], input[4], input[5]));

    [Fact]
    public void Both_numbers_of_a_roll_are_uniform_and_independent()
    {
        var rolls =
            Enumerable.Range(0, 50_000).Select(slot => new CounterRng(1).Draw(Purpose.Slot, ue: 3, slot)).ToArray();

        Fit.AssertFollows(rolls.Select(roll => roll.First), x => x);
        Fit.AssertFollows(rolls.Select(roll => roll.Second), x => x);
        Fit.AssertUncorrelated([.. rolls.Select(roll => roll.First)], rolls.Select(roll => roll.Second));
    }

    [Theory]
    [InlineData(2, 0, 0, 0, false)]
    [InlineData(1 + (1L << 32), 0, 0, 0, false)]
    [InlineData(1, 1, 0, 0, false)]
    [InlineData(1, 0, 1, 0, false)]
    [InlineData(1, 0, 0, 1, false)]
    [InlineData(1, 0, 0, 0, true)]
    public void Another_seed_UE_slot_detail_or_purpose_gives_unrelated_numbers(
        long seed, int ue, int laterSlots, int detail, bool otherPurpose)
    {
        var slots = Enumerable.Range(0, 20_000);

        Fit.AssertUncorrelated(
            [.. slots.Select(slot => new CounterRng(1).Draw(Purpose.Slot, 0, slot).First)],
            slots.Select(slot => new CounterRng(seed)
                .Draw(otherPurpose ? Purpose.Loss : Purpose.Slot, ue, slot + laterSlots, detail).First));
    }
}
