namespace KernelGen.Numerics;

/// <summary>Points joined by straight lines. There is at least one.</summary>
/// <param name="Abscissas">Rising.</param>
/// <param name="Values">Finite.</param>
/// <param name="Spacing">Not null when the abscissas are 0, spacing, 2·spacing and so on.</param>
internal sealed record Curve(double[] Abscissas, double[] Values, double? Spacing)
{
    // Abscissas this close are the same point, reached by two roundings.
    private const double Coincidence = 1e-13;

    public double End => Abscissas[Abscissas.Length - 1];

    public static Curve Even(double[] values, double spacing) =>
        new([.. values.Select((_, i) => i * spacing)], values, spacing);

    /// <summary>The value at a point between the first and the last.</summary>
    public double At(double x)
    {
        int right = Math.Min(FirstFrom(x), Values.Length - 1);
        if (right == 0 || Abscissas[right] <= x * (1 + Coincidence))
            return Values[right];
        double share = (x - Abscissas[right - 1]) / (Abscissas[right] - Abscissas[right - 1]);
        return (1 - share) * Values[right - 1] + share * Values[right];
    }

    /// <summary>The curve, cut short.</summary>
    public Curve Until(double x)
    {
        int last = FirstFrom(x);
        if (last == Values.Length)
            return this;
        return Abscissas[last] <= x * (1 + Coincidence)
            ? new([.. Abscissas.Take(last + 1)], [.. Values.Take(last + 1)], Spacing)
            : new([.. Abscissas.Take(last), x], [.. Values.Take(last), At(x)], null);
    }

    private int FirstFrom(double x) =>
        Array.BinarySearch(Abscissas, x * (1 - Coincidence)) is var index && index < 0 ? ~index : index;
}
