using System.Runtime.CompilerServices;
using MecActors.Scenarios.Spooling;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Formats;

/// <summary>What a feature can serve as, the best for movement first.</summary>
internal enum FeatureKind
{
    TimedTrack,
    Track,
    TimedRoute,
    Route,
    Point,
    Waypoint,
    Unusable,
}

/// <summary>A format of geographic features.</summary>
internal interface IFeatures : IDisposable
{
    string Format { get; }

    /// <summary>The coordinate system that the file names, if it does. It may do so after its last feature.</summary>
    (string Name, long Line)? System { get; }

    /// <summary>Each is disposed when the next is asked for.</summary>
    IEnumerable<Feature> Read(bool keepsPositions);
}

internal readonly record struct Vertex(double X, double Y, long Line);

/// <summary>A time as the file has it; empty for a position without one.</summary>
internal struct TimeText
{
    public const int MaxCharacters = 40;

    private Letters letters;
    private int length;

    public static TimeText Of(ReadOnlySpan<char> text, InputFile file, long line)
    {
        text = text.Trim();
        var time = new TimeText { length = text.Length };
        return text.TryCopyTo(time.letters) ? time : throw file.Error(line, $"{Spelling.Quote(text)} is no time.");
    }

    public readonly int CopyTo(Span<char> target)
    {
        letters[..length].CopyTo(target);
        return length;
    }

    [InlineArray(MaxCharacters)]
    private struct Letters
    {
        private char first;
    }
}

/// <summary>Counts values, and keeps them if asked to: in a temporary file, once they are many.</summary>
internal sealed class Series<T>(bool keeps) : IDisposable
    where T : unmanaged
{
    private Spool<T>? spool;

    public long Count { get; private set; }

    public void Add(T value)
    {
        Count++;
        if (keeps)
            (spool ??= new Spool<T>()).Add(value);
    }

    public IEnumerable<T> Read() => spool?.Read() ?? [];

    public void Dispose() => spool?.Dispose();
}

/// <summary>A point or a path with its properties, which may come in any order in the file.</summary>
internal sealed class Feature(InputFile file, long line, bool keepsPositions) : IDisposable
{
    public const int MaxProperties = 10_000;
    public const int MaxNameCharacters = 200;

    private const int MaxPropertyCharacters = 16 << 20;

    private long propertyCharacters;

    public long Line => line;

    public FeatureKind Kind { get; set; } = FeatureKind.Unusable;

    /// <summary>What messages call it.</summary>
    public string Noun { get; set; } = "";

    public string? Id { get; set; }

    public List<(string Name, string Value)> Properties { get; } = [];

    public Series<Vertex> Vertices { get; } = new(keepsPositions);

    /// <summary>One for each vertex, or none.</summary>
    public Series<TimeText> Times { get; private set; } = new(keepsPositions);

    /// <summary>Where the file has the times; null if the feature has none.</summary>
    public string? TimesName { get; set; }

    /// <summary>That of a second array of times, which is not read.</summary>
    public string? OtherTimesName { get; set; }

    public void ReplaceTimes(Series<TimeText> times, string name)
    {
        Times.Dispose();
        (Times, TimesName) = (times, name);
    }

    public void AddProperty(string name, string value)
    {
        propertyCharacters += name.Length + value.Length;
        if (Properties.Count == MaxProperties || propertyCharacters > MaxPropertyCharacters)
        {
            throw file.Error(
                line,
                Invariant($"the feature passes the limit of {MaxProperties:N0} properties, ")
                + Invariant($"or of {MaxPropertyCharacters:N0} characters in them."));
        }

        if (name.Length <= MaxNameCharacters)
            Properties.Add((name.Trim(), value.Trim()));
    }

    public void Dispose()
    {
        Vertices.Dispose();
        Times.Dispose();
    }
}
