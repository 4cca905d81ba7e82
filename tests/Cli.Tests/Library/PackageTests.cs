using System.Reflection;
using PublicApiGenerator;

namespace MecActors.Cli.Tests.Library;

public sealed class PackageTests
{
    [Fact]
    public void The_public_api_is_the_promised_one()
    {
        var api = string.Concat(Projects.Assemblies.Select(ApiOf));

        var promised = Repository.PathOf("tests/Cli.Tests/Data/public-api.txt");
        var found = Path.Join(AppContext.BaseDirectory, "public-api.found.txt");
        File.WriteAllText(found, api);
        Assert.True(
            api == File.ReadAllText(promised).ReplaceLineEndings("\n"),
            $"The public API has changed. If that is meant, and breaks no user: cp {found} {promised}");
    }

    // A compiled program names the assembly of every type that it uses.
    [Fact]
    public void Every_released_type_is_still_found_through_the_assembly_that_had_it()
    {
        var released = File.ReadAllLines(Repository.PathOf("tests/Cli.Tests/Data/released-types.txt"));

        Assert.Contains("MecActors.Studies.Results.Summary, MecActors.Studies", released);
        Assert.All(released, name => Assert.True(Type.GetType(name)?.IsPublic, name));
    }

    [Fact]
    public void The_library_package_declares_what_the_assemblies_in_it_need()
    {
        var byProject = Projects.All.ToDictionary(
            project => Path.GetFileNameWithoutExtension(project),
            project => Projects.Values(project, "PackageReference"));

        var needed = byProject.Where(project => project.Key is not ("Cli" or "Library"))
            .SelectMany(project => project.Value);
        Assert.Equal(
            needed.Distinct().Order(StringComparer.Ordinal), byProject["Library"].Order(StringComparer.Ordinal));
    }

    private static string ApiOf(Assembly assembly)
    {
        var api = assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false });
        return $"// {assembly.GetName().Name}\n{api.ReplaceLineEndings("\n").Trim()}".Trim() + "\n";
    }
}
