using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MecActors.Emulator.Checkpoints;

internal static class FolderSync
{
    private const int ReadOnly = 0;

    /// <summary>
    /// Makes the names in a folder survive a power cut, so that a later removal cannot reach the disk before an earlier
    /// rename. It does nothing on Windows, or where the file system refuses.
    /// </summary>
    public static void Flush(string folder)
    {
        // .NET opens no directory.
        var descriptor = OperatingSystem.IsWindows() ? -1 : Open(Encoding.UTF8.GetBytes($"{folder}\0"), ReadOnly);
        if (descriptor < 0)
            return;

        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        try
        {
            RandomAccess.FlushToDisk(handle);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // The files themselves are on the disk.
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
