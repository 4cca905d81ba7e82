using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MecActors.Emulator.Running;

/// <summary>The most memory that this process has had resident at once.</summary>
internal static class PeakMemory
{
    private const int RusageSelf = 0;

    /// <summary>Where <c>ru_maxrss</c> stands: after two <c>timeval</c>s of two words each.</summary>
    private const int MaxResidentWord = 4;

    public static long Bytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return BytesGiven(process.PeakWorkingSet64, OperatingSystem.IsMacOS());
        }
    }

    /// <summary>
    /// .NET gives 0 on macOS, and where <c>/proc</c> lacks the peak. Elsewhere its value is the better one, since on
    /// Linux <c>getrusage</c> also counts what the process held before its <c>exec</c>.
    /// </summary>
    public static long BytesGiven(long peakWorkingSetBytes, bool isMacOS)
    {
        if (peakWorkingSetBytes > 0 || OperatingSystem.IsWindows() || GetResourceUsage(RusageSelf, out var usage) != 0)
            return peakWorkingSetBytes;

        // macOS counts in bytes, and the others in units of 1,024.
        return usage[MaxResidentWord] * (isMacOS ? 1L : 1024L);
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetResourceUsage(int who, out ResourceUsage usage);

    /// <summary>Room for a <c>struct rusage</c>: 18 words, after which musl reserves 16 more.</summary>
    [InlineArray(34)]
    private struct ResourceUsage
    {
        private nint word;
    }
}
