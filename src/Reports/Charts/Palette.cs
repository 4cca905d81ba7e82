using OxyPlot;

namespace MecActors.Reports.Charts;

/// <summary>
/// Okabe and Ito's colours for colour-blind readers, with grey for their yellow, and the cues that work without colour.
/// </summary>
internal static class Palette
{
    public const int Black = 6;
    public const int Grey = 7;

    private static readonly uint[] Colours =
        [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x222222, 0x8C8C8C];

    // Seven cues against eight colours, so that 56 series differ in one or the other.
    private static readonly double[]?[] Dashes =
        [null, [4, 2], [1, 1.6], [5, 1.6, 1, 1.6], [8, 2.5], [2.2, 2.2], [5, 1.5, 1, 1.5, 1, 1.5]];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond, MarkerType.Cross,
        MarkerType.Plus, MarkerType.Star,
    ];

    public static OxyColor Ink { get; } = Opaque(0x30363D);

    public static OxyColor Rule { get; } = Opaque(0x6A737D);

    public static OxyColor Grid { get; } = Opaque(0xE6E9ED);

    public static OxyColor Shade { get; } = Opaque(0xF3EBD6);

    /// <summary>For the edges and labels of what has the <see cref="Shade"/>.</summary>
    public static OxyColor ShadeInk { get; } = Opaque(0x7A5C14);

    public static OxyColor Colour(int index) => Opaque(Colours[(uint)index % Colours.Length]);

    public static double[]? Dash(int cue) => Dashes[(uint)cue % Dashes.Length];

    public static MarkerType Marker(int cue) => Markers[(uint)cue % Markers.Length];

    private static OxyColor Opaque(uint rgb) => OxyColor.FromUInt32(0xFF000000 | rgb);
}
