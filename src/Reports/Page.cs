using System.Text.Json.Serialization;
using MecActors.Reports.Charts;

namespace MecActors.Reports;

/// <summary>What a report says, apart from how it looks. Every text in it is plain text.</summary>
/// <param name="Kind">What it reports on, above the title: "Run", "Sweep".</param>
/// <param name="Title">The scenario's or the study's name.</param>
/// <param name="Lead">A sentence or two under the title.</param>
/// <param name="Facts">The headline metrics.</param>
/// <param name="Sections">The most important first.</param>
/// <param name="Warnings">What a reader must know before trusting any metric.</param>
/// <param name="Answer">The result in a sentence or two, before all else.</param>
internal sealed record Page(
    string Kind,
    string Title,
    string Lead,
    IReadOnlyList<Fact> Facts,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<string>? Warnings = null,
    Answer? Answer = null)
{
    [JsonIgnore]
    public IEnumerable<Chart> Charts => Sections.SelectMany(section => section.Charts ?? []);
}

/// <summary>A sentence that stands out, and lines that detail it.</summary>
internal sealed record Answer(string Headline, IReadOnlyList<string> Details, Tone Tone = Tone.Plain);

internal sealed record Fact(string Label, string Value);

/// <summary>A heading, a paragraph, then tables, then charts.</summary>
internal sealed record Section(
    string Title, string Text, IReadOnlyList<PageTable>? Tables = null, IReadOnlyList<Chart>? Charts = null);

/// <summary>
/// Columns of numbers are aligned to the right. Empty cells at the start of a row continue the cells above them.
/// </summary>
internal sealed record PageTable(
    IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<TableCell>> Rows, string Caption = "");

internal sealed record TableCell(string Text, Tone Tone = Tone.Plain)
{
    public static implicit operator TableCell(string text) => new(text);
}

/// <summary>All but the first make a cell a verdict, with a sign as well as a colour.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Tone>))]
internal enum Tone
{
    Plain,
    Good,
    Doubtful,
    Bad,
    Unknown,
}
