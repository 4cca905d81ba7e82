using System.Reflection;
using System.Runtime.Loader;
using MecActors.Emulator.Running;

namespace MecActors.Cli.Tests.Library;

public sealed class BuildTests
{
    [Fact]
    public void A_change_to_any_of_our_projects_makes_another_build()
    {
        var projects = Directory.GetFiles(AppContext.BaseDirectory, "MecActors.*.dll")
            .Select(path => Path.GetFileNameWithoutExtension(path)).Where(name => name != "MecActors").ToList();

        Assert.Contains("MecActors.Studies", projects);
        Assert.Equal(Platform.Build, new Recompiled("").Build);
        Assert.All(projects, project => Assert.NotEqual(Platform.Build, new Recompiled(project).Build));
    }

    /// <summary>Loads our assemblies anew, and one of them with the id of another compilation.</summary>
    private sealed class Recompiled(string changed) : AssemblyLoadContext(isCollectible: true)
    {
        public string Build => (string)LoadFromAssemblyName(typeof(Platform).Assembly.GetName())
            .GetType(typeof(Platform).FullName!)!.GetProperty(nameof(Platform.Build))!.GetValue(null)!;

        protected override Assembly? Load(AssemblyName name)
        {
            if (!name.Name!.StartsWith("MecActors.", StringComparison.Ordinal))
                return null;

            var usual = Default.LoadFromAssemblyName(name);
            var bytes = File.ReadAllBytes(usual.Location);
            if (name.Name == changed)
                bytes[bytes.AsSpan().IndexOf(usual.ManifestModule.ModuleVersionId.ToByteArray())]++;
            return LoadFromStream(new MemoryStream(bytes));
        }
    }
}
