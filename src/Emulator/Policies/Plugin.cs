using System.Reflection;
using System.Runtime.Loader;
using MecActors.Policies;

namespace MecActors.Emulator.Policies;

/// <summary>A loaded DLL of policies.</summary>
/// <param name="Policies">Its classes that are marked as policies.</param>
/// <param name="Code">Its assembly, and the libraries that it brings along.</param>
internal sealed record Plugin(Type[] Policies, Assembly[] Code)
{
    /// <summary>The full path of a plugin that exists.</summary>
    public static string Locate(string path) => File.Exists(path)
        ? Path.GetFullPath(path)
        : throw new InputException(
            $"The plugin '{path}' {(Directory.Exists(path) ? "is a folder. Name the DLL in it" : "does not exist")}.");

    public static Plugin Load(string fullPath)
    {
        try
        {
            AssemblyName.GetAssemblyName(fullPath);
            var context = new Context(fullPath);
            var assembly = context.LoadFromAssemblyPath(fullPath);
            var code = context.WithLibraries(assembly);
            return new Plugin(PoliciesIn(assembly, fullPath), code);
        }
        catch (BadImageFormatException cause)
        {
            throw new InputException(
                $"The plugin '{fullPath}' is no .NET assembly that can run here. "
                + "Name the DLL that `dotnet build` leaves under bin.",
                cause);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or InvalidOperationException
            or ReflectionTypeLoadException)
        {
            var reason = (cause as ReflectionTypeLoadException)?.LoaderExceptions[0] ?? cause;
            throw new InputException(
                $"The plugin '{fullPath}' cannot be loaded: {reason.Message.ReplaceLineEndings(" ").Trim()}", cause);
        }
    }

    private static Type[] PoliciesIn(Assembly assembly, string path)
    {
        var types = assembly.GetTypes();
        var marked = Array.FindAll(types, type => type.IsDefined(typeof(PolicyAttribute)));
        if (marked.Length > 0)
            return marked;

        var unmarked = Array.Find(types, type => !type.IsAbstract && type.IsAssignableTo(typeof(IPolicy)));
        throw new InputException(
            $"The plugin '{path}' holds no policy. "
            + $"Mark {unmarked?.Name ?? "a policy class"} with [Policy(\"its-name\")].");
    }

    /// <summary>
    /// Gives a plugin its own libraries, in its own versions, but our policy types: a second copy of those would be
    /// other types.
    /// </summary>
    private sealed class Context(string path) : AssemblyLoadContext(path)
    {
        private static readonly Assembly Contract = typeof(IPolicy).Assembly;

        private readonly AssemblyDependencyResolver resolver = new(path);

        /// <summary>Loads all that the plugin refers to now, so that a missing library shows before the run.</summary>
        public Assembly[] WithLibraries(Assembly plugin)
        {
            List<Assembly> own = [plugin];
            for (var index = 0; index < own.Count; index++)
            {
                // A library may refer to optional ones that it never uses, so only the plugin's own references must all
                // be there.
                var needed = own[index].GetReferencedAssemblies()
                    .Where(name => index == 0 || resolver.ResolveAssemblyToPath(name) is not null);
                own.AddRange([.. needed.Select(LoadFromAssemblyName)
                    .Where(assembly => GetLoadContext(assembly) == this)
                    .Except(own)]);
            }

            return [.. own];
        }

        protected override Assembly? Load(AssemblyName name) =>
            name.Name == Contract.GetName().Name ? Contract
            : resolver.ResolveAssemblyToPath(name) is { } library ? LoadFromAssemblyPath(library)
            : null;

        protected override nint LoadUnmanagedDll(string name) =>
            resolver.ResolveUnmanagedDllToPath(name) is { } library ? LoadUnmanagedDllFromPath(library) : 0;
    }
}
