using System.Text;

namespace MecActors.Cli.Output;

/// <summary>Remembers a write that fails instead of throwing, so that no run ends because it cannot be shown.</summary>
internal sealed class ForgivingWriter : TextWriter
{
    private readonly TextWriter target;

    public ForgivingWriter(TextWriter target)
        : base(target.FormatProvider)
    {
        this.target = target;
        NewLine = target.NewLine;
    }

    /// <summary>Why text was first lost; null if none was. Later writes are still tried.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => target.Encoding;

    public override void Write(char value) => Try(() => target.Write(value));

    public override void Write(string? value) => Try(() => target.Write(value));

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Flush() => Try(target.Flush);

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // .NET reports a descriptor that is not for writing as denied access, and too large a file as an argument.
            Failure ??= cause.GetBaseException().Message;
        }
    }
}
