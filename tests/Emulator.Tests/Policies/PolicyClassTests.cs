using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text;
using MecActors.Emulator.Policies;
using MecActors.Policies;

namespace MecActors.Emulator.Tests.Policies;

public sealed class PolicyClassTests
{
    private static readonly PolicyCatalog Catalog = PolicyCatalog.BuiltIn.With([typeof(Tuned)]);

    [Theory]
    [InlineData("{}", 0.5, 3)]
    [InlineData("{share: 0.25}", 0.25, 3)]
    [InlineData("{share: 1, slots: -7}", 1, -7)]
    public void Parameters_reach_the_constructor_of_every_instance(string parameters, double share, int slots)
    {
        var maker = Choose(parameters).Offloading;

        Tuned[] made = [.. Enumerable.Range(0, 4).Select(_ => (Tuned)maker.Make(state: null))];

        Assert.All(made, policy => Assert.Equal((share, slots), (policy.Share, policy.Slots)));
        Assert.Equal(made.Length, made.Distinct().Count());
    }

    [Theory]
    [InlineData("{shore: 1}", "'shore' is not a parameter")]
    [InlineData("{share: 2}", "policy 'tuned' refuses a value: Too much.")]
    [InlineData("{slots: 1.5}", "policy 'tuned' takes a whole number")]
    [InlineData("{slots: 3e9}", "policy 'tuned' takes a whole number")]
    public void A_wrong_parameter_is_bad_input(string parameters, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Choose(parameters)).Message);

    [Theory]
    [InlineData(typeof(string), "implements none of")]
    [InlineData(typeof(Nameless), "has no name")]
    [InlineData(typeof(Shouting), "is named 'My Policy'")]
    [InlineData(typeof(Usurper), "cannot be named 'lyapunov'")]
    [InlineData(typeof(TwoWays), "one public constructor")]
    [InlineData(typeof(Demanding), "parameter 'share', which must be a double or an int, with a default")]
    [InlineData(typeof(Forgetful), "has the field 'Slots' but no public Save and Load")]
    [InlineData(typeof(Heir), "has the field 'Slots' but no public Save and Load")]
    [InlineData(typeof(Hoarder), "has the field 'Gains' but no public Save and Load")]
    [InlineData(typeof(HalfSaved), "only one of Save and Load")]
    [InlineData(typeof(Communal), "has the static field 'Slots'")]
    public void An_unusable_class_is_refused_with_what_to_change(Type type, string reason)
    {
        var message = Assert.Throws<InputException>(() => PolicyCatalog.BuiltIn.With([type])).Message;

        Assert.Contains(type.Name, message);
        Assert.Contains(reason, message);
    }

    [Theory]
    [InlineData(typeof(List<double>))]
    [InlineData(typeof(IDictionary<int, double>))]
    [InlineData(typeof(HashSet<int>))]
    [InlineData(typeof(PriorityQueue<int, double>))]
    [InlineData(typeof(Random))]
    [InlineData(typeof(StringBuilder))]
    public void Readonly_does_not_excuse_a_field_of_a_mutable_type(Type type)
    {
        Assert.Contains("has the static field 'Value'", PolicyState.FaultOf(typeof(Sharing<>).MakeGenericType(type)));
        Assert.Contains(
            "has the field 'Value' but no public Save and Load",
            PolicyState.FaultOf(typeof(Keeping<>).MakeGenericType(type)));
    }

    [Theory]
    [InlineData(typeof(string))]
    [InlineData(typeof(double[]))]
    [InlineData(typeof(IReadOnlyList<double>))]
    [InlineData(typeof(ImmutableArray<double>))]
    [InlineData(typeof(FrozenDictionary<int, double>))]
    public void A_table_of_constants_may_be_static(Type type) =>
        Assert.Null(PolicyState.FaultOf(typeof(Sharing<>).MakeGenericType(type)));

    [Fact]
    public void A_Load_that_leaves_saved_bytes_unread_fails_the_run()
    {
        var maker = new PolicyMaker<IOffloadingPolicy>("half-saved", () => new HalfSaved());

        var failure = Assert.Throws<RunFailedException>(() => maker.Make(maker.Save(new HalfSaved())));

        Assert.Matches("'half-saved'.*Load read 0 of the 4 bytes", failure.Message);
    }

    private static ChosenPolicies Choose(string parameters) =>
        Catalog.Choose(
            TestScenarios.With(Catalog, "policy.offloading=tuned", $"policy.parameters={parameters}").Policy);

    internal class Nameless : IOffloadingPolicy
    {
        public UeDecision Decide(in UeView ue) => default;
    }

    [Policy("tuned")]
    internal sealed class Tuned(double share = 0.5, int slots = 3) : Nameless
    {
        public double Share { get; } = share <= 1 ? share : throw new ArgumentException("Too much.");

        public int Slots => slots;
    }

    [Policy("My Policy")]
    private sealed class Shouting : Nameless;

    [Policy("lyapunov")]
    private sealed class Usurper : Nameless;

    [Policy("two-ways")]
    private sealed class TwoWays(double share) : Nameless
    {
        public TwoWays()
            : this(1)
        {
        }

        public double Share => share;
    }

    [Policy("demanding")]
    private sealed class Demanding(double share) : Nameless
    {
        public double Share => share;
    }

    [Policy("forgetful")]
    private class Forgetful : Nameless
    {
        public int Slots { get; set; }
    }

    [Policy("heir")]
    private sealed class Heir : Forgetful;

    [Policy("hoarder")]
    private sealed class Hoarder : Nameless
    {
        public List<double> Gains { get; } = [];
    }

    [Policy("half-saved")]
    private sealed class HalfSaved : Nameless, IPolicy
    {
        public void Save(BinaryWriter writer) => writer.Write(1);
    }

    private sealed class Sharing<T> : Nameless
    {
        public static T? Value { get; }
    }

    private sealed class Keeping<T> : Nameless
    {
        public T? Value { get; }
    }

    [Policy("communal")]
    private sealed class Communal : Nameless
    {
        public static int Slots { get; set; }
    }
}
