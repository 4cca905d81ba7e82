namespace MecActors.Scenarios.Values;

/// <summary>Every unit that users can type.</summary>
internal static class Dimensions
{
    private static readonly (string Symbol, string Word, int Exponent)[] Prefixes =
        [("", "", 0), ("k", "kilo", 3), ("M", "mega", 6), ("G", "giga", 9), ("T", "tera", 12)];

    public static Dimension Number { get; } = new("a number", "");

    public static Dimension Fraction { get; } = new(
        "a fraction", "", new Unit(["%", "percent"], -2) { IsShown = false });

    public static Dimension Slots { get; } = new(
        "a number of slots", "", new Unit(["slots", "slot"]) { IsShown = false });

    public static Dimension Decibels { get; } = new("a level", "dB", new Unit(["dB"]));

    public static Dimension Ratio { get; } = new("a ratio", "", new Unit(["dB"]) { IsDecibels = true });

    public static Dimension Density { get; } = new(
        "a processing density",
        "",
        new Unit(["cycles/bit", "cycle/bit", "cyclesperbit"]) { IsShown = false },
        new Unit(["cycles/byte", "cycle/byte", "cyclesperbyte"], Factor: 0.125) { IsShown = false });

    public static Dimension SpectralEfficiency { get; } = new(
        "a spectral efficiency", "", new Unit(["bit/s/Hz", "bps/Hz"]) { IsShown = false });

    public static Dimension Time { get; } = new(
        "a time",
        "s",
        new Unit(["s", "sec", "secs", "second", "seconds"]),
        new Unit(["ms", "msec", "millisecond", "milliseconds"], -3),
        new Unit(["us", "\u00B5s", "usec", "microsecond", "microseconds"], -6),
        new Unit(["min", "mins", "minute", "minutes"], Factor: 60) { IsShown = false },
        new Unit(["h", "hr", "hour", "hours"], Factor: 3600) { IsShown = false })
    {
        Ambiguous = (["Ms", "Msec"], "write ms for milliseconds"),
    };

    public static Dimension Length { get; } = new(
        "a length",
        "m",
        new Unit(["m", "metre", "metres", "meter", "meters"]),
        new Unit(["km", "kilometre", "kilometres", "kilometer", "kilometers"], 3),
        new Unit(["cm"], -2) { IsShown = false },
        new Unit(["ft", "feet"], Factor: 0.3048) { IsShown = false });

    public static Dimension Speed { get; } = new(
        "a speed",
        "m/s",
        new Unit(["m/s", "mps"]),
        new Unit(["km/h", "kmh", "kph", "kmph"], Factor: 1 / 3.6),
        new Unit(["mph"], Factor: 0.44704) { IsShown = false });

    public static Dimension Frequency { get; } = new(
        "a frequency",
        "Hz",
        [
            .. Prefixes.Select(prefix =>
                new Unit([$"{prefix.Symbol}Hz", $"{prefix.Word}hertz", $"{prefix.Symbol}cycles/s"], prefix.Exponent)),
        ])
    {
        Ambiguous = (["mHz", "mHZ"], "write MHz for megahertz"),
    };

    public static Dimension Power { get; } =
        new("a power", "W", PowerUnits("")) { Ambiguous = (["MW", "Mw"], "write mW for milliwatts") };

    /// <summary>Power that is usually given in watts.</summary>
    public static Dimension Watts { get; } = Power with
    {
        Units = [.. Power.Units.Select(unit => unit.IsDecibels ? unit with { IsShown = false } : unit), new(["kW"], 3)],
    };

    public static Dimension PowerDensity { get; } = new("a noise density", "W/Hz", PowerUnits("/Hz"))
    {
        Ambiguous = (["MW/Hz", "MW/hz", "MW/HZ", "Mw/Hz", "Mw/hz", "Mw/HZ"], "write mW/Hz for milliwatts per hertz"),
    };

    public static Dimension Data { get; } = new(
        "an amount of data",
        "bit",
        [
            .. Prefixes.SelectMany(prefix => new[]
            {
                new Unit(
                    [$"{prefix.Symbol}bit", $"{prefix.Symbol}bits", $"{prefix.Word}bit", $"{prefix.Word}bits"],
                    prefix.Exponent)
                {
                    ExactSpellings = [$"{prefix.Symbol}b"],
                },
                new Unit(
                    [
                        $"{prefix.Symbol}B", $"{prefix.Symbol}byte", $"{prefix.Symbol}bytes", $"{prefix.Word}byte",
                        $"{prefix.Word}bytes",
                    ],
                    prefix.Exponent,
                    8)
                {
                    IsShown = false,
                },
            }),
            new Unit(["KiB"], Factor: 8 << 10) { IsShown = false },
            new Unit(["MiB"], Factor: 8 << 20) { IsShown = false },
        ])
    {
        Ambiguous =
            (["b", "kb", "Kb", "mb", "gb", "tb", "kib", "Kib", "mib", "Mib"], "write bit or B, as in kbit or kB"),
    };

    /// <summary>Data that is usually given in bytes.</summary>
    public static Dimension Bytes { get; } = Data with
    {
        Units = [.. Data.Units.Select(unit => unit with { IsShown = unit is { Factor: 8, Exponent: not 3 } })],
    };

    public static Dimension Rate { get; } = new(
        "a data rate",
        "bit/s",
        [
            .. Prefixes.Select(prefix =>
                new Unit(RateSpellings(prefix.Symbol, "bit", $"{prefix.Symbol}bps"), prefix.Exponent)
                {
                    ExactSpellings = [.. EitherCase(prefix.Symbol, "b/s"), .. EitherCase(prefix.Symbol, "b/S")],
                }),
            .. Prefixes.Select(prefix =>
                new Unit(RateSpellings(prefix.Symbol, "byte", $"{prefix.Symbol}B/s"), prefix.Exponent, 8)
                {
                    ExactSpellings = [.. EitherCase(prefix.Symbol, "Bps")],
                    IsShown = false,
                }),
        ]);

    private static string[] RateSpellings(string prefix, string word, string first) =>
        [first, $"{prefix}{word}/s", $"{prefix}{word}s/s", $"{prefix}{word}/sec", $"{prefix}{word}s/sec"];

    private static IEnumerable<string> EitherCase(string prefix, string rest) =>
        [prefix.ToLowerInvariant() + rest, prefix.ToUpperInvariant() + rest];

    private static Unit[] PowerUnits(string per) =>
    [
        new([$"dBm{per}"], -3) { IsDecibels = true },
        new([$"W{per}", $"watt{per}", $"watts{per}"]),
        new([$"mW{per}", $"milliwatt{per}", $"milliwatts{per}"], -3),
        new([$"uW{per}", $"\u00B5W{per}"], -6) { IsShown = false },
        new([$"dBW{per}"]) { IsDecibels = true, IsShown = false },
    ];
}
