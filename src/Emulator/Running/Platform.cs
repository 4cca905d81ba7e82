using System.Globalization;
using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;

namespace MecActors.Emulator.Running;

/// <summary>What two processes must have in common to compute the same numbers.</summary>
internal static class Platform
{
    private const int Samples = 2048;

    /// <summary>
    /// Our assemblies that can change a number, from reading a scenario to a sweep's means. Several lie above this one,
    /// so they are found by name.
    /// </summary>
    private static readonly string[] Projects =
    [
        "Schema", "Shared", "Ue.Actor", "Server.Actor", "Coordinator", "Emulator", "Scenarios", "Results", "Reports",
        "Studies",
    ];

    /// <summary>The version, and a hash of the compiled code.</summary>
    public static string Build => field ??= HashBuild();

    /// <summary>
    /// A hash of the functions that IEEE 754 leaves to the C library, at points over the model's range. Their last bits
    /// differ between operating systems, library versions and processors, and one such bit can change a decision and
    /// all that follows. Checkpoints store it, so other points would make every older one look foreign.
    /// </summary>
    public static string Arithmetic => field ??= SampleArithmetic();

    private static string HashBuild()
    {
        var hash = new XxHash32();
        foreach (var assembly in Projects.Select(Find).OfType<Assembly>())
            hash.Append(assembly.ManifestModule.ModuleVersionId.ToByteArray());
        var version = typeof(Platform).Assembly.GetName().Version?.ToString(3);
        return $"{version}+{Convert.ToHexStringLower(hash.GetCurrentHash())}";
    }

    // A program that uses only the lower projects ships without the others.
    private static Assembly? Find(string project)
    {
        try
        {
            return Assembly.Load($"MecActors.{project}");
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static string SampleArithmetic()
    {
        var hash = new XxHash64();
        for (var sample = 1; sample <= Samples; sample++)
        {
            var fraction = sample * 0.6180339887498949 % 1;
            var wide = Math.ScaleB(1 + fraction, (sample % 128) - 64);
            ReadOnlySpan<double> values =
            [
                Math.Log(fraction),
                Math.Log(wide),
                Math.Log2(1 + wide),
                Math.Log10(wide),
                Math.Exp(80 * (fraction - 0.5)),
                Math.Pow(wide, 4 * (fraction - 0.5)),
                Math.Cbrt(wide),
                Math.Sin(Math.Tau * fraction),
                Math.Cos(Math.Tau * fraction),
                double.Exp2(80 * (fraction - 0.5)), double.CosPi(2 * fraction), MathF.Log2((float)(1 + wide)),
            ];
            hash.Append(MemoryMarshal.AsBytes(values));
        }

        return hash.GetCurrentHashAsUInt64().ToString("x16", CultureInfo.InvariantCulture);
    }
}
