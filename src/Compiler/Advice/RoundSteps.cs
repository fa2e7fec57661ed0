using System.Globalization;

namespace KernelGen.Compiler;

/// <summary>The numbers 1, 2, 2.5 and 5 times a power of ten, numbered in order with 1 as number 0.</summary>
internal static class RoundSteps
{
    private const int MostIndex = 1200;

    private static readonly string[] Digits = ["1", "2", "2.5", "5"];

    // Parsing gives the double that the user gets by typing the number.
    public static double At(int index) => double.Parse(
        FormattableString.Invariant($"{Digits[index & 3]}e{Math.Max(-MostIndex, Math.Min(index, MostIndex)) >> 2}"),
        CultureInfo.InvariantCulture);

    /// <summary>The index of the greatest round step that is at most a value.</summary>
    public static int Floor(double value)
    {
        int index = (int)Math.Max(-MostIndex, Math.Min(4 * Portable.Log10(value) + 2, MostIndex));
        while (index > -MostIndex && At(index) > value)
            index--;
        return index;
    }

    /// <summary>The index of the least round step that is at least a value.</summary>
    public static int Ceiling(double value) => At(Floor(value)) < value ? Floor(value) + 1 : Floor(value);
}
