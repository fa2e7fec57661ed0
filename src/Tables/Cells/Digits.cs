namespace KernelGen.Tables;

/// <summary>
/// How finely numbers were written. Writers drop trailing zeros, so a column is judged by its longest numbers: 0.1
/// beside 0.067 stands for 0.100.
/// </summary>
internal readonly record struct Digits(int Significant, int Decimals)
{
    public static Digits None => new(0, int.MinValue);

    public Digits Max(Digits other) => new(Math.Max(Significant, other.Significant), Math.Max(Decimals, other.Decimals));

    /// <summary>
    /// The unit of a value's last digit, whether the writer fixed the decimals or the significant digits.
    /// </summary>
    public double Unit(double value) =>
        DecimalNumbers.PowerOfTen(Math.Max(-(long)Decimals, DecimalNumbers.ExponentOf(value) + 1 - Significant));
}
