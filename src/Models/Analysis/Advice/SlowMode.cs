using System.Numerics;
using KernelGen.Discrete;

namespace KernelGen.Analysis;

/// <summary>Re(Amplitude·e^(−Rate·t)): the part of a correlation that belongs to one root and its conjugate.</summary>
internal readonly record struct SlowMode(Complex Amplitude, Complex Rate)
{
    /// <summary>The residue of the spectrum at a root, for σ = 1: −1/(F′(λ)F(−λ)).</summary>
    public static SlowMode Of(CharacteristicFunction function, Complex root)
    {
        double radius = function.SmoothRadius(root);
        Complex slope = function.Terms.Length == 0 ? 1 : function.Along(root, radius, order: 1).Coefficients[1] / radius;
        Complex mirrored = Complex.Conjugate(function.Along(-Complex.Conjugate(root), 0, order: 0).Value);
        return Residue(root, slope, mirrored);
    }

    /// <summary>The mode of a recurrence with unit innovation that lies near a root, or null if none is found.</summary>
    public static SlowMode? Of(Recurrence recurrence, Complex root)
    {
        Complex rate = root * recurrence.TimeStep;
        for (int i = 0; i < 20; i++)
        {
            (Complex value, Complex slope) = Characteristic(recurrence, rate);
            Complex step = value / slope;
            rate -= root.Imaginary == 0 ? step.Real : step;
            if (rate.Real > 0 && step.Magnitude <= 1e-5 * rate.Real + 1e-14 * rate.Magnitude)
                return Residue(rate / recurrence.TimeStep, slope, Characteristic(recurrence, -rate).Value);
        }

        return null;
    }

    public double At(double time) => (Amplitude * Complex.Exp(-Rate * time)).Real;

    private static SlowMode Residue(Complex root, Complex slope, Complex mirrored) =>
        new((root.Imaginary == 0 ? -1 : -2) / slope / mirrored, root);

    // Σ f_r e^(rate·r) − 1 and its slope. It is taken from its value at 0, to keep its digits at a tiny rate.
    private static (Complex Value, Complex Slope) Characteristic(Recurrence recurrence, Complex rate)
    {
        Complex value = -Transfer.At(recurrence, 0), slope = 0, first = rate * Numerics.Phi.First(-rate), growth = 0;
        for (int r = 1; r <= recurrence.Order; r++)
        {
            growth += first * (1 + growth);
            value += recurrence.Finite[r - 1] * growth;
            slope += recurrence.Finite[r - 1] * r * (1 + growth);
        }

        Complex z = 1 + first;
        foreach (Tail pole in Transfer.Poles(recurrence))
        {
            Complex sum = Transfer.Geometric(pole.Ratio, -first);
            value += pole.Weight * sum * first * (1 + z + pole.Ratio / (1 - pole.Ratio));
            slope += pole.Weight * z * z * sum * (2 + pole.Ratio * z * sum);
        }

        return (value, slope);
    }
}
