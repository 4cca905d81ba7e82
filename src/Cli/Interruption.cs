using System.Diagnostics;
using System.Runtime.InteropServices;
using MecActors.Cli.Output;

namespace MecActors.Cli;

/// <summary>
/// Turns the first Ctrl-C, SIGTERM or hang-up into a cancellation. A second Ctrl-C or SIGTERM ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Launchers such as timeout(1) signal both the process and its group, which must not count as twice.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(100);

    private readonly Terminal terminal;
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignalAt;

    public Interruption(Terminal terminal)
    {
        this.terminal = terminal;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),

            // .NET leaves a signal ignored that was so at the start, as under nohup.
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
        ];
    }

    public CancellationToken Token => source.Token;

    // The source stays: a signal's handler may still be using it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        var earlierAt = Interlocked.CompareExchange(ref firstSignalAt, Stopwatch.GetTimestamp(), 0);
        if (earlierAt == 0)
        {
            terminal.Note("Stopping. Press Ctrl-C again to end at once.");
            _ = source.CancelAsync();
        }
        else if (context.Signal != PosixSignal.SIGHUP && Stopwatch.GetElapsedTime(earlierAt) > Echo)
        {
            terminal.ShowStatus("");
            Environment.Exit(ExitCode.Interrupted);
        }
    }
}
