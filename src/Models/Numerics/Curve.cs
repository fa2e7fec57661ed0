namespace KernelGen.Numerics;

/// <summary>Points joined by straight lines. There is at least one.</summary>
/// <param name="Abscissas">Rising.</param>
/// <param name="Values">Finite.</param>
/// <param name="Spacing">Not null when the abscissas are 0, spacing, 2·spacing and so on.</param>
internal sealed record Curve(double[] Abscissas, double[] Values, double? Spacing)
{
    // Abscissas this close are the same point, reached by two roundings.
    private const double Coincidence = 1e-13;

    /// <summary>Whether the lines are straight on log–log axes. Next to a zero they cannot be, and are straight on plain ones.</summary>
    public bool IsLogLog { get; init; }

    public double End => Abscissas[Abscissas.Length - 1];

    public static Curve Even(double[] values, double spacing) =>
        new([.. values.Select((_, i) => i * spacing)], values, spacing);

    /// <summary>The value at a point between the first and the last.</summary>
    public double At(double x)
    {
        int right = Math.Min(FirstFrom(x), Values.Length - 1);
        if (right == 0 || Abscissas[right] <= x * (1 + Coincidence))
            return Values[right];
        if (Exponent(right) is double exponent)
            return Portable.Exp(Portable.Log(Values[right - 1]) + exponent * Portable.Log(x / Abscissas[right - 1]));
        double share = (x - Abscissas[right - 1]) / (Abscissas[right] - Abscissas[right - 1]);
        return (1 - share) * Values[right - 1] + share * Values[right];
    }

    /// <summary>The exponent of the power law that leads to a point from the one before. Null if a plain straight line does.</summary>
    public double? Exponent(int point) => IsLogLog && Abscissas[point - 1] > 0 && Values[point - 1] > 0 && Values[point] > 0
        ? (Portable.Log(Values[point]) - Portable.Log(Values[point - 1])) / Portable.Log(Abscissas[point] / Abscissas[point - 1])
        : null;

    /// <summary>The area under the curve, from its first point up to a limit.</summary>
    public double Area(double limit)
    {
        double area = 0;
        for (int i = 1; i < Values.Length && Abscissas[i - 1] < limit; i++)
        {
            double start = Abscissas[i - 1], end = Math.Min(Abscissas[i], limit), first = Values[i - 1], last = At(end);
            area += Exponent(i) is null ? (end - start) * (first + last) / 2 : Portable.Log(end / start) * LogarithmicMean(start * first, end * last);
        }

        return area;
    }

    /// <summary>The curve, cut short.</summary>
    public Curve Until(double x)
    {
        int last = FirstFrom(x);
        if (last == Values.Length)
            return this;
        return Abscissas[last] <= x * (1 + Coincidence)
            ? this with { Abscissas = [.. Abscissas.Take(last + 1)], Values = [.. Values.Take(last + 1)] }
            : this with { Abscissas = [.. Abscissas.Take(last), x], Values = [.. Values.Take(last), At(x)], Spacing = null };
    }

    // The mean of an exponential between two values. For close ones the formula loses its digits, and the plain mean is as good.
    private static double LogarithmicMean(double a, double b) =>
        Math.Abs(a - b) <= 1e-5 * a ? (a + b) / 2 : (a - b) / (Portable.Log(a) - Portable.Log(b));

    private int FirstFrom(double x) =>
        Array.BinarySearch(Abscissas, x * (1 - Coincidence)) is var index && index < 0 ? ~index : index;
}
