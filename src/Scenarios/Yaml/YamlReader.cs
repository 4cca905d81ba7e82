using MecActors.Scenarios.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MecActors.Scenarios.Yaml;

/// <summary>Turns YAML into values that know their line, within the limits on nesting and aliases.</summary>
internal sealed class YamlReader
{
    private readonly Parser parser;
    private readonly Origin source;
    private readonly Dictionary<AnchorName, YamlValue> anchors = [];

    private YamlReader(string text, Origin source)
    {
        parser = new Parser(new StringReader(text));
        this.source = source;
    }

    public static YamlValue ReadFile(string path)
    {
        InputFile file;
        try
        {
            file = InputFile.At(path);
        }
        catch (FormatException problem)
        {
            throw new InputException(problem.Message);
        }

        if (file.Absence() is { } absence)
            throw new InputException(absence);
        return Read(file.ReadYaml(), new Origin(file.Name, Path.GetDirectoryName(file.Name) ?? "", Layer: 0, Line: 1));
    }

    public static YamlValue Read(string text, Origin source)
    {
        if (text.Length > Limits.YamlBytes)
            throw source.Error(Invariant($"the text is larger than the limit of {Limits.YamlBytes >> 20} MiB."));

        var reader = new YamlReader(TypedYaml.Tidy(text, source), source);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException problem)
        {
            throw reader.NotYaml(problem.End, problem.Message);
        }
        catch (Exception problem) when (problem is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet reports some unclosed brackets and bad escapes in these ways.
            throw reader.NotYaml(
                reader.parser.Current?.End ?? Mark.Empty, "a bracket, quote or escape is not complete.");
        }
    }

    private InputException NotYaml(Mark mark, string reason) => At(mark).Error(
        $"this is not valid YAML: {Spelling.Printable(reason)} Check the indentation, the quotes and brackets, "
        + "and the space after each colon.");

    private Origin At(Mark mark) => source.Line == 0 ? source : source with { Line = Math.Max(1, mark.Line) };

    private YamlValue ReadDocument()
    {
        parser.Consume<StreamStart>();
        YamlValue? document = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var value = ReadValue(depth: 0);
            parser.Consume<DocumentEnd>();
            if (value is not YamlScalar { IsEmpty: true })
            {
                document = document is null
                    ? value
                    : throw value.Origin.Error("a second YAML document starts here. Remove the '---' line above.");
            }
        }

        return document ?? new YamlScalar(source, "", Quoted: false);
    }

    private YamlValue ReadValue(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw At(alias.Start)
                    .Error($"the alias {Spelling.Quote(alias.Value.Value)} has no anchor before it.");
        }

        var start = parser.Consume<NodeEvent>();
        var origin = At(start.Start);
        CheckLimits(origin, depth, size: 1);
        YamlValue value = start switch
        {
            Scalar scalar => new YamlScalar(origin, scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart => ReadList(origin, depth),
            _ => ReadMap(origin, depth),
        };
        CheckLimits(origin, depth + value.Depth, value.Size);
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = value;
        return value;
    }

    private static void CheckLimits(Origin origin, int depth, long size)
    {
        if (depth > Limits.YamlDepth)
            throw origin.Error(Invariant($"the values are nested deeper than the limit of {Limits.YamlDepth} levels."));
        if (size > Limits.YamlValues)
        {
            throw origin.Error(Invariant(
                $"with its aliases written out, this holds more than the limit of {Limits.YamlValues:N0} values."));
        }
    }

    private YamlList ReadList(Origin origin, int depth)
    {
        List<YamlValue> items = [];
        long size = 1;
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
            CheckLimits(origin, depth, size += items[^1].Size);
        }

        var deepest = items.Select(item => item.Depth).DefaultIfEmpty().Max();
        return new YamlList(origin, items) { Size = size, Depth = 1 + deepest };
    }

    private YamlMap ReadMap(Origin origin, int depth)
    {
        List<(YamlScalar Key, YamlValue Value)> entries = [];
        List<YamlValue> merged = [];
        var size = 1L;
        var below = 0;
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(depth + 1);
            var name = key as YamlScalar ?? throw key.Origin.Error("a key must be a word, not a list or a section.");
            var value = ReadValue(depth + 1);
            CheckLimits(origin, depth, size += value.Size);
            below = Math.Max(below, value.Depth);
            if (name is { Text: "<<", Quoted: false })
                merged.AddRange(value is YamlList list ? list.Items : [value]);
            else
                entries.Add((name, value));
        }

        var taken = entries.Select(entry => entry.Key.Text).ToHashSet();
        foreach (var value in merged)
        {
            var map = value as YamlMap ?? throw value.Origin.Error("'<<' can only merge sections.");
            entries.AddRange(map.Entries.Where(entry => taken.Add(entry.Key.Text)));
        }

        return new YamlMap(origin, entries) { Size = size, Depth = below + 1 };
    }
}
