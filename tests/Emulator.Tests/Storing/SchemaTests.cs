using Google.Protobuf;
using Google.Protobuf.Reflection;
using static System.FormattableString;

namespace MecActors.Emulator.Tests.Storing;

/// <summary>Holds the schema against <c>Data/schema-members.txt</c>, to which lines are only ever added.</summary>
public sealed class SchemaTests
{
    private readonly string[] listed = File.ReadAllLines(TestScenarios.DataFile("schema-members.txt"));

    [Fact]
    public void No_member_loses_or_changes_its_number_type_or_default() => Assert.Empty(listed.Except(Members()));

    [Fact]
    public void Every_member_is_listed()
    {
        string[] unlisted = [.. Members().Except(listed)];

        Assert.True(unlisted.Length == 0, $"Add these to Data/schema-members.txt:\n{string.Join('\n', unlisted)}");
    }

    [Fact]
    public void Every_value_of_a_live_enum_has_a_stored_twin()
    {
        Type[] live = [.. typeof(SystemModel).Assembly.GetTypes(), .. typeof(Ues.Ue).Assembly.GetTypes()];

        Assert.All(Files().SelectMany(file => file.EnumTypes), stored => Assert.Empty(
            Enum.GetNames(live.Single(type => type.Name == stored.Name)).Except(Enum.GetNames(stored.ClrType))));
    }

    private static IEnumerable<string> Members() => Files().SelectMany(file => Enumerable.Concat(
        file.MessageTypes.SelectMany(message => message.Fields.InFieldNumberOrder()).Select(Describe),
        file.EnumTypes.SelectMany(type => type.Values).Select(Describe)));

    private static IEnumerable<FileDescriptor> Files() =>
        from type in typeof(Schema.Origin).Assembly.GetTypes()
        let file = type.GetProperty("Descriptor")?.GetValue(null) as FileDescriptor
        where file is not null
        orderby file.Name
        select file;

    private static string Describe(EnumValueDescriptor value) =>
        Invariant($"{value.EnumDescriptor.Name} {value.Number} {value.Name}");

    private static string Describe(FieldDescriptor field)
    {
        var type = field.FieldType switch
        {
            FieldType.Message => field.MessageType.Name,
            FieldType.Enum => field.EnumType.Name,
            var plain => plain.ToString().ToLowerInvariant(),
        };
        var absent = field.Accessor.GetValue(field.ContainingType.Parser.ParseFrom(ByteString.Empty));
        var rest = field.IsRepeated ? "[]" : absent is IConvertible and not "" ? Invariant($" = {absent}") : "";
        return Invariant($"{field.ContainingType.Name} {field.FieldNumber} {field.Name}: {type}{rest}");
    }
}
