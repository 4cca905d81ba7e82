namespace MecActors.Coordination.Policies;

/// <summary>A server's UEs during matching. Sums are taken in order of UE id, so its utility depends on the members alone.</summary>
internal sealed class MatchedCell(int expectedMembers)
{
    private Tenant[] tenants = new Tenant[expectedMembers + 2];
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

    /// <summary>
    /// Whether the cell's utility might not fall in an exchange. It never says no to one that keeps the utility, and it spares
    /// most logarithms: for a UE with a share r ≤ 1/5 of the level, r + r²/2 ≤ −ln(1 − r) ≤ r + r²/2 + 0.42 r³.
    /// </summary>
    public bool MayKeepUtility(int leaving, in Tenant entering, double margin)
    {
        var level = 1 + entering.Snr;
        foreach (var tenant in Tenants)
            level += tenant.Ue == leaving ? 0 : tenant.Snr;

        var (perLevel, most) = (1 / level, entering.UtilityAt(level));
        var size = Math.Abs(most) + Math.Abs(entering.Weight);
        foreach (var tenant in Tenants)
        {
            if (tenant.Ue == leaving)
                continue;
            var share = tenant.Snr * perLevel;
            var term = share > 0.2
                ? tenant.UtilityAt(level)
                : share * ((tenant.Weight * (1 + (0.5 * share))) + (0.42 * share * share * Math.Abs(tenant.Weight)));
            most += term;
            size += Math.Abs(term) + Math.Abs(tenant.Weight);
        }

        // The level of one very strong UE, less its own signal, keeps few digits.
        return most + (size * (margin + (level * 1e-14))) >= Utility;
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
        foreach (ref var tenant in tenants.AsSpan(0, count))
        {
            tenant = tenant with { Utility = tenant.UtilityAt(Level) };
            Utility += utilities[tenant.Ue] = tenant.Utility;
            StrongestSnr = Math.Max(StrongestSnr, tenant.Snr);
        }
    }
}
