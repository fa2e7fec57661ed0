namespace KernelGen;

/// <summary>The spectrum that samples of a model with σ = 1 have: its own, plus the images that sampling folds onto it.</summary>
internal sealed class AliasedSpectrum(MemoryModel model, double timeStep)
{
    // So many images are summed on either side. Beyond them the spectrum is 1/ω².
    private const int Images = 256, MostSecants = 40;

    private readonly Dictionary<double, double> _known = [];

    /// <summary>At the angle ωΔt.</summary>
    public double At(double angle)
    {
        if (_known.TryGetValue(angle, out double sum))
            return sum;
        model.Cancellation.ThrowIfCancellationRequested();
        sum = Beyond(angle).Real;
        for (int image = -Images; image <= Images; image++)
            sum += model.Spectrum((angle + 2 * Math.PI * image) / timeStep);
        return _known[angle] = sum;
    }

    /// <summary>
    /// The model's own spectrum is zero at the pole of an exponential kernel, and the images move that zero a little. This
    /// follows it by the secant method. Both are decay rates.
    /// </summary>
    public Complex ZeroNear(Complex pole)
    {
        Complex Product(Complex rate) => model.Characteristic(rate) * model.Characteristic(-rate);
        Complex Residual(Complex rate)
        {
            Complex folded = Beyond(-Complex.ImaginaryOne * rate * timeStep);
            for (int image = -Images; image <= Images; image++)
                folded += image == 0 ? 0 : 1 / Product(rate + new Complex(0, 2 * Math.PI * image / timeStep));
            Complex value = (pole - rate) * (1 + folded * Product(rate));
            return pole.Imaginary == 0 ? value.Real : value;
        }

        Complex before = pole + 2e-3 * pole.Real, zero = pole + 1e-3 * pole.Real, last = Residual(before);
        for (int i = 0; i < MostSecants && (zero - before).Modulus > 1e-11 * pole.Real; i++)
        {
            Complex value = Residual(zero), change = value * (zero - before) / (value - last);
            if (!Require.IsFinite(change.Modulus))
                break;
            (before, last, zero) = (zero, value, zero - change);
        }

        return zero;
    }

    private Complex Beyond(Complex angle)
    {
        const double Edge = 2 * Math.PI * (Images + 0.5);
        return timeStep * timeStep / (2 * Math.PI) * (1 / (Edge + angle) + 1 / (Edge - angle));
    }
}
