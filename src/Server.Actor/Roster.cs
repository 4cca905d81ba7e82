using MecActors.Messages;

namespace MecActors.Servers;

/// <summary>Opens and closes a server's links as UEs come and go.</summary>
internal readonly struct Roster(ServerState state, ServerFactory factory)
{
    /// <summary>Makes the members' links the associated ones, and returns a seat for each member.</summary>
    public Seat[] Admit(Member[] members)
    {
        var seats = new Seat[members.Length];
        var links = new List<Link>(Math.Max(members.Length, state.Links.Length));
        var known = state.Links.AsSpan();
        Dictionary<long, Link>? opened = null;
        for (var seat = 0; seat < members.Length; seat++)
        {
            var ue = members[seat].Ue;
            for (; known.Length > 0 && known[0].Ue < ue; known = known[1..])
                Dismiss(known[0], links);

            var isKnown = known.Length > 0 && known[0].Ue == ue;
            var link = isKnown ? known[0] : (opened ??= [])[ue] = new Link { Ue = ue, Parameters = factory.ParametersOf(ue) };
            known = isKnown ? known[1..] : known;
            seats[seat] = new Seat { Link = link, Joins = !link.IsMember };
            if (!link.IsMember)
                link.Join();
            links.Add(link);
        }

        foreach (var link in known)
            Dismiss(link, links);
        if (opened is not null)
        {
            state.Links = [.. links];
            Wake(opened);
        }

        return seats;
    }

    /// <summary>
    /// Closes the links at rest and returns their totals. The server remembers as many of them as an average server would
    /// if every UE had come to rest at all the servers that it remembers; so in a small network none is ever forgotten.
    /// </summary>
    public LinkReport[] CloseLinksAtRest()
    {
        var closed = Array.FindAll(state.Links, link => link.IsAtRest);
        if (closed.Length == 0)
            return [];

        state.Links = Array.FindAll(state.Links, link => !link.IsAtRest);
        state.Resting.AddRange(closed.Select(link => new RestingLink(link.Ue, link.Queue)));
        var scenario = factory.Rules.Scenario;
        var remembered = (long)factory.Rules.RememberedServers * (((scenario.Ues.Length - 1) / scenario.Servers.Length) + 1);
        state.Resting.RemoveRange(0, (int)Math.Max(0, state.Resting.Count - remembered));
        return Array.ConvertAll(closed, link => link.Report());
    }

    private static void Dismiss(Link link, List<Link> links)
    {
        if (link.IsMember)
            link.Leave();
        links.Add(link);
    }

    private void Wake(Dictionary<long, Link> opened) => state.Resting.RemoveAll(resting =>
    {
        if (opened.TryGetValue(resting.Ue, out var link))
            link.Queue = resting.Queue;
        return link is not null;
    });
}
