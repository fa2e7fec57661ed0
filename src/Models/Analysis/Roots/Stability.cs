using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>Tells on which side of the imaginary axis the roots are, without finding them.</summary>
internal static class Stability
{
    /// <summary>
    /// <see cref="Regime.Diverging"/> or <see cref="Regime.Marginal"/>, or null for a stationary process.
    /// </summary>
    public static Regime? Fault(CharacteristicFunction function)
    {
        if (function.Terms.Length == 0)
            return function.Damping > 0 ? null : function.Damping < 0 ? Regime.Diverging : Regime.Marginal;
        if (function.HasNoRoot(0, 0))
            return null;

        // F falls to −∞ along the negative real axis.
        Expansion atZero = function.Along(0, 0, order: 0);
        if (atZero.Value.Real > atZero.Rounding)
            return Regime.Diverging;

        var counter = new RootCounter(function);
        var band = new Box(function.LeftEdge(), 0, 0, 4 * function.Scale);
        for (; ; band = band with { Bottom = band.Top, Top = 2 * band.Top })
        {
            (band, int count) = counter.CountNear(band);
            if (count > 0)
                return Regime.Diverging;

            // An edge that had to give way so far was not stopped by a root, but by a phase with no digits left.
            if (-band.Right * function.Depth > 1e-2)
                throw function.Work.Unresolved();
            if (function.HasNoRoot(band.Right, band.Top))
                return band.Right < 0 ? Regime.Marginal : null;
        }
    }
}
