using MecActors.Messages;

namespace MecActors.Servers;

/// <summary>Opens and closes a server's links as UEs come and go.</summary>
internal readonly struct LinkTable(ServerState state, ServerFactory factory)
{
    /// <summary>Makes the members' links the associated ones, and returns each member's state.</summary>
    public MemberState[] Admit(Member[] members, List<PartReport> parts)
    {
        var admitted = new MemberState[members.Length];
        var links = new List<Link>(Math.Max(members.Length, state.Links.Length));
        var known = state.Links.AsSpan();
        Dictionary<long, Link>? opened = null;
        for (var memberIndex = 0; memberIndex < members.Length; memberIndex++)
        {
            var ue = members[memberIndex].Ue;
            for (; known.Length > 0 && known[0].Ue < ue; known = known[1..])
                Release(known[0], links, parts);

            var isKnown = known.Length > 0 && known[0].Ue == ue;
            var link = isKnown
                ? known[0]
                : (opened ??= [])[ue] = new Link { Ue = ue, Parameters = factory.Model.ParametersOf(ue) };
            known = isKnown ? known[1..] : known;
            admitted[memberIndex] = new MemberState { Link = link, Joins = !link.IsMember };
            if (!link.IsMember)
                link.Join();
            links.Add(link);
        }

        foreach (var link in known)
            Release(link, links, parts);
        if (opened is not null)
        {
            state.Links = [.. links];
            RestoreIdle(opened);
        }

        return admitted;
    }

    /// <summary>
    /// Closes the idle links and returns their totals. The server remembers as many of them as an average server
    /// would if every UE had left an idle link at all the servers that it remembers; so in a small network none is ever
    /// forgotten.
    /// </summary>
    public LinkReport[] CloseIdleLinks()
    {
        var closed = Array.FindAll(state.Links, link => link.IsIdle);
        if (closed.Length == 0)
            return [];

        state.Links = Array.FindAll(state.Links, link => !link.IsIdle);
        state.IdleLinks.AddRange(closed.Select(link => new IdleLink(link.Ue, link.Queue)));
        var scenario = factory.Model.Scenario;
        var remembered =
            (long)factory.Model.RememberedServers * (((scenario.Ues.Length - 1) / scenario.Servers.Length) + 1);
        state.IdleLinks.RemoveRange(0, (int)Math.Max(0, state.IdleLinks.Count - remembered));
        return Array.ConvertAll(closed, link => link.Report());
    }

    private void Release(Link link, List<Link> links, List<PartReport> parts)
    {
        if (link.IsMember)
            link.Leave(state.Slot, parts);
        links.Add(link);
    }

    private void RestoreIdle(Dictionary<long, Link> opened) => state.IdleLinks.RemoveAll(idle =>
    {
        if (opened.TryGetValue(idle.Ue, out var link))
            link.Queue = idle.Queue;
        return link is not null;
    });
}
