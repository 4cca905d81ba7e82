using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Formats;

/// <summary>Opens a file as rows, in whichever format its content shows.</summary>
internal static class RowFormats
{
    public static IRows Open(DataSource source, HeaderNeed need) =>
        new CsvRows(source, HeaderSearch.Find(source, need));
}
