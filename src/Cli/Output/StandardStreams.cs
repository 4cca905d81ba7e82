using System.Runtime.InteropServices;

namespace MecActors.Cli.Output;

/// <summary>What the shell has made of standard output and standard error.</summary>
internal static class StandardStreams
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;
    private const int GetDescriptorFlags = 1;

    public static TextWriter Output => WasClosed(OutputDescriptor) ? TextWriter.Null : Console.Out;

    public static TextWriter Error => WasClosed(ErrorDescriptor) ? TextWriter.Null : Console.Error;

    /// <summary>Links to the files that the two go to. Only Linux has them.</summary>
    public static string[] Links => OperatingSystem.IsLinux() ? ["/proc/self/fd/1", "/proc/self/fd/2"] : [];

    // The runtime gives a free number to a file or pipe of its own, which must not get our text. Those are marked
    // close-on-exec, as no inherited descriptor can be.
    private static bool WasClosed(int descriptor) =>
        !OperatingSystem.IsWindows() && Control(descriptor, GetDescriptorFlags) != 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
