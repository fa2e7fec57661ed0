namespace KernelGen.Tables;

/// <summary>A table that is wrong or ambiguous. The message names the file, the line and the cause. Line 0 stands for the whole file.</summary>
internal sealed class TableException(string file, int line, FormattableString cause)
    : Exception(Describe(file, line, cause))
{
    private const int LongestQuote = 40;

    /// <summary>A piece of the file, made fit for a message of one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text.Slice(0, Math.Min(text.Length, LongestQuote)).ToArray();
        for (int i = 0; i < shown.Length; i++)
        {
            if (char.IsControl(shown[i]) || char.IsSurrogate(shown[i]) || shown[i] is '\u2028' or '\u2029')
                shown[i] = char.IsWhiteSpace(shown[i]) ? ' ' : '?';
        }

        return $"'{new string(shown)}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    private static string Describe(string file, int line, FormattableString cause)
    {
        string place = line > 0 ? FormattableString.Invariant($"{file}, line {line}") : file;
        return $"{place}: {FormattableString.Invariant(cause)}";
    }
}
