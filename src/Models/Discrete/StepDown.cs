namespace KernelGen.Discrete;

/// <summary>
/// The Schur–Cohn step-down, which tells whether a recurrence is stationary and gives its <see cref="Lattice"/>.
/// </summary>
/// <remarks>
/// It works on the power series of a(z) = 1 − Σ f_r z^r and of its mirror b(z) = z^Order B(z) a(1/z), where B is the
/// all-pass function with the poles of the tails. The tails are never put over a common denominator: at a short
/// time step the roots of that polynomial crowd around 1, and its coefficients would lose every digit of them.
/// </remarks>
internal static class StepDown
{
    // Smaller reflections change nothing, and would fill the series with slow subnormal numbers.
    private const double Negligible = 1e-30;

    /// <summary>The lattice, or null if the recurrence is not stationary.</summary>
    public static Lattice? Solve(Recurrence recurrence, CancellationToken cancellation)
    {
        if (!Transfer.IsPositiveAtOne(recurrence))
            return null;

        int order = recurrence.Order;
        double[] a = [1, .. recurrence.Coefficients(order).Select(f => -f)];
        double[] b = Mirror(recurrence, a, cancellation);
        double[] reflections = new double[order - 1];
        double variance = 1;
        for (int k = order; k > 1; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            double reflection = -b[order - k] / a[0];
            if (!(Math.Abs(reflection) < 1))
                return null;
            if (Math.Abs(reflection) < Negligible)
                continue;
            reflections[k - 2] = reflection;
            double scale = 1 / ((1 - reflection) * (1 + reflection));
            variance *= scale;
            LowerOrder(a.AsSpan(0, k), b.AsSpan(order - k, k), reflection, reflection * scale);
        }

        CoreLaw? core = CoreSolver.Solve(recurrence, reflections, variance, b[order - 1] / a[0], cancellation);
        return core is null ? null : new Lattice(reflections, core);
    }

    // (a + φb, b + φa)/(1 − φ²). Treating a and b alike keeps them exact mirrors when there are no tails, and adding a
    // change keeps a₀ at exactly 1. Without either, the law of a smooth process loses digits.
    private static void LowerOrder(Span<double> a, Span<double> b, double reflection, double gain)
    {
        Span<Vector<double>> forward = Vectors.Whole(a), backward = Vectors.Whole(b).Slice(0, forward.Length);
        Vector<double> phi = new(reflection), factor = new(gain);
        for (int i = 0; i < forward.Length; i++)
        {
            Vector<double> x = forward[i], y = backward[i];
            forward[i] = x + factor * (y + phi * x);
            backward[i] = y + factor * (x + phi * y);
        }

        for (int i = forward.Length * Vector<double>.Count; i < a.Length; i++)
            (a[i], b[i]) = (a[i] + gain * (b[i] + reflection * a[i]), b[i] + gain * (a[i] + reflection * b[i]));
    }

    // Sends the reversed series through one all-pass section for each pole. Before the reversed series come the
    // tails, as sums of geometric sequences, and a section only multiplies each of those by its gain at that ratio.
    private static double[] Mirror(Recurrence recurrence, double[] a, CancellationToken cancellation)
    {
        Complex[] series = [.. Enumerable.Reverse(a).Select(term => (Complex)term)];
        Tail[] poles = Transfer.Poles(recurrence);
        Complex[] earlier = [.. poles.Select(pole => -pole.Weight * Power(pole.Ratio, recurrence.Order - 1))];
        foreach (Tail pole in poles)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex input = 0, output = 0;
            for (int j = 0; j < poles.Length; j++)
            {
                input += earlier[j];
                earlier[j] *= Transfer.AllPass(pole.Ratio, 1 - poles[j].Ratio);
                output += earlier[j];
            }

            for (int n = 0; n < series.Length; n++)
            {
                output = pole.Ratio * output + input - Complex.Conjugate(pole.Ratio) * series[n];
                input = series[n];
                series[n] = output;
            }
        }

        return [.. series.Select(term => term.Real)];
    }

    private static Complex Power(Complex ratio, int exponent) =>
        Enumerable.Repeat(ratio, exponent).Aggregate(Complex.One, Complex.Multiply);
}
