using MecActors.Settings;

namespace MecActors.Radio;

/// <summary>
/// Finds the servers nearest to a point: a k-d tree, stored as an array whose every range has its median as root.
/// </summary>
internal sealed class ServerMap
{
    private const int LeafSize = 8;

    private readonly (Point Position, int Id)[] nodes;

    public ServerMap(IEnumerable<ServerSite> servers)
    {
        nodes = [.. servers.Select((server, id) => (server.Position, id))];
        Arrange(nodes, byX: true);
    }

    /// <summary>
    /// Fills <paramref name="nearest"/>, no longer than the servers, nearest first; ties go to the lower id.
    /// </summary>
    public void FindNearest(Point point, Span<int> nearest)
    {
        Span<double> squaredDistances = nearest.Length <= 256
            ? stackalloc double[nearest.Length]
            : new double[nearest.Length];
        squaredDistances.Fill(double.PositiveInfinity);
        Search(nodes, byX: true, point, nearest, squaredDistances);
    }

    private static void Arrange(Span<(Point Position, int Id)> range, bool byX)
    {
        if (range.Length <= LeafSize)
            return;

        range.Sort((a, b) => byX ? a.Position.X.CompareTo(b.Position.X) : a.Position.Y.CompareTo(b.Position.Y));
        Arrange(range[..(range.Length / 2)], !byX);
        Arrange(range[((range.Length / 2) + 1)..], !byX);
    }

    private static void Search(
        ReadOnlySpan<(Point Position, int Id)> range, bool byX, Point point, Span<int> ids, Span<double> distances)
    {
        if (range.Length <= LeafSize)
        {
            foreach (var (position, id) in range)
                Offer(id, point.SquaredDistanceTo(position), ids, distances);
            return;
        }

        var middle = range.Length / 2;
        var root = range[middle];
        var beyond = byX ? point.X - root.Position.X : point.Y - root.Position.Y;
        Search(beyond < 0 ? range[..middle] : range[(middle + 1)..], !byX, point, ids, distances);
        if (beyond * beyond > distances[^1])
            return;

        Offer(root.Id, point.SquaredDistanceTo(root.Position), ids, distances);
        Search(beyond < 0 ? range[(middle + 1)..] : range[..middle], !byX, point, ids, distances);
    }

    private static void Offer(int id, double distance, Span<int> ids, Span<double> distances)
    {
        var place = ids.Length;
        while (place > 0
            && (distance < distances[place - 1] || (distance == distances[place - 1] && id < ids[place - 1])))
        {
            if (place < ids.Length)
            {
                ids[place] = ids[place - 1];
                distances[place] = distances[place - 1];
            }
            place--;
        }

        if (place < ids.Length)
        {
            ids[place] = id;
            distances[place] = distance;
        }
    }
}
