using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;

namespace MecActors.Emulator.Tests.Engine;

public sealed class MemoryGuardTests
{
    private const long Megabyte = 1_000_000;

    private static readonly QueueLimits Saving = new(SavesStates: true, Threads: 1);

    private readonly List<string> stops = [];

    [Theory]
    [InlineData(true, 1, 1, 112_000_000)]
    [InlineData(false, 1, 1, 48_000_000)]
    [InlineData(false, 8, 1, 48 * 1_300_000)]
    [InlineData(true, 1, 3, 3 * 112_000_000)]
    public void It_leaves_room_to_save_or_copy_the_largest_queues(bool saves, int threads, int processes, long bytes)
    {
        foreach (var freeBytes in new[] { bytes, bytes - 1 })
        {
            var guard = new MemoryGuard(new FixedHeap(900 * Megabyte, freeBytes));
            var account = Open(guard, $"{freeBytes}", new QueueLimits(saves, threads, processes));
            guard.Resize(account, ActorKind.Ue, 4, 300_000);
            guard.Resize(account, ActorKind.Server, 4, 1_000_000);
        }

        Assert.Equal([$"{bytes - 1}: the free memory (of 0.9 GB)"], stops);
    }

    [Fact]
    public void Garbage_stops_no_run()
    {
        var guard = new MemoryGuard(new FixedHeap(900 * Megabyte, freeBytes: 0, garbageBytes: 500 * Megabyte));

        guard.Resize(Open(guard, "run", Saving), ActorKind.Server, 0, 1_000_000);

        Assert.Empty(stops);
    }

    [Fact]
    public void A_heap_that_something_else_has_filled_is_not_blamed_on_the_queues()
    {
        var guard = new MemoryGuard(new FixedHeap(900 * Megabyte, freeBytes: 0));

        guard.Resize(Open(guard, "run", Saving), ActorKind.Server, 0, 400_000);

        Assert.Empty(stops);
    }

    [Fact]
    public void Of_runs_that_share_a_process_only_the_one_with_the_longest_queues_stops()
    {
        var guard = new MemoryGuard(new FixedHeap(900 * Megabyte, 250 * Megabyte));
        var small = Open(guard, "small", Saving);
        var large = Open(guard, "large", Saving);

        guard.Resize(large, ActorKind.Server, 0, 2_000_000);
        guard.Resize(small, ActorKind.Server, 0, 500_000);
        guard.Resize(small, ActorKind.Server, 0, 1_000_000);

        Assert.Equal(["large: the free memory (of 0.9 GB, shared by 2 runs at once)"], stops);
    }

    [Fact]
    public void A_run_that_has_ended_leaves_its_room_to_the_next()
    {
        var guard = new MemoryGuard(new FixedHeap(900 * Megabyte, 250 * Megabyte));
        var first = Open(guard, "first", Saving);
        guard.Resize(first, ActorKind.Server, 0, 2_100_000);
        guard.Remove(first);

        var second = Open(guard, "second", Saving);
        guard.Resize(second, ActorKind.Server, 0, 2_000_000);
        Assert.Empty(stops);

        guard.Resize(second, ActorKind.Server, 0, 2_300_000);
        Assert.Equal(["second: the free memory (of 0.9 GB)"], stops);
    }

    [Fact]
    public void Queues_that_come_and_go_are_measured_once()
    {
        var heap = new FixedHeap(900 * Megabyte, 800 * Megabyte);
        var guard = new MemoryGuard(heap);
        var account = Open(guard, "run", Saving);

        for (var burst = 0; burst < 10; burst++)
        {
            guard.Resize(account, ActorKind.Ue, 7, 1_000_000);
            guard.Resize(account, ActorKind.Ue, 7, 0);
        }

        Assert.Equal(1, heap.Measurements);
    }

    [Fact]
    public void No_memory_lets_an_actor_outgrow_a_block_of_a_checkpoint()
    {
        var guard = new MemoryGuard(new FixedHeap(long.MaxValue, long.MaxValue));
        var account = Open(guard, "run", Saving);

        guard.Resize(account, ActorKind.Server, 0, 1 << 26);
        Assert.Empty(stops);

        guard.Resize(account, ActorKind.Server, 0, (1 << 26) + 64);
        Assert.Equal(["run: what one UE or server can hold"], stops);
    }

    [Theory]
    [InlineData(false, 30, 5, "4.29")]
    [InlineData(false, 500_000, 8, "8.19")]
    [InlineData(true, 30, null, null)]
    public void Only_a_heap_with_its_own_limit_lets_queues_take_a_large_machine(
        bool hasOwnLimit, int ues, int? lastServer, string? gigabytes)
    {
        var guard = new MemoryGuard(new FixedHeap(long.MaxValue, long.MaxValue) { HasOwnLimit = hasOwnLimit });
        var account = Open(guard, "run", Saving with { Ues = ues });
        var server = 0;

        while (stops.Count == 0 && server < 20)
            guard.Resize(account, ActorKind.Server, ++server, 1 << 26);

        Assert.Equal(lastServer ?? 20, server);
        Assert.Equal(
            hasOwnLimit ? [] : [$"run: the {gigabytes} GB that they may take unless DOTNET_GCHeapHardLimit is set"],
            stops);
    }

    private QueueAccount Open(MemoryGuard guard, string name, QueueLimits limits)
    {
        var account = new QueueAccount(limits, overload => stops.Add($"{name}: {overload.Message}"));
        guard.Add(account);
        return account;
    }
}
