using MecActors.Scenarios.Keys;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>Places the servers, from their file or on a grid.</summary>
internal static class ServerSites
{
    /// <summary>A full grid is preferred until its cells are this many times longer than wide.</summary>
    private const double MaxCellAspect = 2.5;

    public static ServerSite[] Place(KeyValues values, ScenarioFiles files, Area area, List<string> warnings)
    {
        var file = files.Servers;
        var count = file?.Points.Count ?? values.GetInt(ServerCount);
        if (values.Has(ServerCount) && values.Get(ServerCount) != count)
        {
            throw values.Error(
                Invariant($"{values.Get(ServerCount)} contradicts the {count} rows of {file!.File.Name}. ")
                + "Leave the count out.",
                ServerCount);
        }

        Key[] perRow = [Cores, CoreSpeed];
        foreach (var key in perRow.Where(key => key.Format(values) != key.DefaultText && file?.Replaces(key) == true))
            warnings.Add(values.Describe($"this has no effect, because {file!.File.Name} sets it for every row.", key));

        var cores = values.Get(Cores);
        var coreHz = values.Get(CoreSpeed);
        WarnOfSurplus(Cores, cores.Length);
        WarnOfSurplus(CoreSpeed, coreHz.Length);

        var positions = file?.Points.Select(files.ToMetres) ?? Grid(count, area);
        return
        [
            .. positions.Select((position, id) =>
                new ServerSite(
                    position,
                    (int)(file?.Setting(Cores, id) ?? cores[id % cores.Length]),
                    file?.Setting(CoreSpeed, id) ?? coreHz[id % coreHz.Length])),
        ];

        void WarnOfSurplus(Key key, int entries)
        {
            if (entries > count)
            {
                warnings.Add(values.Describe(
                    Invariant($"the list has {entries} entries, but only the first {count} have a server."), key));
            }
        }
    }

    /// <summary>
    /// Where no full grid has cells that are about square, the first rows take one server more than the others.
    /// </summary>
    private static IEnumerable<Point> Grid(int count, Area area)
    {
        var idealRows = Math.Sqrt(count * area.Height / area.Width);
        var rows = Enumerable.Range(1, count)
            .Where(rows => count % rows == 0)
            .MinBy(rows => (Math.Round(CellAspect(rows), 9), Math.Abs(rows - (count / rows))));
        if (CellAspect(rows) > MaxCellAspect)
            rows = (int)Math.Clamp(Math.Round(idealRows), 1, count);

        for (var row = 0; row < rows; row++)
        {
            var columns = (count / rows) + (row < count % rows ? 1 : 0);
            for (var column = 0; column < columns; column++)
            {
                yield return new Point(
                    area.Origin.X + ((column + 0.5) * area.Width / columns),
                    area.Origin.Y + ((row + 0.5) * area.Height / rows));
            }
        }

        double CellAspect(int rows) => Math.Pow(Math.Max(rows / idealRows, idealRows / rows), 2);
    }
}
