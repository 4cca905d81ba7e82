using MecActors.Settings;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>Cuts the map into one compact piece per node, by repeated halving across the longer side.</summary>
internal static class Bisection
{
    /// <summary>For each site, the index of its node. A node's share of the load follows its capacity.</summary>
    public static int[] Assign(Point[] sites, int[] loads, int[] capacities)
    {
        var nodes = new int[sites.Length];
        Cut([.. Enumerable.Range(0, sites.Length)], 0, capacities.Length);
        return nodes;

        void Cut(int[] piece, int firstNode, int endNode)
        {
            if (endNode - firstNode == 1 || piece.Length == 0)
            {
                Array.ForEach(piece, site => nodes[site] = firstNode);
                return;
            }

            var middleNode = (firstNode + endNode) / 2;
            var share = (double)capacities[firstNode..middleNode].Sum() / capacities[firstNode..endNode].Sum();
            var ordered = AlongLongerSide(piece, sites);
            var count = CountHolding(ordered, loads, share * piece.Sum(site => (long)loads[site]));
            Cut(ordered[..count], firstNode, middleNode);
            Cut(ordered[count..], middleNode, endNode);
        }
    }

    private static int[] AlongLongerSide(int[] piece, Point[] sites)
    {
        var width = piece.Max(site => sites[site].X) - piece.Min(site => sites[site].X);
        var height = piece.Max(site => sites[site].Y) - piece.Min(site => sites[site].Y);
        (double, double) Rank(Point site) => width >= height ? (site.X, site.Y) : (site.Y, site.X);
        return [.. piece.OrderBy(site => Rank(sites[site]))];
    }

    private static int CountHolding(int[] ordered, int[] loads, double wanted)
    {
        var count = 0;
        for (; count < ordered.Length && wanted > loads[ordered[count]] / 2.0; count++)
            wanted -= loads[ordered[count]];
        return count;
    }
}
