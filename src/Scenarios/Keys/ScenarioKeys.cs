using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Times;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Values.Dimensions;

namespace MecActors.Scenarios.Keys;

internal sealed record ConstraintKeys(Key<double> Bound, Key<double> Violation, Key<double> Scale, Key<double> Shape);

/// <summary>
/// Every scenario key, in the order in which they are written. The ranges keep all of the model's arithmetic finite.
/// </summary>
internal static class ScenarioKeys
{
    public const string Groups = "ues.groups";
    public const string Parameters = "policy.parameters";
    public const string Events = "events";

    private const string FromFiles = "; from the files, when positions come from files";

    private static readonly List<Key> Declared = [];
    private static readonly string[] TimeRoles = ["time", "date", "fraction", "slot"];
    private static readonly string[] PositionRoles = ["id", "x", "y", "latitude", "longitude", "point"];

    public static readonly WholeNumber CoresOfServer = new(1, 100_000, "cores");
    public static readonly Quantity SpeedOfCore = new(Frequency, "1 kHz", "10 THz");

    public static readonly Key<string> Name =
        Add<string>(new("name", "paper", new Label(), "what reports call the scenario"));
    public static readonly Key<long> Seed =
        Whole("seed", "1", new(long.MinValue, long.MaxValue), "decides every random number");
    public static readonly Key<long> SlotCount =
        Whole("slots", "10000", new(1, Limits.Slots, "slots"), "the length of the run");
    public static readonly Key<long> Warmup = Whole(
        "warmup", "0", new(0, Limits.Slots, "slots"),
        "first slots, left out of the statistics but not of the totals");
    public static readonly Key<double> Slot = Real("slot", "40 ms", new(Time, "1 us", "60 s"), "the length of a slot");
    public static readonly Key<long> Frame =
        Whole("frame", "100", new(1, Limits.Slots, "slots"), "slots from one association, and one move, to the next");

    public static readonly Key<double> AreaX = Extent("area.x", "0 m", "-100000 km", "the left edge");
    public static readonly Key<double> AreaY = Extent("area.y", "0 m", "-100000 km", "the lower edge");
    public static readonly Key<double> AreaWidth = Extent("area.width", "100 m", "1 m", "the extent in x");
    public static readonly Key<double> AreaHeight = Extent("area.height", "100 m", "1 m", "the extent in y");

    public static readonly Key<double> Bandwidth =
        Real("radio.bandwidth", "10 MHz", new(Frequency, "1 kHz", "1 THz"), "each server's own band");
    public static readonly Key<double> Noise =
        Real("radio.noise", "-174 dBm/Hz", new(PowerDensity, "-250 dBm/Hz", "-50 dBm/Hz"), "the noise power density");
    public static readonly Key<double> Carrier =
        Real("radio.carrier", "5.8 GHz", new(Frequency, "1 MHz", "10 THz"), "the carrier frequency");
    public static readonly Key<double> PathLossExponent = Real(
        "radio.pathLoss.exponent", "2.4", new(Number, "1", "10"),
        "loss in dB = 10 exponent log10(m) + 20 log10(GHz) + offset");
    public static readonly Key<double> PathLossOffset =
        Real("radio.pathLoss.offset", "60 dB", new(Decibels, "-100 dB", "300 dB"), "the loss at 1 m and 1 GHz");
    public static readonly Key<FadingModel> Fading =
        Pick<FadingModel>("radio.fading", "rayleigh", "drawn anew in every slot");
    public static readonly Key<double> RicianFactor = Real(
        "radio.ricianFactor", "6 dB", new(Ratio, "0", "60 dB"),
        "direct over scattered power, in dB or as a ratio", When(Fading, FadingModel.Rician));
    public static readonly Key<double> Shadowing = Real(
        "radio.shadowing.deviation", "0 dB", new(Decibels, "0 dB", "20 dB"),
        "the standard deviation of log-normal shadowing");
    public static readonly Key<double> ShadowingDistance = Real(
        "radio.shadowing.distance", "50 m", new(Length, "1 m", "100000 km"),
        "the side of the squares in which shadowing stays the same", AboveZero(Shadowing));

    public static readonly Key<long> ServerCount = Whole(
        "servers.count", "4", new(1, Limits.Servers),
        "placed at the centres of a grid, row by row from the origin");
    public static readonly Key<InputFile?> ServerFile =
        File("servers.file", "sites.csv", "positions from a file, which then gives the count");
    public static readonly FileKeys ServerSource = Source(ServerFile, [.. PositionRoles, "cores", "coreSpeed"]);
    public static readonly Key<long[]> Cores =
        Add<long[]>(new("servers.cores", "8", new WholeNumbers(CoresOfServer),
            "per server; a list such as [2, 4, 8, 16] is repeated over the servers"));
    public static readonly Key<double[]> CoreSpeed =
        Add<double[]>(new("servers.coreSpeed", "10 GHz", new Quantities(SpeedOfCore),
            "cycles per second of one core; a list is repeated over the servers"));
    public static readonly Key<double> IdlePower =
        Real("servers.power.idle", "0 W", new(Watts, "0 W", "1000 kW"), "what a server draws while it is up");
    public static readonly Key<double> CorePower = Real(
        "servers.power.core", "0 W", new(Watts, "0 W", "1000 kW"),
        "what it adds for each core's worth of cycles in use");

    public static readonly Key<long> UeCount =
        Whole("ues.count", "30", new(1, Limits.Ues), "placed uniformly in the area");
    public static readonly Key<InputFile?> UeFile =
        File("ues.file", "users.csv", "positions from a file, which then gives the count");
    public static readonly FileKeys UeSource = Source(
        UeFile, [.. PositionRoles, "group", "arrivalRate", "taskSize", "deadline", "density", "maxPower", "kappa"]);
    public static readonly Key<double> ArrivalRate =
        Real("ues.arrivalRate", "100 kbps", new(Rate, "0 bps", "1 Tbps"), "the mean rate of new work per UE");
    public static readonly Key<double> TaskSize = Real(
        "ues.taskSize",
        "1500 B",
        new(Bytes, "1 bit", Bytes.Format(Limits.TaskBits)) { Also = (double.IsInteger, ", in whole bits") },
        "the size of one task, or its mean");
    public static readonly Key<SizeModel> Sizes = Pick<SizeModel>("ues.sizes.model", "fixed", "how task sizes vary");
    public static readonly Key<double> Spread = Real(
        "ues.sizes.spread",
        "0.5",
        new(Fraction, "0", "10"),
        "half the range of uniform sizes, or the deviation of lognormal ones, over the mean",
        When(Sizes, SizeModel.Uniform, SizeModel.Lognormal));
    public static readonly Key<double?> Deadline =
        Add<double?>(new("ues.deadline", "null", new OptionalQuantity(new(Time, "1 us", "1e9 s")),
            "the delay within which a task is in time, such as 100 ms; null for none"));
    public static readonly Key<LateTasks> Late =
        Pick<LateTasks>("ues.late", "keep", "what becomes of a task at its deadline");
    public static readonly Key<double> CyclesPerBit =
        Real("ues.density", "8250", new(Density, "0.01", "1e9"), "CPU cycles per bit of a task");
    public static readonly Key<double> MaxPower =
        Real("ues.maxPower", "30 dBm", new(Power, "-60 dBm", "60 dBm"), "for the CPU and the radio together");
    public static readonly Key<double> Kappa =
        Real("ues.kappa", "1e-27", new(Number, "1e-36", "1e-15"), "the CPU draws kappa f^3 watts at f Hz");
    public static readonly Key<MobilityModel> Mobility =
        Pick<MobilityModel>("ues.mobility.model", "static", "how UEs move");
    public static readonly Key<double> WalkingSpeed = Real(
        "ues.mobility.speed", "1.5 m/s", new(Speed, "0 m/s", "1000 m/s"),
        "the speed between waypoints", When(Mobility, MobilityModel.Waypoint));
    public static readonly Key<double> Pause = Real(
        "ues.mobility.pause", "0 s", new(Time, "0 s", "1e9 s"),
        "the wait at each waypoint", When(Mobility, MobilityModel.Waypoint));
    public static readonly Key<InputFile?> MovementFile = File(
        "ues.mobility.file", "cars.fcd.xml",
        "a trace of movement, which gives the count", When(Mobility, MobilityModel.Trace));
    public static readonly FileKeys MovementSource =
        Source(MovementFile, [.. PositionRoles, .. TimeRoles, "step"]);
    public static readonly Key<double> Step =
        Add<double>(new("ues.mobility.step", null, new Quantity(Time, "1 us", "1e6 s"),
            "the time between the rows of a CSV trace that has no times")
        { Example = "1 s", Needs = When(Mobility, MobilityModel.Trace) });
    public static readonly Key<double> Start = Real(
        "ues.mobility.start", "0 s", new(Time, "0 s", "1e9 s"),
        "the time in the trace, and in the arrivals, at which the run starts", When(Mobility, MobilityModel.Trace));
    public static readonly Key<double?> MaxGap =
        Add<double?>(new("ues.mobility.maxGap", "null", new OptionalQuantity(new(Time, "1 us", "1e9 s")),
            "a longer gap between a UE's positions is an absence; null to bridge all")
        { Example = "60 s", Needs = When(Mobility, MobilityModel.Trace) });
    public static readonly Key<WorkloadModel> Workload =
        Pick<WorkloadModel>("ues.workload.model", "poisson", "how tasks arrive");
    public static readonly Key<double> On = Real(
        "ues.workload.on", "1 s", new(Time, "1 us", "1e9 s"),
        "the mean length of a burst, a slot or more", When(Workload, WorkloadModel.Bursty));
    public static readonly Key<double> Off = Real(
        "ues.workload.off", "4 s", new(Time, "1 us", "1e9 s"),
        "the mean silence between bursts, a slot or more", When(Workload, WorkloadModel.Bursty));
    public static readonly Key<InputFile?> ArrivalFile =
        File("ues.workload.file", "arrivals.csv", "arrivals, or a request log", When(Workload, WorkloadModel.Replay));
    public static readonly FileKeys ArrivalSource = Source(
        ArrivalFile, [.. TimeRoles, "id", "ue", "tasks", "size", "bits", "bytes", "work", "deadline", "due"]);
    public static readonly Key<double> WorkloadStart =
        Add<double>(new("ues.workload.start", null, new Quantity(Time, "0 s", "1e9 s"),
            "the time in the arrivals at which the run starts, if they have a clock of their own")
        { Example = "0 s", Needs = When(Workload, WorkloadModel.Replay) });

    public static readonly ConstraintKeys Local =
        Constraint("local", "100", new(Number, "0", "1e9"), "on the local queue, in mean local arrivals per slot");
    public static readonly ConstraintKeys Offload = Constraint(
        "offload", "100", new(Number, "0", "1e9"),
        "on the offload queue, in mean offloaded arrivals per slot");
    public static readonly ConstraintKeys Server = Constraint(
        "server", "20 s", new(Time, "0 s", "1e6 s"),
        "on a UE's queue at a server, in time at the link's mean rate");
    public static readonly Key<double> RateFloor = Real(
        "constraints.server.rateFloor", "0.1", new(SpectralEfficiency, "0", "100"),
        "the least mean rate, in bit/s/Hz, that this bound is computed from");

    public static readonly Key<string> Offloading = Policy(
        "offloading", "lyapunov", "the UEs' policy; also local-only, offload-only, centralized, thrifty, deadline");
    public static readonly Key<string> Scheduling =
        Policy("scheduling", "weighted", "the servers' policy; also eager, edf");
    public static readonly Key<string> Association =
        Policy("association", "matching", "the coordinator's policy; also rss");
    public static readonly Key<double> V =
        Real("policy.v", "0", new(Number, "0", "1e18"), "the price of power against queue length");
    public static readonly Key<double> WeightUnit = Real(
        "policy.weightUnit", "1 Mbit", new(Data, "1 bit", "1 Tbit"),
        "the unit of queue lengths inside the weights");
    public static readonly Key<double> InterferenceBin = Real(
        "policy.interferenceBin", "1 dB", new(Decibels, "0.5 dB", "20 dB"),
        "the width of the bins in which a UE counts interference");
    public static readonly Key<long> Candidates =
        Whole("policy.candidates", "8", new(1, 1_000), "how many of its strongest servers a UE considers");

    public static readonly Key<FeedbackMode> Feedback =
        Pick<FeedbackMode>("signalling.feedback", "explicit", "whether servers send feedback or UEs infer it");
    public static readonly Key<long> Period =
        Whole("signalling.period", "1", new(1, Limits.Slots, "slots"), "slots between feedback messages");
    public static readonly Key<double> Threshold =
        Real("signalling.threshold", "0", new(Fraction, "0", "1e6"), "send only on a relative change above this");
    public static readonly Key<long> ValueBits =
        Whole("signalling.bits", "64", new(1, 64, "bits"), "per reported value; fewer than 64 quantise it");
    public static readonly Key<double> Loss =
        Real("signalling.loss", "0", new(Fraction, "0", "1"), "the fraction of messages that is lost");
    public static readonly Key<double> Burst = Real(
        "signalling.burst",
        "0",
        new(Slots, "0", "1e9") { Also = (slots => slots is 0 or >= 1, ", not between 0 and 1") },
        "the mean length of an outage in slots; 0 for independent losses", AboveZero(Loss));
    public static readonly Key<long> Delay =
        Whole("signalling.delay", "0", new(0, Limits.SignallingDelaySlots, "slots"), "slots that a message takes");
    public static readonly Key<double> Header = Real(
        "signalling.header", "8 B", new(Bytes, "0 B", "64 kB") { Also = (bits => bits % 8 == 0, ", in whole bytes") },
        "the header of every protocol message");

    public static readonly Key<string> GroupName = new("ues.name", null, new Label(), "what results call the group");
    public static readonly Key<long> GroupCount = new(
        "ues.count", null, new WholeNumber(0, Limits.Ues), "how many UEs it takes, in id order");

    /// <summary>The keys that a group may set for its UEs.</summary>
    public static readonly Key[] PerUe =
    [
        .. Declared.Where(key => key.Name.StartsWith("ues.", StringComparison.Ordinal))
            .Except([UeCount, UeFile, .. UeSource.Options]),
    ];

    public static readonly Key[] OfGroup = [GroupName, GroupCount, .. PerUe];

    public static IReadOnlyList<Key> All => Declared;

    private static Key<T> Add<T>(Key<T> key)
    {
        Declared.Add(key);
        return key;
    }

    private static Key<double> Real(string name, string value, Quantity kind, string help, Condition? needs = null) =>
        Add<double>(new(name, value, kind, help) { Needs = needs });

    private static Key<long> Whole(string name, string value, WholeNumber kind, string help) =>
        Add<long>(new(name, value, kind, help));

    private static Key<T> Pick<T>(string name, string value, string help)
        where T : struct, Enum => Add<T>(new(name, value, new Choice<T>(), $"{help}: {new Choice<T>().Range}"));

    private static Key<InputFile?> File(string name, string example, string help, Condition? needs = null) =>
        Add<InputFile?>(new(name, null, new FilePath(), help) { Example = example, Needs = needs });

    private static FileKeys Source(Key<InputFile?> file, string[] roles)
    {
        var section = file.Name[..^".file".Length];
        var needs = file.Needs ?? new Condition($"{file.Name} is given", values => values.Has(file));
        var columns = Add<ColumnChoices>(
            new($"{section}.columns", "{}", new ColumnRoles(roles), "which column of the file has which role")
            {
                Example = roles.Contains("latitude") ? "{ latitude: Y, longitude: X }" : "{ time: 1, id: user }",
                Needs = needs,
            });
        var encoding = Named(
            "encoding", "windows-1250", "a name", TextEncodings.IsKnown, "the code page of text that is not Unicode");
        var zone = roles.Contains("time")
            ? Named("timeZone", "Europe/Rome", "an offset or a name", Zones.IsKnown, "the zone of dates that name none")
            : null;
        return new FileKeys(file, columns, encoding, zone);

        Key<string?> Named(string name, string example, string what, Func<string, bool> isKnown, string help) =>
            Add<string?>(new($"{section}.{name}", null, new KnownName($"{what}, such as {example}", isKnown), help)
            {
                Example = example,
                Needs = needs,
            });
    }

    private static Key<double> Extent(string name, string value, string min, string help) =>
        Add<double>(new(name, value, new Quantity(Length, min, "100000 km"), help + FromFiles) { Example = value });

    private static Key<string> Policy(string role, string value, string help) =>
        Add<string>(new($"policy.{role}", value, new Label("a built-in or plug-in policy"), help));

    private static ConstraintKeys Constraint(string queue, string bound, Quantity kind, string help) => new(
        Real($"constraints.{queue}.bound", bound, kind, help),
        Real(
            $"constraints.{queue}.violation",
            "0.01",
            new(Fraction, "0", "1"),
            "the tolerated fraction of slots over the bound"),
        Real(
            $"constraints.{queue}.scale",
            "40 Mbit",
            new(Data, "1 bit", "1000 Tbit"),
            "the limit on the Pareto scale of the excess"),
        Real(
            $"constraints.{queue}.shape",
            "0.3",
            new(Number, "-100", "0.5") { Also = (shape => shape < 0.5, ", below 0.5") },
            "the limit on the Pareto shape of the excess"));

    private static Condition When<T>(Key<T> key, params T[] any)
        where T : struct, Enum =>
            new($"{key.Name} is {Spelling.List(any.Select(key.Kind.Format))}", values => any.Contains(values.Get(key)));

    private static Condition AboveZero(Key<double> key) => new($"{key.Name} is above 0", values => values.Get(key) > 0);
}
