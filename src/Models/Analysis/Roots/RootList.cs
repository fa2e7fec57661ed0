using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>The roots found so far, slowest first.</summary>
internal sealed class RootList(CharacteristicFunction function, int wanted)
{
    private readonly List<Complex> _roots = [];

    /// <summary>A root to the right of this decays no more slowly, to rounding, than the wanted ones found so far.</summary>
    public double Cutoff { get; private set; } = double.PositiveInfinity;

    public Complex[] Slowest => [.. _roots.Take(wanted)];

    /// <summary>
    /// A real part that is zero to rounding becomes zero. Real parts that agree to rounding become equal, and such
    /// roots are listed by frequency.
    /// </summary>
    public void Add(Complex root, int multiplicity)
    {
        double error = function.Resolution(root) / 2;
        double tie = multiplicity == 1 ? error : 8 * Expansion.Epsilon * root.Modulus;
        if (Math.Abs(root.Real) <= error)
            root = new(0, root.Imaginary);
        int index = _roots.FindLastIndex(other => other.Real <= root.Real + tie) + 1;
        if (index > 0 && _roots[index - 1].Real >= root.Real - tie)
            root = new(_roots[index - 1].Real, root.Imaginary);
        while (index > 0 && _roots[index - 1].Real == root.Real && _roots[index - 1].Imaginary > root.Imaginary)
            index--;
        _roots.InsertRange(index, Enumerable.Repeat(root, multiplicity));
        if (_roots.Count >= wanted && index < wanted)
            Cutoff = _roots[wanted - 1].Real - 4 * function.Resolution(_roots[wanted - 1]);
    }
}
