namespace MecActors.Scenarios.Movement;

/// <summary>Notices a path that is made of the positions of several UEs in turn.</summary>
internal sealed class WildMoves
{
    /// <summary>A receiver's fixes scatter by less.</summary>
    private const double LeastMetres = 50;

    private const double SoundMetresPerSecond = 340;

    /// <summary>Nothing that is faster turns right round between two positions.</summary>
    private const double TurningMetresPerSecond = 20;

    /// <summary>Fewer are the faults of one receiver.</summary>
    private const double LeastShare = 0.1;

    private Sample? before;
    private long moves;
    private long wild;
    private long firstLine;

    /// <summary>Null unless there are many.</summary>
    public long? FirstLineOfMany => wild >= 2 && wild >= LeastShare * moves ? firstLine : null;

    /// <summary>Takes each move, node by node and in the order of time.</summary>
    public void Add(Sample from, Sample to, double metresPerUnit)
    {
        var units = from.Position.DistanceTo(to.Position);
        var speed = units * metresPerUnit / (to.Seconds - from.Seconds);
        var turnsBack = before is { } start && start.Node == to.Node
            && start.Position.DistanceTo(to.Position) < units / 4;
        if (units * metresPerUnit > LeastMetres && speed > (turnsBack ? TurningMetresPerSecond : SoundMetresPerSecond))
            firstLine = wild++ == 0 ? to.Line : firstLine;
        moves++;
        before = from;
    }
}
