using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Policies;

namespace MecActors.Emulator.Tests.Policies;

public sealed class FaultyPolicyTests
{
    private static readonly RunOptions Options = new() { Catalog = PolicyCatalog.BuiltIn.With([typeof(Faulty)]) };

    public enum Fault
    {
        Exception,
        OverBudget,
        NegativePower,
        PowerIsNaN,
        SpeedIsNaN,
        SpeedIsInfinite,
        TooManyTasks,
        NegativeTasks,
        TooManyCores,
        FarServer,
        UnknownServer,
        NoServer,
    }

    [Theory]
    [InlineData("offloading", Fault.Exception, @"threw InvalidOperationException at UE \d+ in slot 25: Oops")]
    [InlineData("offloading", Fault.OverBudget, @"broke the power budget of 1 W at UE \d+ in slot 25")]
    [InlineData("offloading", Fault.NegativePower, "broke the power budget.* -0.5 W for the radio")]
    [InlineData("offloading", Fault.PowerIsNaN, "broke the power budget.* NaN W for the radio")]
    [InlineData("offloading", Fault.SpeedIsNaN, "broke the power budget.* NaN Hz")]
    [InlineData("offloading", Fault.SpeedIsInfinite, "broke the power budget.* Infinity Hz")]
    [InlineData("offloading", Fault.TooManyTasks, @"offloaded \d+ of \d+ tasks at UE \d+ in slot 25")]
    [InlineData("offloading", Fault.NegativeTasks, @"offloaded -1 of \d+ tasks")]
    [InlineData("scheduling", Fault.Exception, @"threw InvalidOperationException at server \d in slot 25: Oops")]
    [InlineData("scheduling", Fault.TooManyCores, @"scheduled 3 cores at server \d in slot 25, which has 2")]
    [InlineData("association", Fault.Exception, "threw InvalidOperationException in frame 2: Oops")]
    [InlineData("association", Fault.FarServer, @"gave UE 5 the server \d in frame 2, which is none of its candidates")]
    [InlineData("association", Fault.UnknownServer, "gave UE 5 the server 4 in frame 2")]
    [InlineData("association", Fault.NoServer, "gave UE 5 the server -1 in frame 2")]
    public async Task A_fault_stops_the_actors_and_names_the_policy(string role, Fault fault, string pattern)
    {
        var scenario = TestScenarios.With(
            Options.Catalog,
            "slots=50",
            "frame=10",
            "servers.cores=2",
            "policy.candidates=2",
            $"policy.{role}=faulty",
            $"policy.parameters.fault={(int)fault}");

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            scenario.OnActorsAsync(Options).WaitAsync(TimeSpan.FromMinutes(2)));

        Assert.Matches($"^Policy 'faulty' {pattern}", failure.Message);
    }

    /// <summary>Does nothing until the middle of the run.</summary>
    [Policy("faulty")]
    private sealed class Faulty(int fault = 0) : IOffloadingPolicy, ISchedulingPolicy, IAssociationPolicy
    {
        public UeDecision Decide(in UeView ue) => ue.Slot < 25 ? default : (Fault)fault switch
        {
            Fault.OverBudget => new(0, ue.Parameters.MaxCpuHz, 1e-6),
            Fault.NegativePower => new(0, 0, -0.5),
            Fault.PowerIsNaN => new(0, 0, double.NaN),
            Fault.SpeedIsNaN => new(0, double.NaN, 0),
            Fault.SpeedIsInfinite => new(0, double.PositiveInfinity, 0),
            Fault.TooManyTasks => new(ue.ArrivedTasks + 1, 0, 0),
            Fault.NegativeTasks => new(-1, 0, 0),
            _ => throw new InvalidOperationException("Oops."),
        };

        public void Schedule(in ServerView server, Span<bool> scheduled)
        {
            if (server.Slot >= 25 && scheduled.Length > server.Cores)
            {
                scheduled[..(server.Cores + 1)].Fill(
                    (Fault)fault == Fault.TooManyCores ? true : throw new InvalidOperationException("Oops."));
            }
        }

        public int Associate(NetworkView network, Span<int> servers)
        {
            servers[5] = network.Frame < 2 ? servers[5] : (Fault)fault switch
            {
                Fault.FarServer => Enumerable.Range(0, network.ServerCount)
                    .Except(network.CandidatesOf(5).ToArray().Select(near => near.Server))
                    .First(),
                Fault.UnknownServer => network.ServerCount,
                Fault.NoServer => -1,
                _ => throw new InvalidOperationException("Oops."),
            };
            return 0;
        }
    }
}
