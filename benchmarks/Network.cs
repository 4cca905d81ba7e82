using MecActors.Emulator.Policies;
using MecActors.Scenarios;
using MecActors.Settings;

namespace MecActors.Benchmarks;

/// <summary>
/// The network that all targets are stated for: the paper's policy with matching, and 16 UEs and a 50 m cell per
/// server.
/// </summary>
internal static class Network
{
    public const int UesPerCell = 16;
    public const int FrameSlots = 100;
    private const int CellMetres = 50;

    /// <summary>
    /// The overrides for a number of UEs, on the squarest grid that has exactly their number of cells.
    /// </summary>
    public static string[] Of(int ues, int slots)
    {
        var servers = ues / UesPerCell;
        var rows = Enumerable.Range(1, (int)Math.Sqrt(servers)).Last(divisor => servers % divisor == 0);
        return
        [
            $"ues.count={ues}",
            $"servers.count={servers}",
            $"area.width={servers / rows * CellMetres}",
            $"area.height={rows * CellMetres}",
            $"slots={slots}",
        ];
    }

    public static Scenario Load(IReadOnlyList<string> overrides) =>
        ScenarioLoader.Load(new ScenarioRequest(null, overrides, PolicyCatalog.BuiltIn.Names)).Scenario;
}
