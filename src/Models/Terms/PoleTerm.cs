namespace KernelGen.Terms;

/// <summary>amplitude/(pole − λ), the transform of amplitude·e^(−pole·t).</summary>
internal sealed class PoleTerm(Complex amplitude, Complex pole) : Term
{
    public Complex Amplitude => amplitude;

    public Complex Pole => pole;

    public override double Depth => 0;

    public override void AddTo(Expansion expansion)
    {
        Complex offset = pole - expansion.Centre;
        double distance = offset.Modulus;
        if (!(2 * expansion.Radius < distance))
        {
            expansion.AddBound(amplitude.Modulus / Expansion.Clearance(offset, expansion.Half));
            return;
        }

        Complex value = amplitude / offset, ratio = expansion.Half / offset;
        expansion.Size += Portable.Norm(value) * (1 + expansion.Distance / distance);
        for (int k = 0; k <= expansion.Order; k++, value *= ratio)
            expansion.Coefficients[k] += value;
        expansion.Error += 2 * Portable.Norm(value);
    }

    public override double Bound(double right, double bottom) => amplitude.Modulus
        / new Complex(Math.Max(pole.Real - right, 0), Math.Max(bottom - pole.Imaginary, 0)).Modulus;
}
