namespace KernelGen.Terms;

/// <summary>A part of the memory's transform M(λ) = ∫μ(t)e^(λt)dt.</summary>
internal abstract class Term
{
    /// <summary>The latest time in its μ, and so the rate at which its phase changes with Im λ. A pole has 0.</summary>
    public abstract double Depth { get; }

    public abstract void AddTo(Expansion expansion);

    /// <summary>Its greatest magnitude where Re λ ≤ right and Im λ ≥ bottom ≥ 0.</summary>
    public abstract double Bound(double right, double bottom);

    /// <summary>Terms that add up to it. Early detail becomes a shallow term, which needs fewer samples in ω.</summary>
    public virtual IEnumerable<Term> Parts() => [this];

    /// <summary>The deltas and jumps of its μ, which are most of the transform at ω well above 1/Depth.</summary>
    public virtual IEnumerable<Echo> Echoes() => [];

    /// <summary>Bounds the part of μ above a frequency that <see cref="Echoes"/> leaves out.</summary>
    /// <returns>Its greatest height as a function of time, and the integral of its squared transform.</returns>
    public virtual (double Height, double Energy) Remainder(double frequency) => (0, 0);

    /// <summary>weight·e^exponent, also where the second factor alone is out of range.</summary>
    public static Complex Grow(double weight, Complex exponent)
    {
        double size = Grow(weight, exponent.Real);
        return size == 0 ? 0 : Portable.Polar(size, exponent.Imaginary);
    }

    /// <inheritdoc cref="Grow(double, Complex)"/>
    public static double Grow(double weight, double exponent) =>
        Math.Abs(exponent) < 700 ? weight * Portable.Exp(exponent)
        : weight == 0 ? 0
        : (weight < 0 ? -1 : 1) * Portable.Exp(exponent + Portable.Log(Math.Abs(weight)));
}

/// <summary>(Weight + Jump/λ)·e^(λ·Delay): a delta in μ, or a fall of μ by Jump.</summary>
internal readonly record struct Echo(double Delay, double Weight, double Jump);
