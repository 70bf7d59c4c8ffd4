using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace OptGrpc.Cli.Input.Text;

/// <summary>
/// Brings every encoding to one form: UTF-8, in which any byte that is not valid stands for its Windows-1252
/// character. That needs no pass over the file beforehand, and also reads files pasted together from both.
/// </summary>
internal static class Encodings
{
    public static Stream AsUtf8(Stream source, ReadOnlySpan<byte> head) =>
        WideEncoding(head) is { } wide ? Encoding.CreateTranscodingStream(source, wide, Encoding.UTF8) : source;

    public static string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetString(text);
        }

        var decoded = new StringBuilder(text.Length);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            decoded.Append(FirstRune(text, out length));
        }

        return decoded.ToString();
    }

    public static Rune FirstRune(ReadOnlySpan<byte> text, out int length)
    {
        if (Rune.DecodeFromUtf8(text, out Rune rune, out length) == OperationStatus.Done)
        {
            return rune;
        }

        length = 1;
        return new Rune(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(text[..1])[0]);
    }

    public static Warning NotUtf8(Location location) => new(
        location,
        "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, save the file as UTF-8",
        "files read as Windows-1252");

    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, _, 0, 0, ..] when head.Length < 8 || head[7] == 0 => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, _, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => head.Contains((byte)0) ? UnmarkedUtf16(head) : null,
    };

    // Digits and spaces have a zero high byte, and most of any problem is digits and spaces.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int littleEndian = 0, bigEndian = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            littleEndian += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
            bigEndian += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
        }

        return littleEndian > head.Length / 6 ? Encoding.Unicode
            : bigEndian > head.Length / 6 ? Encoding.BigEndianUnicode
            : null;
    }
}
