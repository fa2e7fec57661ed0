namespace KernelGen.Discrete;

/// <summary>The factor Π(1 − e^(−pole)·z)/Π(1 − e^(−zero)·z) of a(z), which gives a spectrum these poles and zeros.</summary>
/// <param name="poles">Decays per step, with both of a conjugate pair.</param>
/// <param name="zeros">The same, and all different. They become the tails.</param>
internal sealed class PoleZeroFactor(Complex[] poles, Complex[] zeros)
{
    private int Pairs => Math.Max(poles.Length, zeros.Length);

    /// <summary>At z = e^s.</summary>
    public Complex At(Complex s) => Scaled(1, s, without: -1);

    /// <summary>
    /// The recurrence, with unit innovation, whose a(z) is that of these coefficients times the factor. Its partial
    /// fractions are the tails, and its power series less theirs the taps.
    /// </summary>
    public Recurrence Times(double[] coefficients, double timeStep)
    {
        Tail[] tails = [.. Enumerable.Range(0, zeros.Length).Where(j => zeros[j].Imaginary >= 0).Select(j =>
        {
            Complex ratio = Portable.Exp(-zeros[j]), weight = -Scaled(Transfer.At(coefficients, zeros[j]), zeros[j], without: j) * ratio * ratio;
            return zeros[j].Imaginary > 0 ? new Tail(2 * weight, ratio) : new Tail(weight.Real, ratio.Real);
        })];

        Complex[] series = [1, .. coefficients.DefaultIfEmpty().Select(f => (Complex)(-f)), .. new Complex[Pairs - zeros.Length]];
        for (int i = 0; i < Pairs; i++)
        {
            Complex pole = i < poles.Length ? Portable.Exp(-poles[i]) : 0, zero = i < zeros.Length ? Portable.Exp(-zeros[i]) : 0, before = 1;
            for (int r = 1; r < series.Length; r++)
                (series[r], before) = (series[r] - pole * before + zero * series[r - 1], series[r]);
        }

        double[] fromTails = new Recurrence(timeStep, [], [], tails, 1, timeStep).Coefficients(series.Length - 1);
        return new(timeStep, [.. fromTails.Select((f, i) => -series[i + 1].Real - f)], [], tails, 1, timeStep);
    }

    // A value times the factor, perhaps without one zero. Poles and zeros take turns, so that the product stays in range.
    private Complex Scaled(Complex value, Complex s, int without)
    {
        for (int i = 0; i < Pairs; i++)
        {
            Complex pole = i < poles.Length ? Transfer.OneMinusExp(s - poles[i]) : 1;
            value *= pole / (i < zeros.Length && i != without ? Transfer.OneMinusExp(s - zeros[i]) : 1);
        }

        return value;
    }
}
