using System.Diagnostics.CodeAnalysis;

namespace MecActors.Cli.Output;

/// <summary>
/// Results go to <see cref="Out"/>, and all else to standard error, where lines stay clear of the progress bar. A
/// write that fails never throws.
/// </summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="isInteractive">Whether standard error is a screen on which a line can be drawn again.</param>
[SuppressMessage("Design", "CA1001", Justification = "Its writers hold only streams that belong to the caller.")]
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive)
{
    public const int Columns = 80;

    private readonly Lock gate = new();
    private readonly ForgivingWriter output = new(output);
    private readonly ForgivingWriter error = new(error);
    private string status = "";

    public TextWriter Out => output;

    /// <summary>Why some of <see cref="Out"/> was lost; null if none was.</summary>
    public string? OutputFailure => output.Failure;

    public bool IsInteractive => isInteractive;

    public static Terminal OfConsole() =>
        new(
            StandardStreams.Output,
            StandardStreams.Error,
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    /// <summary>
    /// Makes a user's text safe to show: control characters could move the cursor or recolour the screen.
    /// </summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? '?' : letter));

    public void Note(string line)
    {
        lock (gate)
            error.Write($"{Blank()}{Printable(line.ReplaceLineEndings("\n"))}{error.NewLine}{status}");
    }

    public void Warn(string warning) => Note($"warning: {warning}");

    public void Fail(string problem) => Note($"error: {problem}");

    /// <summary>Replaces the last line of an interactive terminal; the empty text removes it.</summary>
    public void ShowStatus(string line)
    {
        lock (gate)
        {
            error.Write(line.Length == 0 ? Blank() : $"\r{line.PadRight(status.Length)}");
            status = line.Length == 0 ? "" : line.PadRight(status.Length);
        }
    }

    private string Blank() => status.Length == 0 ? "" : $"\r{new string(' ', status.Length)}\r";
}
