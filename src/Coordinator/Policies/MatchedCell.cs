namespace MecActors.Coordination.Policies;

/// <summary>A UE as one server would see it: its SNR there, and its weight β̃^O − β̃_j.</summary>
internal readonly record struct Tenant(int Ue, double Snr, double Weight)
{
    /// <summary>The open spot, which adds no power and has no utility.</summary>
    public static Tenant Nobody => new(-1, 0, 0);

    /// <summary>Ψ_i in a cell whose noise and signals, its own included, add up to <paramref name="level"/>. In nats, which changes no comparison.</summary>
    public double UtilityAt(double level) => Weight == 0 ? 0 : Weight * Math.Log(1 + (Snr / Math.Max(1, level - Snr)));
}

/// <summary>A server's UEs during matching. Sums are taken in order of UE id, so its utility depends on the members alone.</summary>
internal sealed class MatchedCell
{
    private Tenant[] tenants = new Tenant[8];
    private int count;

    public ReadOnlySpan<Tenant> Tenants => tenants.AsSpan(0, count);

    /// <summary>1 plus the SNRs of all members.</summary>
    public double Level { get; private set; } = 1;

    public double StrongestSnr { get; private set; }

    /// <summary>Ψ_j.</summary>
    public double Utility { get; private set; }

    /// <summary>The number of swaps, in the whole network, up to the last one that touched this cell.</summary>
    public int ChangedAt { get; set; }

    public static double LevelOf(ReadOnlySpan<Tenant> tenants)
    {
        var level = 1.0;
        foreach (var tenant in tenants)
            level += tenant.Snr;
        return level;
    }

    public static double UtilityOf(ReadOnlySpan<Tenant> tenants, double level)
    {
        var utility = 0.0;
        foreach (var tenant in tenants)
            utility += tenant.UtilityAt(level);
        return utility;
    }

    /// <summary>Adds a UE with a higher id than all before. <see cref="Measure"/> must follow.</summary>
    public void Append(Tenant tenant)
    {
        if (count == tenants.Length)
            Array.Resize(ref tenants, 2 * count);
        tenants[count++] = tenant;
    }

    /// <summary>Writes the members as they would be after an exchange, in which either side may be nobody.</summary>
    public ReadOnlySpan<Tenant> After(int leaving, Tenant entering, Tenant[] buffer)
    {
        var length = 0;
        var hasEntered = entering.Ue < 0;
        foreach (var tenant in Tenants)
        {
            if (!hasEntered && entering.Ue < tenant.Ue)
                (buffer[length++], hasEntered) = (entering, true);
            if (tenant.Ue != leaving)
                buffer[length++] = tenant;
        }

        if (!hasEntered)
            buffer[length++] = entering;
        return buffer.AsSpan(0, length);
    }

    public void Replace(ReadOnlySpan<Tenant> members)
    {
        count = 0;
        foreach (var tenant in members)
            Append(tenant);
    }

    /// <summary>Brings the cell's sums up to date, and its members' entries in <paramref name="utilities"/>.</summary>
    public void Measure(double[] utilities)
    {
        (Level, Utility, StrongestSnr) = (LevelOf(Tenants), 0, 0);
        foreach (var tenant in Tenants)
        {
            Utility += utilities[tenant.Ue] = tenant.UtilityAt(Level);
            StrongestSnr = Math.Max(StrongestSnr, tenant.Snr);
        }
    }
}
