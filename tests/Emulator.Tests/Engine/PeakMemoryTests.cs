using MecActors.Emulator.Running;

namespace MecActors.Emulator.Tests.Engine;

public sealed class PeakMemoryTests
{
    [Fact]
    public void The_runtimes_peak_is_taken_where_it_has_one() =>
        Assert.Equal(123_456, PeakMemory.BytesGiven(123_456, OperatingSystem.IsMacOS()));

    [Fact]
    public void Where_the_runtime_gives_zero_the_system_is_asked()
    {
        if (OperatingSystem.IsWindows())
            return;

        var residentBytes = Environment.WorkingSet;
        var bytes = PeakMemory.BytesGiven(0, OperatingSystem.IsMacOS());

        // The kernel's counters lag a little, and Linux includes the peak of whatever started the tests.
        Assert.InRange(bytes, residentBytes / 2, 100 * PeakMemory.Bytes);
    }

    [Fact]
    public void The_systems_number_is_bytes_on_macOS_and_kibibytes_elsewhere()
    {
        if (OperatingSystem.IsWindows())
            return;

        var before = PeakMemory.BytesGiven(0, isMacOS: true);
        var elsewhere = PeakMemory.BytesGiven(0, isMacOS: false);
        var after = PeakMemory.BytesGiven(0, isMacOS: true);

        Assert.InRange(elsewhere, 1024 * Math.Max(1, before), 1024 * after);
    }
}
