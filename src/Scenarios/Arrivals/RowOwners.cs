using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Arrivals;

/// <summary>
/// Finds the UE of each row of an arrival file: by an id that another file gave it, or by its number.
/// </summary>
internal sealed class RowOwners
{
    /// <summary>For the rows of an id that no UE has.</summary>
    public const int Nobody = -1;

    private readonly Table table;
    private readonly ArrivalContext context;
    private readonly NodeNames nodes;
    private readonly List<(string Id, long Line)> firstRows = [];
    private long rows;

    public RowOwners(Table table, ArrivalContext context)
    {
        this.table = table;
        this.context = context;
        nodes = new NodeNames(table.Source.File);
        Column = table.Header.Named("ue") ?? (table.Header.IsChosen("ue") ? null : Choose());
    }

    /// <summary>Null if the rows name no UE, and so are dealt.</summary>
    public Column? Column { get; }

    /// <summary>The UEs' ids, if this file is the only one that has any.</summary>
    public string[]? NewIds { get; private set; }

    private DataSource Source => table.Source;

    /// <summary>Whether the column is meant to hold the UEs' numbers, as in exported arrivals.</summary>
    private bool MeansNumbers => table.Header.Named("ue") is not null
        || (!Column!.IsNamed && ColumnName.Fold(Column.Heading) == "ue");

    private bool MeansIds => table.Header.Named("id") is not null && !MeansNumbers;

    /// <summary>The current row's id, counted from 0 as they come.</summary>
    public int Read()
    {
        if (Column is null)
            return 0;
        if (table[Column].IsEmpty)
            throw table.Error(Column, "the cell is empty.");

        rows++;
        var node = nodes.Add(table[Column], double.PositiveInfinity, table.Line);
        if (node == firstRows.Count)
            firstRows.Add((Spelling.Compose(table[Column].ToString()), table.Line));
        return node;
    }

    public void NoteTime(int node, double time)
    {
        if (Column is not null)
            nodes.NoteTime(node, time);
    }

    /// <summary>The UE of each id, once all rows have been read; null if the rows are dealt.</summary>
    public int[]? Resolve()
    {
        if (Column is null)
            return null;

        int?[] byNumber = [.. firstRows.Select(row =>
            KnownIds.NumberIn(row.Id) is >= 0 and var number && number < context.Scenario.Ues.Length
                ? (int)number
                : (int?)null)];
        var (known, byId) = Source.AsFirstRelease
            ? default
            : context.Ids.Select(ids => (Ids: ids, Ues: firstRows.ConvertAll(row => ids.Find(row.Id))))
                .OrderByDescending(match => (match.Ues.Count(ue => ue is not null), HasHeadingOf(match.Ids)))
                .FirstOrDefault();
        var areNumbers = !byNumber.Contains(null);
        var found = byId?.Count(ue => ue is not null) ?? 0;
        var areIds = known is not null && found == firstRows.Count;
        if (areIds && !(areNumbers && MeansNumbers))
            return Joined(known!, byId!);
        if (areNumbers && !(MeansIds && found > 0))
            return Numbered(byNumber, known, areIds && !byId!.SequenceEqual(byNumber), areIds);
        var hasNumbers = firstRows.Exists(row => KnownIds.NumberIn(row.Id) is not null);
        if (MeansNumbers && hasNumbers && known?.AreNumbers != false)
            throw OutOfRange(Array.IndexOf(byNumber, null));
        if (found > 0)
            return Joined(known!, byId!);
        return IdColumns.IsPlain(Column) && rows == firstRows.Count ? null : InOrder(known, byNumber);
    }

    private bool HasHeadingOf(KnownIds ids) => ids.IsHeaded(Column!.Heading);

    private Column? Choose()
    {
        var found = IdColumns.Candidates(table);
        if (Source.AsFirstRelease)
            return found.FirstOrDefault();

        Column[] owners = [.. IdColumns.ByLikelihood(found).Where(column => !NumbersTheRows(column))];
        var joined = Array.Find(owners, column => !IdColumns.IsPlain(column)
            && context.Ids.Any(ids => ids.IsHeaded(column.Heading)));
        if (owners is [var number, ..] && ColumnName.Fold(number.Heading) == "ue")
            return number;
        if (joined is null && owners is [var taken, var other, ..] && !IdColumns.IsPlain(other))
            table.Warn(IdColumns.Rivalry(table, taken, other));
        return joined ?? owners.FirstOrDefault();
    }

    /// <summary>
    /// A plain <c>id</c> that does not repeat in far more rows than there are UEs is that of a request.
    /// </summary>
    private bool NumbersTheRows(Column column)
    {
        if (!IdColumns.IsPlain(column))
            return false;

        using var preview = table.Preview();
        var ues = context.Scenario.Ues.Length;
        HashSet<string> seen = [];
        while (seen.Count <= ues + 10_000 && preview.Read())
        {
            if (!seen.Add(preview[column].ToString()))
                return false;
        }

        return seen.Count > ues;
    }

    private int[] Joined(KnownIds known, List<int?> ues)
    {
        table.Report("id", Column!, $"joined to the ids of {known.FileName}");
        if (ues.IndexOf(null) is >= 0 and var stray)
        {
            Source.Warn(
                firstRows[stray].Line,
                $"no single UE of {known.FileName} has the id {Spelling.Quote(firstRows[stray].Id)}. In all, "
                + Invariant($"{ues.Count(ue => ue is null):N0} of {ues.Count:N0} ids cannot be joined, ")
                + "and their rows are left out." + Source.HintOf([firstRows[stray].Id]));
        }

        return Checked(ues);
    }

    private int[] Numbered(int?[] ues, KnownIds? known, bool hasOtherReading, bool areIds)
    {
        table.Report("ue", Column!, "the UE's number, from 0");
        var choice = $"Say which with {table.KeyFor("ue", Column!)} or {{ {Column!.Entry("id")} }}.";
        var isLikeExport = table.Headings is ["slot", "ue", "tasks", ..];
        var isExport = isLikeExport
            && File.Exists(Path.Join(Path.GetDirectoryName(Source.File.FullPath), "summary.json"));
        if ((Column.IsNamed && MeansNumbers) || isExport || Source.AsFirstRelease)
            return Checked(ues);

        if (hasOtherReading)
        {
            Source.Warn(
                $"{Column.Label} is read as the UEs' numbers from 0, but could be the ids of {known!.FileName}. "
                + choice);
        }
        else if (known is { AreNumbers: false } && !areIds && (!isLikeExport || HasHeadingOf(known)))
        {
            Source.Warn(
                $"the ids in {Column.Label} cannot be joined to those of {known.FileName}, so they are read as the "
                + $"UEs' numbers from 0. If that is meant, set {table.KeyFor("ue", Column)}.");
        }
        else if (IdColumns.IsPlain(Column) && rows == firstRows.Count && rows > 2)
        {
            Source.Warn(
                $"{Column.Label} is read as the UEs' numbers from 0, but could number the rows, which would then be "
                + $"dealt to the UEs. Say which with {table.KeyFor("ue", Column)} or {{ id: none }}.");
        }

        return Checked(ues);
    }

    /// <summary>Ids that no other file has take the UEs in their order, as those of a trace do.</summary>
    private int[] InOrder(KnownIds? known, int?[] byNumber)
    {
        var ues = context.Replaying;
        var cannotJoin = known is null ? "" : $"cannot be joined to those of {known.FileName}";
        if (firstRows.Count > ues.Length)
        {
            throw Source.File.Error(
                firstRows[ues.Length].Line,
                Invariant($"{Column!.Label} has {firstRows.Count:N0} ids")
                + (known is null ? "" : $", which {cannotJoin}")
                + Invariant($", but only {ues.Length:N0} UEs replay. ")
                + (known is null ? Invariant($"Set ues.count to {firstRows.Count}") : "Name another column")
                + $", or deal the rows to the UEs with {table.KeyFor("id: none")}.");
        }

        int[] ueOfNode = [.. nodes.Number().Select(number => ues[number])];
        table.Report("id", Column!, "given to the UEs in order");
        if (known is not null || firstRows.Count < ues.Length || byNumber.Any(number => number is not null))
        {
            var first = firstRows[Array.IndexOf(ueOfNode, ues[0])].Id;
            Source.Warn(
                $"the ids in {Column!.Label} {(known is null ? "are not all numbers of UEs" : cannotJoin)}, "
                + Invariant($"so they go to the UEs in order, from {Spelling.Quote(first)} as UE {ues[0]}.")
                + (firstRows.Count < ues.Length
                    ? Invariant($" That leaves {ues.Length - firstRows.Count:N0} of {ues.Length:N0} without tasks.")
                    : ""));
        }

        if (known is null)
        {
            Source.CheckNames(firstRows.Select(row => row.Id));
            NewIds = [.. context.Scenario.Ues.Select(_ => "")];
            foreach (var (node, ue) in ueOfNode.Index())
                NewIds[ue] = firstRows[node].Id;
        }

        return ueOfNode;
    }

    private InputException OutOfRange(int node) => Source.File.Error(
        firstRows[node].Line,
        $"column {Column!.Label}: {Spelling.Quote(firstRows[node].Id)} is out of range "
        + Invariant($"(0 to {context.Scenario.Ues.Length - 1:N0}). If the column holds ids, and not the UEs' numbers ")
        + $"from 0, set {table.KeyFor("id", Column)}.");

    private int[] Checked(IEnumerable<int?> ues) =>
    [
        .. ues.Select((ue, node) => ue is not { } known ? Nobody
            : Array.BinarySearch(context.Replaying, known) >= 0 ? known
            : throw Source.File.Error(
                firstRows[node].Line,
                Invariant($"column {Column!.Label}: the workload of UE {known} is not replay."))),
    ];
}
