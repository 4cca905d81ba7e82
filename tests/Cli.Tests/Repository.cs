namespace MecActors.Cli.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string PathOf(string name)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "MecActors.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests must run inside the checkout.");
        return Path.Join(folder.FullName, name);
    }
}
