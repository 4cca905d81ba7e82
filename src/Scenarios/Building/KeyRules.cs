using MecActors.Scenarios.Arrivals;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>What keys mean together: what one implies, overrides, contradicts or leaves without effect.</summary>
internal static class KeyRules
{
    public static void Apply(KeyValues values, List<string> warnings)
    {
        SupersedeWorkloads(values);
        SupersedeLoadEvents(values, warnings);
        KeyValues[] owners = [values, .. values.Groups];
        foreach (var owner in owners)
        {
            Imply(owner, MovementFile, Mobility, MobilityModel.Trace);
            Imply(owner, ArrivalFile, Workload, WorkloadModel.Replay);
            CheckBursts(owner);
            CheckTasks(owner);
        }

        Supersede(values, ServerFile, ServerCount);
        Supersede(values, UeFile, UeCount);
        Supersede(values, MovementFile, UeCount);
        NameGroups(values);
        CheckSignalling(values);
        if (values.Get(Warmup) >= values.Get(SlotCount))
        {
            throw values.Error(
                Invariant($"a warmup of {values.Get(Warmup)} slots leaves none of the {values.Get(SlotCount)} slots ")
                + "to measure.",
                Warmup,
                SlotCount);
        }

        warnings.AddRange(owners.SelectMany(WithoutEffect));
    }

    private static IEnumerable<string> WithoutEffect(KeyValues values)
    {
        foreach (var key in All.Where(key => values.Has(key) && !values.Applies(key)))
        {
            if (!values.Groups.Any(group => group.Applies(key) && !group.Has(key)))
                yield return values.Describe($"this has no effect unless {key.Needs!.Text}.", key);
        }

        // Replaying a run's arrivals in its own scenario is no mistake.
        var setsRate = values.Has(ArrivalRate) && values.Get(ArrivalRate) != ArrivalRate.Default;
        if (setsRate && values.Get(Workload) == WorkloadModel.Replay && !IsLater(values, Workload, ArrivalRate))
            yield return values.Describe("this has no effect on arrivals that are replayed.", ArrivalRate);
    }

    /// <summary>
    /// Arrivals that are given in an override are those of the whole run, whatever workloads it and its groups had.
    /// </summary>
    private static void SupersedeWorkloads(KeyValues values)
    {
        var layer = values.OriginOf(ArrivalFile)?.Layer;
        Key[] keys = [Workload, On, Off, ArrivalFile];

        // How the scenario reads its own file is kept for others like it, but does not fit what a run exported.
        if (layer > 0 && values.Written(ArrivalFile) is { } file && ArrivalRows.IsExport(file))
            keys = [.. keys, WorkloadStart, .. ArrivalSource.Options];
        foreach (var owner in values.Groups.Append(values))
        {
            foreach (var key in keys.Where(key => owner.OriginOf(key)?.Layer < layer))
                owner.Remove(key);
        }
    }

    /// <summary>Such arrivals also take the place of the events' rates. Those that a run exported hold them.</summary>
    private static void SupersedeLoadEvents(KeyValues values, List<string> warnings)
    {
        var layer = values.OriginOf(ArrivalFile)?.Layer;
        foreach (var keys in values.Events.FindAll(keys => keys.OriginOf(EventKeys.ArrivalRate)?.Layer < layer))
        {
            warnings.Add(keys.Describe("this has no effect on arrivals that are replayed.", EventKeys.ArrivalRate));
            keys.Remove(EventKeys.ArrivalRate);
            keys.Remove(EventKeys.Group);
            if (!EventKeys.Effects.Any(keys.Has))
                values.Events.Remove(keys);
        }
    }

    /// <summary>
    /// A file needs no model beside it, and one that is given in an override replaces the scenario's model.
    /// </summary>
    private static void Imply<T>(KeyValues values, Key<InputFile?> file, Key<T> model, T implied)
        where T : struct, Enum
    {
        if (values.Has(file) && (!values.Has(model) || IsLater(values, file, model)))
            values.Set(model, implied, values.OriginOf(file));
        if (values.Get(model).Equals(implied) && values.Get(file) is null)
            throw values.Error($"{model.Kind.Format(implied)} needs {values.NameOf(file)}.", model);
    }

    /// <summary>A file that is given in an override replaces the scenario's count.</summary>
    private static void Supersede(KeyValues values, Key<InputFile?> file, Key count)
    {
        if (values.Get(file) is not null && IsLater(values, file, count))
            values.Remove(count);
    }

    private static bool IsLater(KeyValues values, Key later, Key earlier) =>
        values.OriginOf(later)?.Layer > values.OriginOf(earlier)?.Layer;

    private static void NameGroups(KeyValues values)
    {
        HashSet<string> names = [];
        foreach (var (index, group) in values.Groups.Index())
        {
            if (!group.Has(GroupName))
                group.Set(GroupName, Invariant($"group{index}"), group.Start);
            if (!names.Add(group.Get(GroupName)))
                throw group.Error($"two groups are called {Spelling.Quote(group.Get(GroupName))}.", GroupName);
        }
    }

    private static void CheckBursts(KeyValues values)
    {
        foreach (var key in new[] { On, Off }.Where(key => values.Applies(key) && values.Get(key) < values.Get(Slot)))
            throw values.Error($"{key.Format(values)} is shorter than the slot of {Slot.Format(values)}.", key);
    }

    private static void CheckTasks(KeyValues values)
    {
        if (values.Get(Deadline) is { } seconds && SlotCounts.In(seconds, values.Get(Slot)) == 0)
        {
            throw values.Error(
                $"{WholeSlots.TooShort(seconds, values.Get(Slot))} No task takes less than a slot.", Deadline);
        }

        if (values.Get(Sizes) == SizeModel.Uniform && values.Get(Spread) > 1)
        {
            throw values.Error(
                $"uniform sizes with a spread of {Spread.Format(values)} would reach below zero. "
                + "Keep it at 1 or less, or use lognormal.",
                Spread,
                Sizes);
        }
    }

    private static void CheckSignalling(KeyValues values)
    {
        if (values.Get(Feedback) == FeedbackMode.Implicit)
        {
            if (Spelling.Fold(values.Get(Offloading)) == PolicySettings.Centralized)
            {
                throw values.Error(
                    "centralized offloading sends grants in every slot, so its feedback cannot be implicit.",
                    Feedback,
                    Offloading);
            }

            Key[] thinning = [Period, Threshold, ValueBits, Loss, Burst, Delay];
            foreach (var key in thinning.Where(key => key.Format(values) != key.DefaultText))
            {
                throw values.Error(
                    $"implicit feedback has no messages for {key.Name} to act on. Leave that at {key.DefaultText}.",
                    key,
                    Feedback);
            }
        }

        // Between two outages lies at least one good slot.
        var loss = values.Get(Loss);
        var burst = values.Get(Burst);
        var shortest = loss / (1 - loss);
        if (burst > 0 && loss < 1 && burst < shortest * (1 - 1e-12))
        {
            throw values.Error(
                Invariant($"to lose {loss} of the messages, ")
                + Invariant($"outages must last at least {shortest:G4} slots on average, not {burst}."),
                Burst,
                Loss);
        }
    }
}
