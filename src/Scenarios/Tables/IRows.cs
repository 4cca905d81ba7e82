namespace MecActors.Scenarios.Tables;

/// <summary>
/// A file of any format as headings and rows of text. What its columns mean is decided above, in one way for all.
/// </summary>
internal interface IRows : IDisposable
{
    /// <summary>What <c>mec check</c> calls the format.</summary>
    string Format { get; }

    /// <summary>One for each column; empty for a column without one.</summary>
    string[] Headings { get; }

    /// <summary>The line of the headings, or else of the first row.</summary>
    long HeaderLine { get; }

    /// <summary>The line on which the current row starts.</summary>
    long Line { get; }

    /// <summary>The columns that the format itself fixes. The user's keys go before them.</summary>
    ColumnChoices Given => ColumnChoices.None;

    bool ExpectsDecimalCommas => false;

    /// <summary>A trimmed cell of the current row; empty if the row has none there.</summary>
    ReadOnlySpan<char> this[int column] { get; }

    bool Read();
}
