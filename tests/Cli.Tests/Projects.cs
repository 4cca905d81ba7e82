using System.Reflection;
using System.Xml.Linq;

namespace MecActors.Cli.Tests;

/// <summary>The product's projects, as the checkout has them.</summary>
internal static class Projects
{
    /// <summary>The paths of their files.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        .. Directory.GetDirectories(Repository.PathOf("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<Assembly> Assemblies => All.Select(project => Assembly.Load(
        Values(project, "AssemblyName").SingleOrDefault() ?? $"MecActors.{Path.GetFileNameWithoutExtension(project)}"));

    /// <summary>What the items or properties of one name hold, apart from those that serve only the build.</summary>
    public static IEnumerable<string> Values(string project, string element) =>
        XDocument.Load(project).Descendants(element)
            .Where(found => found.Attribute("PrivateAssets") is null)
            .Select(found => found.Attribute("Include")?.Value ?? found.Value);
}
