namespace MecActors.Coordination.Policies;

/// <summary>
/// A server's UEs during matching. Sums are taken in order of UE id, so its utility depends on the members alone.
/// </summary>
internal sealed class MatchedCell(int expectedMembers)
{
    private MatchedUe[] members = new MatchedUe[expectedMembers + 2];
    private int count;

    public ReadOnlySpan<MatchedUe> Members => members.AsSpan(0, count);

    /// <summary>1 plus the SNRs of all members.</summary>
    public double Level { get; private set; } = 1;

    public double StrongestSnr { get; private set; }

    /// <summary>Ψ_j.</summary>
    public double Utility { get; private set; }

    /// <summary>The number of swaps, in the whole network, up to the last one that touched this cell.</summary>
    public int ChangedAt { get; set; }

    public static double LevelOf(ReadOnlySpan<MatchedUe> members)
    {
        var level = 1.0;
        foreach (var member in members)
            level += member.Snr;
        return level;
    }

    public static double UtilityOf(ReadOnlySpan<MatchedUe> members, double level)
    {
        var utility = 0.0;
        foreach (var member in members)
            utility += member.UtilityAt(level);
        return utility;
    }

    /// <summary>
    /// Whether the cell's utility might not fall in an exchange. It never says no to one that keeps the utility, and it
    /// spares most logarithms: for a UE with a share r ≤ 1/5 of the level, r + r²/2 ≤ −ln(1 − r) ≤ r + r²/2 + 0.42 r³.
    /// </summary>
    public bool MayKeepUtility(int leaving, in MatchedUe entering, double margin)
    {
        var level = 1 + entering.Snr;
        foreach (var member in Members)
            level += member.Ue == leaving ? 0 : member.Snr;

        var perLevel = 1 / level;
        var max = entering.UtilityAt(level);
        var size = Math.Abs(max) + Math.Abs(entering.Weight);
        foreach (var member in Members)
        {
            if (member.Ue == leaving)
                continue;
            var share = member.Snr * perLevel;
            var term = share > 0.2
                ? member.UtilityAt(level)
                : share * ((member.Weight * (1 + (0.5 * share))) + (0.42 * share * share * Math.Abs(member.Weight)));
            max += term;
            size += Math.Abs(term) + Math.Abs(member.Weight);
        }

        // The level of one very strong UE, less its own signal, keeps few digits.
        return max + (size * (margin + (level * 1e-14))) >= Utility;
    }

    /// <summary>Adds a UE with a higher id than all before. <see cref="Measure"/> must follow.</summary>
    public void Append(MatchedUe member)
    {
        if (count == members.Length)
            Array.Resize(ref members, 2 * count);
        members[count++] = member;
    }

    /// <summary>Writes the members as they would be after an exchange, in which either side may be nobody.</summary>
    public ReadOnlySpan<MatchedUe> After(int leaving, MatchedUe entering, MatchedUe[] buffer)
    {
        var length = 0;
        var hasEntered = entering.Ue < 0;
        foreach (var member in Members)
        {
            if (!hasEntered && entering.Ue < member.Ue)
            {
                buffer[length++] = entering;
                hasEntered = true;
            }
            if (member.Ue != leaving)
                buffer[length++] = member;
        }

        if (!hasEntered)
            buffer[length++] = entering;
        return buffer.AsSpan(0, length);
    }

    public void Replace(ReadOnlySpan<MatchedUe> members)
    {
        count = 0;
        foreach (var member in members)
            Append(member);
    }

    /// <summary>Brings the cell's sums up to date, and its members' entries in <paramref name="utilities"/>.</summary>
    public void Measure(double[] utilities)
    {
        Level = LevelOf(Members);
        Utility = 0;
        StrongestSnr = 0;
        foreach (ref var member in members.AsSpan(0, count))
        {
            member = member with { Utility = member.UtilityAt(Level) };
            Utility += utilities[member.Ue] = member.Utility;
            StrongestSnr = Math.Max(StrongestSnr, member.Snr);
        }
    }
}
