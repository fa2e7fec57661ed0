using System.Globalization;

namespace KernelGen.Generator.Writing;

/// <summary>Hexadecimal digits that stand for a text, the same in every run: its FNV-1a hash.</summary>
internal static class Fingerprint
{
    public static string Of(string text)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char letter in text)
            hash = (hash ^ letter) * 0x100000001B3;
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
