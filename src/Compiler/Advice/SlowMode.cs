using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Terms;

namespace KernelGen.Compiler;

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
    public static SlowMode? Of(Recurrence recurrence, Complex root, CancellationToken cancellation)
    {
        Complex rate = root * recurrence.TimeStep;
        for (int i = 0; i < 20; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex slope = Transfer.Slope(recurrence, rate), step = Transfer.At(recurrence, rate) / slope;
            rate -= root.Imaginary == 0 ? step.Real : step;
            if (rate.Real > 0 && step.Modulus <= 1e-5 * rate.Real + 1e-14 * rate.Modulus)
                return Residue(rate / recurrence.TimeStep, slope, Transfer.At(recurrence, -rate));
        }

        return null;
    }

    public double At(double time) => (Amplitude * Portable.Exp(-Rate * time)).Real;

    private static SlowMode Residue(Complex root, Complex slope, Complex mirrored) =>
        new((root.Imaginary == 0 ? -1 : -2) / slope / mirrored, root);
}
