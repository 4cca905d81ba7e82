using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;

namespace MecActors.Cli.Options;

internal static class Validation
{
    /// <summary>The parser would take a mistyped option for the argument, and then report a missing file.</summary>
    public static void RefuseUnknownOptions(this Argument argument) => argument.Validators.Add(result =>
    {
        var command = ((CommandResult)result.Parent!).Command;
        if (result.Tokens is [{ Value: ['-', _, ..] and var text }])
            result.AddError($"There is no option '{text}'.{Alternative(text.Split('=')[0], command)}");
    });

    private static string Alternative(string typed, Command command)
    {
        string[] options = [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)];
        if (options.Contains("--set") && KeyNames.Find(typed.TrimStart('-'), ScenarioKeys.All) is { } key)
            return $" Write --set {key.Name}=VALUE.";
        return Spelling.Nearest(typed, options) is { } nearest ? $" Did you mean '{nearest}'?" : "";
    }

    /// <summary>An option for a whole number within limits, whose error names them.</summary>
    public static Option<int?> WholeNumber(string name, string description, int min, int max) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            var text = result.Tokens[^1].Value;
            if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= min
                && number <= max)
            {
                return number;
            }

            result.AddError(
                FormattableString.Invariant($"{name} takes a whole number from {min:N0} to {max:N0}, not '{text}'."));
            return null;
        },
    };
}
