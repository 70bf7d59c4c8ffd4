namespace OptGrpc.Cli.Input.Tables;

/// <summary>Looks for single words in a heading, where a <see cref="Label"/> must match all of it.</summary>
internal static class Words
{
    /// <summary>Whether some text has one of the words, in any letter case, and perhaps with an s after it.</summary>
    /// <param name="text">In it, a slash is the word "per".</param>
    /// <param name="words">In lower case, with spaces between them.</param>
    public static bool Mentions(this string text, string words)
    {
        string[] sought = words.Split(' ');
        return Of(text).Any(word => sought.Contains(word) || (word is [_, _, .., 's'] && sought.Contains(word[..^1])));
    }

    /// <summary>The runs of letters in some text, in lower case.</summary>
    public static string[] Of(string text)
    {
        char[] letters = (Label.Plain(text) is [_, ..] plain ? plain : text).Replace("/", " per ").ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsLetter(letters[i]) ? char.ToLowerInvariant(letters[i]) : ' ';
        }

        return new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
