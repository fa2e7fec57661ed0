using KernelGen.Analysis;

namespace KernelGen.Exact;

/// <summary>The spectrum that samples of a model with σ = 1 have: its own, plus the images that sampling folds onto it.</summary>
internal sealed class AliasedSpectrum(ModelAnalysis model, double timeStep)
{
    private const int Images = 256, MostSecants = 40;

    private readonly Dictionary<double, double> _known = [];

    /// <summary>At the angle ωΔt.</summary>
    public double At(double angle)
    {
        if (_known.TryGetValue(angle, out double sum))
            return sum;
        model.Cancellation.ThrowIfCancellationRequested();
        return _known[angle] = Aliases.Sum(Spectrum, angle, Images, timeStep);

        double Spectrum(double alias)
        {
            double gain = 1 / model.Characteristic(new(0, -(alias / timeStep))).Modulus;
            return gain * gain;
        }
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
            Complex folded = Aliases.Beyond(-Complex.ImaginaryOne * rate * timeStep, Images, timeStep);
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
}
