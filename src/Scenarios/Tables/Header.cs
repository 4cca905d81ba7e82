using System.Globalization;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>A table's headings with the user's choices: which columns are named, and which could have a role.</summary>
internal sealed class Header
{
    private readonly ColumnChoices choices;
    private readonly Dictionary<string, Column> named = [];

    public Header(string[] headings, ColumnChoices choices)
    {
        Headings = headings;
        this.choices = choices;
        foreach (var (role, text) in choices.ByRole)
        {
            var (name, form) = ColumnName.SplitForm(text);
            int[] found = Locate(text) is [_, ..] whole ? whole : Locate(name);
            if (found is [var index])
            {
                named[role] = new Column(index, headings[index], Unit: null)
                {
                    Form = form.Length > 0 ? form : ColumnName.SplitForm(headings[index]).Form,
                    IsNamed = true,
                };
            }
            else if (found.Length > 0 || text != ColumnChoices.NoColumn)
            {
                Unmet ??= (role, text, found.Length);
            }
        }
    }

    public string[] Headings { get; }

    /// <summary>How many columns have a heading; without a header, how many there are.</summary>
    public int Width => Headings.Count(heading => heading.Length > 0) is > 0 and var count ? count : Headings.Length;

    /// <summary>A choice that fits no column, or several.</summary>
    public (string Role, string Column, int Fitting)? Unmet { get; }

    /// <summary>The columns that have a heading and no role by name.</summary>
    public IEnumerable<Column> Free => Headings.Select((heading, index) => new Column(index, heading, Unit: null))
        .Where(column => column.Heading.Length > 0 && !named.Values.Any(taken => taken.Index == column.Index));

    /// <summary>The number from 1 that a choice gives, if it is one.</summary>
    public static int? NumberIn(string choice) =>
        int.TryParse(ColumnName.SplitForm(choice).Name, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>Whether the role is given a column, or said to have none.</summary>
    public bool IsChosen(string role) => choices.ByRole.ContainsKey(role);

    public Column? Named(string role) => named.GetValueOrDefault(role);

    /// <summary>
    /// The named column, or else all whose headings fit, the likeliest first. Units are not looked up.
    /// </summary>
    public List<(Column Column, int Rank)> Candidates(ColumnName name)
    {
        if (IsChosen(name.Role))
        {
            return Named(name.Role) is { } column
                ? [(column.Form.Length > 0 ? column : column with { Form = name.UnitAtEnd(column.Heading) }, 0)]
                : [];
        }

        return
        [
            .. Free.Select(column => (Column: column, Match: name.Match(column.Heading)))
                .Where(found => found.Match is not null)
                .Select(found => (found.Column with { Form = found.Match!.Value.Unit }, found.Match.Value.Rank))
                .OrderBy(found => found.Rank),
        ];
    }

    public bool Has(ColumnName name) => Candidates(name).Count > 0;

    /// <summary>The closest spelling wins, so that <c>X</c> and <c>x</c> can be told apart.</summary>
    private int[] Locate(string choice)
    {
        if (choice.All(char.IsAsciiDigit))
            return NumberIn(choice) is >= 1 and var number && number <= Headings.Length ? [number - 1] : [];

        Func<string, bool>[] likenesses =
        [
            heading => Spelling.Compose(heading) == choice,
            heading => ColumnName.Fold(heading) == ColumnName.Fold(choice),
            heading => ColumnName.Fold(ColumnName.SplitForm(heading).Name) == ColumnName.Fold(choice),
        ];
        return likenesses
            .Select(isLike => Enumerable.Range(0, Headings.Length)
                .Where(index => Headings[index].Length > 0 && isLike(Headings[index]))
                .ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
    }
}
