using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>Tells on which side of the imaginary axis the roots are, without finding them.</summary>
internal static class Stability
{
    /// <summary>
    /// <see cref="Regime.Diverging"/> or <see cref="Regime.Marginal"/>, or null for a stationary process.
    /// </summary>
    public static Regime? Instability(CharacteristicFunction function)
    {
        if (function.Terms.Length == 0)
            return function.Damping > 0 ? null : function.Damping < 0 ? Regime.Diverging : Regime.Marginal;
        if (function.HasNoRoot(0, 0))
            return null;

        // F tends to −∞ along the negative real axis, so a positive F(0) means a negative root.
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

            // A root on the axis moves the edge only by rounding. A larger move means that F itself is all rounding.
            if (-band.Right * function.Depth > 1e-2)
                throw function.Work.Unresolved();
            if (function.HasNoRoot(band.Right, band.Top))
                return band.Right < 0 ? Regime.Marginal : null;
        }
    }
}
