using System.Numerics;

namespace KernelGen.Terms;

/// <summary>amplitude/(pole − λ), the transform of amplitude·e^(−pole·t).</summary>
internal sealed class PoleTerm(double amplitude, Complex pole) : Term
{
    public double Amplitude => amplitude;

    public Complex Pole => pole;

    public override double Depth => 0;

    public override void AddTo(Expansion expansion)
    {
        Complex gap = pole - expansion.Centre;
        double distance = gap.Magnitude;
        if (!(2 * expansion.Radius < distance))
        {
            expansion.AddBound(Math.Abs(amplitude) / Expansion.Clearance(gap, expansion.Half));
            return;
        }

        Complex value = amplitude / gap, ratio = expansion.Half / gap;
        expansion.Size += Expansion.Norm(value) * (1 + expansion.Distance / distance);
        for (int k = 0; k <= expansion.Order; k++, value *= ratio)
            expansion.Coefficients[k] += value;
        expansion.Error += 2 * Expansion.Norm(value);
    }

    public override double Bound(double right, double bottom) =>
        Math.Abs(amplitude) / new Complex(Math.Max(pole.Real - right, 0), Math.Max(bottom - pole.Imaginary, 0)).Magnitude;
}
