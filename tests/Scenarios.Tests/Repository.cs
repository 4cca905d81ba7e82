namespace MecActors.Scenarios.Tests;

/// <summary>Finds the examples and pages of the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "MecActors.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests do not run inside a checkout.");
        return Path.Join(folder.FullName, relative);
    }
}
