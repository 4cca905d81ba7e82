using MecActors.Randomness;
using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Text;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Decides how many UEs there are, which parameters each has, and where it starts.</summary>
internal sealed class Population
{
    private readonly KeyValues values;
    private readonly ScenarioFiles files;
    private readonly List<string> warnings;
    private readonly Dictionary<UeProfile, int> indexOf = [];
    private readonly List<UeProfile> profiles = [];
    private readonly int[] profileOf;

    /// <summary>The rows that would follow the trace, if it had their ids.</summary>
    private readonly HashSet<int> withoutPath = [];

    public Population(KeyValues values, ScenarioFiles files, List<string> warnings)
    {
        this.values = values;
        this.files = files;
        this.warnings = warnings;
        profileOf = new int[CountUes()];
        TracedUes = Group();
        if (files is { Ues: { } rows, Movement: { } paths } && TraceJoin.Find(rows, paths, TracedUes) is { } joined)
        {
            withoutPath = [.. TracedUes.Except(joined)];
            if (withoutPath.Count > 0)
            {
                rows.Source.Warn(
                    rows.LineOf(withoutPath.Min()),
                    Invariant($"{paths.File.Name} has no path with this id, so the UE stands still. ")
                    + Invariant($"In all, {withoutPath.Count:N0} of {TracedUes.Length:N0} do."));
                Group();
            }

            TracedUes = joined;
        }

        CheckTrace();
    }

    public UeProfile[] Profiles => [.. profiles];

    /// <summary>The UE that follows each node of the trace.</summary>
    public int[] TracedUes { get; }

    /// <summary>The ids that the UEs' file and the trace give the UEs.</summary>
    public List<KnownIds> Ids()
    {
        List<KnownIds> known = [.. files.Ues?.UeIds ?? []];
        if (files.Movement is { Ids: { } ofNodes } paths)
        {
            paths.Source.CheckNames(ofNodes);
            var ids = new string[profileOf.Length];
            Array.Fill(ids, "");
            foreach (var (node, ue) in TracedUes.Index())
                ids[ue] = ofNodes[node];
            known.Add(new KnownIds(paths.File.Name, paths.Source.Reading.IdHeading, ids));
        }

        return known;
    }

    public UeSite[] Place(Area area, CounterRng rng)
    {
        var sites = new UeSite[profileOf.Length];
        for (var ue = 0; ue < sites.Length; ue++)
        {
            sites[ue] = new UeSite(
                files.Ues is { } file ? files.ToMetres(file.Points[ue]) : Uniform(ue), profileOf[ue]);
        }

        foreach (var (node, ue) in TracedUes.Index())
            sites[ue] = sites[ue] with { Position = files.ToMetres(files.Movement!.FirstPositions[node]) };
        return sites;

        Point Uniform(int ue)
        {
            var (across, up) = rng.Draw(Purpose.Position, ue);
            return area.At(across, up);
        }
    }

    private int Nodes => files.Movement!.FirstPositions.Length;

    private static UeProfile ProfileOf(KeyValues owner)
    {
        var standsStill = owner.Get(Mobility) == MobilityModel.Waypoint && owner.Get(WalkingSpeed) == 0;
        return new UeProfile(
            owner.Get(GroupName) ?? "",
            owner.Get(ArrivalRate),
            (int)owner.Get(TaskSize),
            owner.Get(CyclesPerBit),
            owner.Get(MaxPower),
            owner.Get(Kappa),
            new MobilitySettings(
                standsStill ? MobilityModel.Static : owner.Get(Mobility), owner.Get(WalkingSpeed), owner.Get(Pause)),
            new WorkloadSettings(owner.Get(Workload), owner.Get(On), owner.Get(Off)))
        {
            Sizes = SizesOf(owner),
            DeadlineSeconds = owner.Get(Deadline),
            Late = owner.Get(Late),
        };
    }

    /// <summary>Sizes that are drawn alike have the same settings, whatever the keys that have no effect say.</summary>
    private static SizeSettings SizesOf(KeyValues owner) =>
        !owner.Applies(Spread) ? new(owner.Get(Sizes), 0)
        : owner.Get(Spread) > 0 ? new(owner.Get(Sizes), owner.Get(Spread))
        : default;

    private int CountUes()
    {
        var grouped = values.Groups.Sum(SizeOf);
        var untraced = values.Groups.Where(group => !group.Applies(MovementFile)).Sum(SizeOf);
        var (count, source) =
            files.Ues is { } file ? (file.Points.Count, Invariant($"the {file.Points.Count} rows of {file.File.Name}"))
            : values.Applies(MovementFile) ? (Nodes + untraced, DescribeTrace()
                + (untraced > 0 ? Invariant($" and the {untraced} other UEs in groups") : ""))
            : values.Has(UeCount) ? (values.Get(UeCount), "")
            : (Math.Max(UeCount.Default, grouped), "");
        if (values.Has(UeCount) && values.Get(UeCount) != count)
            throw values.Error(Invariant($"{values.Get(UeCount)} contradicts {source}. Leave the count out."), UeCount);
        if (count > Limits.Ues)
        {
            throw values.Groups[^1].Error(
                Invariant($"that makes {count:N0} UEs, more than the limit of {Limits.Ues:N0}."), GroupCount);
        }

        if (grouped > count)
        {
            throw values.Groups[^1].Error(
                Invariant(
                    $"the groups take {grouped} UEs, but there are only {count}. Raise ues.count or shrink a group."),
                GroupCount);
        }

        if (files.Ues is null && files.Movement is null && values.Groups.Count > 0)
            values.Set(UeCount, count, values.OriginOf(UeCount));
        return (int)count;
    }

    private long SizeOf(KeyValues group) =>
        group.Has(GroupCount) || files.Ues is { Groups.Count: > 0 } ? group.Get(GroupCount)
        : group.Applies(MovementFile) && !values.Applies(MovementFile) ? Nodes
        : throw group.Error("a group needs a count.", GroupCount);

    private string DescribeTrace() => Invariant($"the {Nodes} nodes of {files.Movement!.File.Name}");

    private void CheckTrace()
    {
        if (ScenarioFiles.TraceOwner(values, MovementFile) is not { } owner)
            return;
        if (TracedUes.Length != Nodes)
        {
            throw owner.Error(
                Invariant($"{TracedUes.Length} UEs are to follow the trace, which contradicts {DescribeTrace()}."),
                MovementFile);
        }

        if (files.Ues is { HasSettings: false } && TracedUes.SequenceEqual(Enumerable.Range(0, profileOf.Length)))
            warnings.Add(values.Describe("this has no effect, because the trace places every UE.", UeFile));
    }

    /// <summary>Gives every UE its profile, and returns those that are to follow the trace.</summary>
    private int[] Group()
    {
        indexOf.Clear();
        profiles.Clear();
        if (files.Ues is { Groups.Count: > 0 } file)
            GroupByColumn(file);
        else
            GroupInOrder();
        return [.. Enumerable.Range(0, profileOf.Length)
            .Where(ue => profiles[profileOf[ue]].Mobility.Model == MobilityModel.Trace)];
    }

    private void GroupInOrder()
    {
        var next = 0;
        var file = files.Ues is { HasSettings: true } || withoutPath.Count > 0 ? files.Ues : null;
        foreach (var owner in values.Groups.Append(values))
        {
            var profile = ProfileOf(owner);
            var end = owner == values ? profileOf.Length : next + (int)SizeOf(owner);
            if (file is null && end > next)
                profileOf.AsSpan(next..end).Fill(IndexOf(profile));
            for (var ue = next; ue < end && file is not null; ue++)
                profileOf[ue] = IndexOf(WithRow(profile, file, ue));
            next = end;
        }
    }

    private void GroupByColumn(PositionFile file)
    {
        var common = ProfileOf(values);
        var declared = values.Groups.Select(ProfileOf).ToDictionary(profile => profile.Group);
        foreach (var (ue, name) in file.Groups.Index())
        {
            // Without declared groups, the column only labels the results.
            var profile = name.Length == 0 || declared.Count == 0
                ? common with { Group = name }
                : declared.GetValueOrDefault(name)
                    ?? declared.Values.FirstOrDefault(group =>
                        group.Group.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?? throw file.Error(
                        ue,
                        $"{Spelling.Quote(name)} is not in {ScenarioKeys.Groups}. "
                        + Spelling.Suggest(name, declared.Keys) + file.Source.HintOf([name]));
            profileOf[ue] = IndexOf(WithRow(profile, file, ue));
        }

        var sizes = profileOf.CountBy(index => profiles[index].Group).ToDictionary();
        foreach (var group in values.Groups)
        {
            var size = sizes.GetValueOrDefault(group.Get(GroupName));
            if (group.Has(GroupCount) && group.Get(GroupCount) != size)
            {
                throw group.Error(
                    Invariant($"{group.Get(GroupCount)} contradicts the {size} rows that {file.File.Name} puts in ")
                    + "this group.",
                    GroupCount);
            }

            if (!group.Has(GroupCount) && size == 0)
                warnings.Add(group.Describe($"no row of {file.File.Name} is in this group.", GroupName));
        }
    }

    private UeProfile WithRow(UeProfile profile, PositionFile file, int row) => profile with
    {
        Mobility = withoutPath.Contains(row)
            ? profile.Mobility with { Model = MobilityModel.Static }
            : profile.Mobility,
        ArrivalBitsPerSecond = file.Setting(ArrivalRate, row) ?? profile.ArrivalBitsPerSecond,
        TaskBits = (int)(file.Setting(TaskSize, row) ?? profile.TaskBits),
        CyclesPerBit = file.Setting(CyclesPerBit, row) ?? profile.CyclesPerBit,
        MaxWatts = file.Setting(MaxPower, row) ?? profile.MaxWatts,
        Kappa = file.Setting(Kappa, row) ?? profile.Kappa,
        DeadlineSeconds = file.Setting(Deadline, row) switch
        {
            null => profile.DeadlineSeconds,
            PositionFile.None => null,
            var seconds => seconds,
        },
    };

    private int IndexOf(UeProfile profile)
    {
        if (profile is { DeadlineSeconds: null, Late: LateTasks.Drop })
            profile = profile with { Late = LateTasks.Keep };
        if (indexOf.TryAdd(profile, profiles.Count))
            profiles.Add(profile);
        return indexOf[profile];
    }
}
