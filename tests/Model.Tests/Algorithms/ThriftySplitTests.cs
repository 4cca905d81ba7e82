using MecActors.Policies;
using MecActors.Ues.Policies;

namespace MecActors.Model.Tests.Algorithms;

public sealed class ThriftySplitTests
{
    [Fact]
    public void It_keeps_the_tasks_that_a_look_at_each_in_turn_does()
    {
        var random = new Random(1);
        var splits = 0;
        for (var draw = 0; draw < 4000; draw++)
        {
            var patience = draw % 5 == 0 ? 0 : random.Between(0.1, 500);
            var ue = Draw(random);
            var localTasks = OneByOne(ue, patience);

            Assert.Equal(ue.ArrivedTasks - localTasks, new ThriftyPolicy(patience).Decide(ue).OffloadedTasks);
            splits += localTasks > 0 && localTasks < ue.ArrivedTasks ? 1 : 0;
        }

        Assert.InRange(splits, 400, 3600);
    }

    // One by one, these would take hours.
    [Fact]
    public void It_splits_two_billion_tasks_where_the_queues_are_equally_long()
    {
        for (var localBits = 0; localBits < 500; localBits++)
        {
            var ue = new UeView
            {
                Parameters = new(ModelScenarios.Paper, ModelScenarios.Paper.Profiles[0] with { TaskBits = 1 }),
                ArrivedTasks = int.MaxValue,
                LocalBits = localBits,
                OffloadBits = 1_300_000_000,
                ServerBits = 700_000_000,
                SnrPerWatt = 30,
                Interference = new InterferenceEstimate(server: 0),
            };

            Assert.Equal(
                int.MaxValue - 2_000_000_000 + localBits, new ThriftyPolicy(patience: 0).Decide(ue).OffloadedTasks);
        }
    }

    private static UeView Draw(Random random)
    {
        var taskBits = (int)random.Between(1, 50_000);
        var profile = ModelScenarios.Paper.Profiles[0] with
        {
            TaskBits = taskBits,
            CyclesPerBit = random.Between(100, 50_000),
            MaxWatts = random.Between(0.05, 4),
            Kappa = random.Between(1e-28, 1e-26),
        };
        long Bits(double mostTasks) => (long)(random.Between(0.01, mostTasks) * taskBits);
        return new UeView
        {
            Parameters = new UeParameters(ModelScenarios.Paper, profile),
            ArrivedTasks = (int)random.Between(0.5, 3000),
            LocalBits = Bits(100),
            LocalBoundBits = Bits(1000),
            OffloadBits = Bits(2000),
            ServerBits = Bits(2000),
            LocalWeight = random.Between(0.01, 300),
            OffloadWeight = random.Between(0.01, 300),
            SnrPerWatt = random.Between(0.01, 1e5),
            Interference = new InterferenceEstimate(server: 0),
        };
    }

    // The rule of docs/policies.md, at a UE that has met no interference.
    private static int OneByOne(UeView ue, double patience)
    {
        var own = ue.Parameters;
        var radioJoules = (Math.Pow(2, (own.TaskBits + 1) / (own.SlotSeconds * own.BandwidthHz)) - 1) * Math.Sqrt(2)
            / ue.SnrPerWatt * own.SlotSeconds;
        for (var kept = 0; kept < ue.ArrivedTasks; kept++)
        {
            var bits = ue.LocalBits + ((kept + 1.0) * own.TaskBits);
            var cpuHz = Math.Min(own.MaxCpuHz, (bits + 1) * own.CyclesPerBit / own.SlotSeconds);
            var cpuJoules = own.Kappa * cpuHz * cpuHz * own.TaskBits * own.CyclesPerBit;
            var leftBits = bits - (cpuHz * own.SlotSeconds / own.CyclesPerBit);
            var cost = ((bits - own.TaskBits) / own.TaskBits)
                + (patience * (cpuJoules - radioJoules) / (cpuJoules + radioJoules))
                + (leftBits > ue.LocalBoundBits ? ue.LocalWeight : 0);
            if (cost >= (ue.OffloadBits + ue.ServerBits) / own.TaskBits)
                return kept;
        }

        return ue.ArrivedTasks;
    }
}
