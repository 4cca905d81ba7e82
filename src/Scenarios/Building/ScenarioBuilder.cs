using MecActors.Randomness;
using MecActors.Scenarios.Arrivals;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Tables;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Makes a scenario from the user's keys and files.</summary>
internal static class ScenarioBuilder
{
    public static Scenario Build(KeyValues values, PolicyNames policies, List<string> warnings)
    {
        KeyRules.Apply(values, warnings);
        var policy = Policies.Choose(values, policies);
        var files = new ScenarioFiles(values, warnings);
        var area = files.ChooseArea();
        var population = new Population(values, files, warnings);
        var scenario = new Scenario
        {
            Name = values.Get(Name),
            Seed = values.Get(Seed),
            Slots = values.GetInt(SlotCount),
            WarmupSlots = values.GetInt(Warmup),
            SlotSeconds = values.Get(Slot),
            FrameSlots = values.GetInt(Frame),
            Area = area,
            Radio = RadioOf(values),
            Constraints = new(
                ConstraintOf(values, Local),
                ConstraintOf(values, Offload),
                ConstraintOf(values, Server),
                values.Get(RateFloor)),
            Policy = policy,
            Signalling = SignallingOf(values),
            Servers = ServerSites.Place(values, files, area, warnings),
            ServerPower = new(values.Get(IdlePower), values.Get(CorePower)),
            Ues = population.Place(area, new CounterRng(values.Get(Seed))),
            Profiles = population.Profiles,
            TraceFingerprint = "",
        };

        // These come first, because a sweep prints only a few, and its points may differ in nothing else.
        warnings.InsertRange(0, new OverriddenKeys(scenario, values, files.Ues).Warnings());
        var policyWarningsAt = warnings.Count;
        var events = new EventReader(scenario, values, files.Servers, warnings).Read();
        values.EventNames = [.. events.Select(written => written.Keys.Name!)];
        scenario = scenario with { Events = [.. events.Select(written => written.Event)] };
        var traced = WithTraces(scenario, values, files, population, warnings);
        traced = LoggedTasks.Apply(traced, values, warnings);
        warnings.InsertRange(policyWarningsAt, Policies.Warnings(traced, values));
        var origins = new UeOrigins(traced, values, files);
        new TaskLimits(traced, values, origins, events).Check(warnings);
        Plausibility.Check(traced, values, files, origins, warnings);
        warnings.AddRange(new DeadlineWarnings(traced, values, origins).All());
        return traced;
    }

    private static Scenario WithTraces(
        Scenario scenario, KeyValues values, ScenarioFiles files, Population population, List<string> warnings)
    {
        var fingerprint = new TraceFingerprint();
        var ids = population.Ids();
        scenario.UeIds = ids is [var first, ..]
            ? [.. first.Ids.Select((id, ue) => id.Length > 0 || files.Movement?.Ids is null ? id : ids[^1].Ids[ue])]
            : null;
        if (files.Movement is { } paths)
        {
            var movement = new MovementTrace(
                paths, population.TracedUes, files.MovementStartSeconds, files.Projection);
            warnings.AddRange(MovementCoverage.Warnings(paths, files.MovementStartSeconds, scenario)
                .Select(warning => $"{paths.File.Name}: {warning}"));
            fingerprint.Add(paths, files.MovementStartSeconds, population.TracedUes);
            scenario.Movement = movement;
        }

        if (ScenarioFiles.TraceOwner(values, ArrivalFile, [WorkloadStart, .. ArrivalSource.Options]) is { } owner)
        {
            var start = new ArrivalStart(
                owner.OriginOf(WorkloadStart) is null ? null : owner.Get(WorkloadStart),
                files.Movement?.Clock,
                ScenarioFiles.TraceOwner(values, MovementFile)?.Get(Start) ?? 0,
                scenario.Slots * scenario.SlotSeconds);
            var deadlines = values.HasFormerReading || UePositions.IsOfFirstRelease(values) ? DeadlineUse.Ignored
                : UePositions.AsksForDeadlines(values) ? DeadlineUse.Required
                : DeadlineUse.UnlessFaulty;
            var arrivals = ArrivalTrace.Load(
                DataSource.Of(owner, ArrivalSource, warnings)!, new ArrivalContext(scenario, ids, start, deadlines));
            values.SkipsRowDeadlines |= arrivals.IgnoresDeadlines && UePositions.IsOfFirstRelease(values);
            scenario.UeIds ??= arrivals.NewIds;
            fingerprint.Add(arrivals);
            scenario.Arrivals = arrivals;
        }

        return scenario is { Movement: null, Arrivals: null }
            ? scenario
            : scenario with { TraceFingerprint = fingerprint.ToString() };
    }

    private static RadioSettings RadioOf(KeyValues values) => new(
        values.Get(Bandwidth),
        values.Get(Noise),
        values.Get(Carrier),
        values.Get(PathLossExponent),
        values.Get(PathLossOffset),
        values.Get(Fading),
        values.Get(RicianFactor),
        values.Get(Shadowing),
        values.Get(ShadowingDistance));

    private static QueueConstraint ConstraintOf(KeyValues values, ConstraintKeys keys) =>
        new(values.Get(keys.Bound), values.Get(keys.Violation), values.Get(keys.Scale), values.Get(keys.Shape));

    private static SignallingSettings SignallingOf(KeyValues values) => new(
        values.Get(Feedback),
        values.GetInt(Period),
        values.Get(Threshold),
        values.GetInt(ValueBits),
        values.Get(Loss),
        values.Get(Burst),
        values.GetInt(Delay),
        (int)(values.Get(ScenarioKeys.Header) / 8));
}
