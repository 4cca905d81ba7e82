using System.Reflection;
using System.Runtime.CompilerServices;

namespace MecActors.Cli.Tests.Conventions;

public sealed class InternalsTests
{
    // The compiler records only the references that an assembly uses.
    [Fact]
    public void Within_the_product_internals_are_open_only_to_the_projects_that_use_them()
    {
        var byName = Projects.Assemblies.ToDictionary(assembly => assembly.GetName().Name!);

        var friendships = byName
            .SelectMany(
                owner => owner.Value.GetCustomAttributes<InternalsVisibleToAttribute>(),
                (owner, friend) => (Owner: owner.Key, Friend: friend.AssemblyName))
            .Where(pair => byName.ContainsKey(pair.Friend))
            .ToList();

        Assert.Contains(("MecActors", "mec"), friendships);
        Assert.All(friendships, pair =>
            Assert.Contains(pair.Owner, byName[pair.Friend].GetReferencedAssemblies().Select(name => name.Name)));
    }
}
