namespace MecActors.Emulator.Running;

/// <summary>The bytes that an <see cref="IFrameSink"/> has written, by the name of the file.</summary>
internal sealed class FileLengths : Dictionary<string, long>;
