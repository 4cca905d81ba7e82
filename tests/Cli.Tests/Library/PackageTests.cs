using System.Reflection;
using System.Xml.Linq;
using PublicApiGenerator;

namespace MecActors.Cli.Tests.Library;

public sealed class PackageTests
{
    private static readonly string[] Projects = [.. Directory.GetDirectories(Repository.PathOf("src"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .Order(StringComparer.Ordinal)];

    [Fact]
    public void The_public_api_is_the_promised_one()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        var assemblies = Projects.Select(project => Values(project, "AssemblyName").SingleOrDefault()
            ?? $"MecActors.{Path.GetFileNameWithoutExtension(project)}");
        var api = string.Concat(assemblies.Select(name =>
            $"// {name}\n{Assembly.Load(name).GeneratePublicApi(options).ReplaceLineEndings("\n").Trim()}".Trim()
            + "\n"));

        var promised = Repository.PathOf("tests/Cli.Tests/Data/public-api.txt");
        var found = Path.Join(AppContext.BaseDirectory, "public-api.found.txt");
        File.WriteAllText(found, api);
        Assert.True(
            api == File.ReadAllText(promised).ReplaceLineEndings("\n"),
            $"The public API has changed. If that is meant, and breaks no user: cp {found} {promised}");
    }

    [Fact]
    public void The_library_package_declares_what_the_assemblies_in_it_need()
    {
        var byProject = Projects.ToDictionary(
            project => Path.GetFileNameWithoutExtension(project), project => Values(project, "PackageReference"));

        var needed = byProject.Where(project => project.Key is not ("Cli" or "Library"))
            .SelectMany(project => project.Value);
        Assert.Equal(
            needed.Distinct().Order(StringComparer.Ordinal), byProject["Library"].Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> Values(string project, string element) =>
        XDocument.Load(project).Descendants(element).Select(found => found.Attribute("Include")?.Value ?? found.Value);
}
