namespace KernelGen.Discrete;

/// <summary>Finds order 1 of a <see cref="Lattice"/>, once the step-down has removed the higher orders.</summary>
/// <remarks>
/// The weights of the tails cannot be carried through the step-down, which divides them by their ratio at every
/// order. Values of a and b on the unit circle can, so the weights are fitted to those. The fit yields 1 − f₁ itself,
/// and with it the variance of a very persistent process, to full relative precision.
/// </remarks>
internal static class CoreSolver
{
    /// <summary>The law of the core, or null if the core is not stationary.</summary>
    /// <param name="recurrence">The recurrence.</param>
    /// <param name="reflections">φ₂ and up.</param>
    /// <param name="variance">The variance of e₁.</param>
    /// <param name="gain">b₁(0).</param>
    /// <param name="cancellation">Ends the work early.</param>
    public static CoreLaw? Solve(
        Recurrence recurrence, double[] reflections, double variance, double gain, CancellationToken cancellation)
    {
        // With nothing to remove, the recurrence is its own core.
        bool reduced = recurrence.Order > 1;
        var cascade = new TailCascade(recurrence.Tails, chained: reduced);
        List<Complex[]> rows = [];
        foreach (double omega in Frequencies(recurrence.Tails))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(Row(recurrence, cascade, reflections, gain, omega));
        }

        double[] Column(int j) => [.. rows.SelectMany<Complex[], double>(row => [row[j].Real, row[j].Imaginary])];

        int size = 1 + recurrence.States;
        double[][] basis = [.. Enumerable.Range(0, size).Select(Column)];
        double[] Fit(int j) => LeastSquares.Solve(basis, Column(j), cancellation).Solution;
        double[] Unit(int i) => Vectors.Unit(size, i);

        double[] forward = reduced ? Fit(size) : [recurrence.Finite[0], .. recurrence.Step.Weights.Skip(1).Take(size - 1)];
        var step = new DoubleDouble[size, size];
        for (int j = 0; j < size; j++)
        {
            double[] column = Unit(j);
            cascade.Push(column.AsSpan(1), column[0]);
            for (int i = 0; i < size; i++)
                step[i, j] = i == 0 ? forward[j] : column[i];
        }

        if (reduced)
            step[0, 0] += 1;
        return Lyapunov.Factor(step, variance, cancellation) is not { } factor ? null : new(
            factor,
            [.. step.Cast<DoubleDouble>().Select(entry => entry.High)],
            [.. Enumerable.Range(0, size).SelectMany(i => reduced && i > 0 ? Fit(size + 1 + i) : Unit(i))],
            Fit(size + 1),
            gain);
    }

    // Where the fit is made. A tail's response is a peak of width 1 − |ratio| at its own frequency, so the points crowd
    // there. Each tail shifts its points a little, so that tails with like ratios do not repeat them.
    private static IEnumerable<double> Frequencies(Tail[] tails)
    {
        yield return 0;
        for (int i = 0; i < tails.Length; i++)
        {
            double centre = Math.Abs(tails[i].Ratio.Argument), width = Math.Max(1 - tails[i].Ratio.Modulus, 1e-16);
            double shift = (i + 0.3) / tails.Length;
            for (int k = -2; k < 2; k++)
                yield return centre + width * Portable.Tan((k + shift) * Math.PI / 4);
            for (double offset = width * Portable.Pow(16, shift); offset < 3; offset *= 16)
                yield return centre + offset;
        }
    }

    // The core's members as functions of z, then what is fitted with them: (1 − z) − a₁, b₁ − gain·a₁ and the
    // tails' own states. All are relative to the size of a₁.
    private static Complex[] Row(
        Recurrence recurrence, TailCascade cascade, double[] reflections, double gain, double omega)
    {
        Complex u = Transfer.OneMinusExp(new(0, omega)), z = 1 - u;
        Complex a = Transfer.At(recurrence, new(0, omega));
        Complex b = Complex.Conjugate(a) * (1 - Transfer.OneMinusExp(new(0, omega * recurrence.Order)));
        foreach (Tail pole in Transfer.Poles(recurrence))
            b *= Transfer.AllPass(pole.Ratio, u);
        for (int i = reflections.Length - 1; i >= 0; i--)
        {
            double phi = reflections[i];
            a = ((1 + phi) * a + phi * (b - a)) / ((1 - phi) * (1 + phi));
            b = omega == 0 ? a : b + phi * a;
            b -= b * Complex.Conjugate(u);
        }

        Complex[] row =
            [z, .. cascade.At(u), u - a, b - gain * a, .. new TailCascade(recurrence.Tails, chained: false).At(u)];
        return [.. row.Select(entry => entry / a.Modulus)];
    }
}
