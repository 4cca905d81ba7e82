using MecActors.Policies;
using MecActors.Randomness;
using MecActors.Recording;
using MecActors.Ues;
using MecActors.Ues.Policies;

namespace MecActors.Model.Tests.Randomness;

/// <summary>How single random numbers are made and used. A stored run goes on only if that never changes.</summary>
public sealed class DrawTests
{
    /// <summary>The counter, key and output are the known answer of Random123 on the digits of π.</summary>
    [Fact]
    public void A_number_is_the_middle_of_the_step_that_52_bits_of_Philox_name()
    {
        var drawn = new CounterRng(0x299f31d0_a4093822)
            .Draw((Purpose)0x13198a2e, ue: unchecked((int)0x85a308d3), step: 0x243f6a88, detail: 0x03707344);

        Assert.Equal((Math.ScaleB(0xd16cfe09_94fdc + 0.5, -52), Math.ScaleB(0x5001e420_24126 + 0.5, -52)), drawn);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(13)]
    public void A_slots_Rician_fading_is_a_direct_wave_plus_a_scattered_one_whichever_slot_a_UE_began_in(int firstSlot)
    {
        var scenario = ModelScenarios.With("radio={fading: rician, ricianFactor: 3}");
        var model = new SystemModel(scenario, RecordingOptions.None);
        var policies = new PolicyMaker<IOffloadingPolicy>("lyapunov", () => new LyapunovPolicy());
        var kind = new UeKind(model, scenario.Profiles[0], model.Parameters[0], policies);
        var draws = default(SlotDraws);
        for (var slot = firstSlot; slot < 30; slot++)
        {
            var (forArrivals, forFading) = model.Rng.Draw(Purpose.Slot, ue: 5, slot);
            var scattered = System.Numerics.Complex.FromPolarCoordinates(
                Math.Sqrt(-0.25 * Math.Log(forFading)), Math.Tau * model.Rng.Draw(Purpose.FadingPhase, 5, slot).First);
            var drawn = draws.At(slot, ue: 5, kind);

            Assert.Equal(forArrivals, drawn.ForArrivals);
            Assert.Equal(Math.Pow((Math.Sqrt(0.75) + scattered).Magnitude, 2), drawn.Fading, tolerance: 1e-12);
        }
    }

    /// <summary>On for 5 slots and off for 15 on average, a chain is on for a quarter of the time.</summary>
    [Theory]
    [InlineData(0.25, nameof(OnOff.NotStarted), 0.25)]
    [InlineData(0.25, nameof(OnOff.On), 1 - (1.0 / 5))]
    [InlineData(0.25, nameof(OnOff.Off), 1.0 / 15)]
    [InlineData(1, nameof(OnOff.On), 1)]
    public void A_two_state_chain_is_next_on_with_the_probability_of_its_mean_lengths(
        double onShare, string from, double probability)
    {
        (bool, OnOff) Step(double uniform)
        {
            var state = Enum.Parse<OnOff>(from);
            return (new OnOffChain(onShare, meanOnSlots: 5).Step(ref state, uniform), state);
        }

        Assert.Equal((true, OnOff.On), Step(probability - 1e-9));
        Assert.Equal((false, OnOff.Off), Step(probability + 1e-9));
    }

    /// <summary>With bursts of 5 slots and silences of 15, a mean of 0.5 tasks a slot is one of 2 in a burst.</summary>
    [Fact]
    public void Bursty_arrivals_are_Poisson_while_their_chain_is_on_at_the_rate_that_keeps_the_mean()
    {
        var scenario = ModelScenarios.With(
            "ues.arrivalRate=150 kbps", "ues.workload={model: bursty, on: 0.2 s, off: 0.6 s}");
        var workload = new Workload(scenario, scenario.Profiles[0]);
        var burst = OnOff.NotStarted;
        var expected = OnOff.NotStarted;
        for (var slot = 0; slot < 200; slot++)
        {
            var isOn = new OnOffChain(onShare: 0.25, meanOnSlots: 5)
                .Step(ref expected, new CounterRng(1).Draw(Purpose.Workload, ue: 4, slot).First);

            // Up to 2 tasks have the probability 0.677, and up to 3 have 0.857.
            Assert.Equal(isOn ? 3 : 0, workload.Draw(ue: 4, slot, uniform: 0.8, ref burst));
        }
    }
}
