using System.Text;
using Wcwidth;

namespace OptGrpc.Cli.Output.Formats.Text;

internal enum TextStyle
{
    Plain,
    Bold,
    Good,
    Bad,
    Frame,
    Bar,
}

/// <summary>Text for a terminal of some width, in colour if it may be.</summary>
internal sealed class TextPage(TextWriter output, int width, bool isStyled)
{
    private const int BarWidth = 10;
    private const string Eighths = " ▏▎▍▌▋▊▉";

    // The terminal's code for each style.
    private static readonly string[] Codes = ["", "1", "1;32", "1;31", "90", "36"];

    public int Width => width;

    /// <summary>A bar for a share from 0 to 1. Any share above 0 shows.</summary>
    public static string Bar(double share)
    {
        int eighths = share > 0 ? Math.Clamp((int)Math.Round(share * BarWidth * 8), 1, BarWidth * 8) : 0;
        return new string('█', eighths / 8) + Eighths[eighths % 8].ToString().Trim();
    }

    /// <summary>The columns that text takes, which are two for a Chinese character and none for an accent.</summary>
    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : WidthOfUnicode(text);

    /// <summary>Breaks text into lines at its spaces, and within a word only when that is too long.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [""];
        void StartLine()
        {
            if (lines[^1].Length > 0)
            {
                lines.Add("");
            }
        }

        foreach (string word in text.Split(' '))
        {
            string joined = lines[^1].Length == 0 ? word : $"{lines[^1]} {word}";
            if (WidthOf(joined) <= width)
            {
                lines[^1] = joined;
                continue;
            }

            StartLine();
            foreach (Rune letter in word.EnumerateRunes())
            {
                if (WidthOf(lines[^1] + letter) > width)
                {
                    StartLine();
                }

                lines[^1] += letter;
            }
        }

        return lines;
    }

    public void EndLine() => output.WriteLine();

    public void Say(string text, TextStyle style = TextStyle.Plain)
    {
        foreach (string line in Wrap(Wording.Printable(text), width))
        {
            Write(line, style);
            EndLine();
        }
    }

    public void Write(string text, TextStyle style = TextStyle.Plain) =>
        output.Write(isStyled && style != TextStyle.Plain ? $"\e[{Codes[(int)style]}m{text}\e[0m" : text);

    public void Pad(int count)
    {
        const string Spaces = "                                ";
        for (; count > 0; count -= Spaces.Length)
        {
            output.Write(Spaces.AsSpan(0, Math.Min(count, Spaces.Length)));
        }
    }

    // A method of its own, so that the library is loaded only for text that needs it.
    private static int WidthOfUnicode(string text) =>
        text.EnumerateRunes().Sum(letter => Math.Max(0, UnicodeCalculator.GetWidth(letter)));
}
