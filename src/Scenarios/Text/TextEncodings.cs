using System.Globalization;
using System.Text;

namespace MecActors.Scenarios.Text;

/// <summary>Reads UTF-8, UTF-16, UTF-32 and legacy code pages without being told which it is.</summary>
internal static class TextEncodings
{
    private static readonly Encoding Utf8OrLegacy = Encoding.GetEncoding(
        "utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback());

    public static bool IsKnown(string name) => Find(name) is not null;

    public static StreamReader Decode(GuardedStream content, InputFile file, bool onlyUnicode)
    {
        var encoding = content.Head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] =>
                new UTF32Encoding(bigEndian: content.Head[0] == 0, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                throw file.Error("this is a spreadsheet or a zip archive, not text. Save it as CSV, or unpack it."),
            [0, 0, 0x27, 0x0A, ..] or [0x53, 0x51, 0x4C, 0x69, 0x74, 0x65, _, _, _, _, _, _, _, _, _, 0, ..] =>
                throw file.Error(
                    "this is a shapefile, a GeoPackage or another database, which is not read. Convert it to CSV or "
                    + "GeoJSON, as with 'ogr2ogr -t_srs EPSG:4326 out.geojson FILE'."),
            [0x50, 0x41, 0x52, 0x31, < 0x20, ..] =>
                throw file.Error("this is Parquet, which is not read. Save it as CSV."),
            [12 or 14, _, _, _, _, _, _, _, 0x2E, 0x46, 0x49, 0x54, ..] =>
                throw file.Error("this is a FIT file, which is not read. Export it as GPX."),
            var head when head.Contains((byte)0) => throw file.Error("this is a binary file, not text."),
            _ when onlyUnicode => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
            [0xEF, 0xBB, 0xBF, ..] => Utf8OrLegacy,
            _ => file.Encoding is null ? Utf8OrLegacy : Find(file.Encoding)!,
        };

        return new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14);
    }

    /// <summary>By a name such as <c>shift_jis</c>, <c>cp1251</c> or <c>1251</c>. Unicode shows itself.</summary>
    private static Encoding? Find(string name)
    {
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        return Spelling.Fold(name) switch
        {
            "utf8" => Utf8OrLegacy,
            "latin1" or "iso88591" => Encoding.Latin1,
            _ when ushort.TryParse(digits, CultureInfo.InvariantCulture, out var page) && page > 0 =>
                CodePagesEncodingProvider.Instance.GetEncoding(page),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }

    /// <summary>
    /// Bytes that are not UTF-8 are read as Windows-1252. In any other code page, different names still stay different.
    /// </summary>
    private sealed class LegacyFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                // The code page has five gaps, which would come out as control characters.
                letters = string.Concat(Windows1252.GetString(bytesUnknown)
                    .Select(letter => char.IsControl(letter) ? (char)(letter + 0x100) : letter));
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < letters.Length ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
