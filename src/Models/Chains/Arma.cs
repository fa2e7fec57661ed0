using KernelGen.Discrete;

namespace KernelGen.Chains;

/// <summary>Turns the coefficients of an autoregression with a moving average into a filter.</summary>
internal static class Arma
{
    public const int MostMovingAverage = 64;

    // A longer autoregression is cheaper as a table than as a chain.
    private const int MostPoles = 64;

    /// <summary>The filter Innovation·(1 + Σ ma_r z^r)/(1 − Σ ar_r z^r), or the one of minimum phase that has its spectrum.</summary>
    /// <exception cref="ArgumentException">It can be neither a chain nor a table.</exception>
    public static LinearFilter Of(double[] ar, double[] ma, double innovation, double timeStep)
    {
        (ar, ma) = (Trimmed(ar), Trimmed(ma));
        if (ma.Length == 0)
            return Recurrence.Autoregressive(timeStep, ar, innovation);
        (ma, double gain) = OfMinimumPhase(ma);
        return ar.Length <= MostPoles && IsStable(ar) && RecurrenceRoots.Factors(ar) is { } roots && roots.All(root => root.Modulus < 1)
            ? AsChain(roots, ma, gain * innovation, timeStep)
            : Recurrence.Autoregressive(timeStep, AsTable(ar, ma), gain * innovation);
    }

    private static double[] Trimmed(double[] coefficients) => [.. coefficients.Take(Array.FindLastIndex(coefficients, value => value != 0) + 1)];

    private static bool IsStable(double[] taps) => StepDown.Solve(Recurrence.Autoregressive(1, taps, 1), CancellationToken.None) is not null;

    // A factor 1 − p·z has the spectrum of |p|·(1 − z/p̄). Only with |p| ≤ 1 can the noise be told from the samples.
    private static (double[] Ma, double Gain) OfMinimumPhase(double[] ma)
    {
        double[] taps = [.. ma.Select(value => -value)];
        if (IsStable(taps) || RecurrenceRoots.Factors(taps) is not { } roots || roots.All(root => root.Modulus <= 1))
            return (ma, 1);
        Complex[] product = [1, .. new Complex[ma.Length]];
        double gain = 1;
        foreach (Complex root in InLejaOrder([.. roots, .. roots.Where(root => root.Imaginary != 0).Select(Complex.Conjugate)]))
        {
            double excess = Math.Max(1, root.Modulus);
            gain *= excess;
            for (int r = ma.Length; r > 0; r--)
                product[r] -= root * (1 / excess / excess) * product[r - 1];
        }

        return ([.. product.Skip(1).Select(coefficient => coefficient.Real)], gain);
    }

    // Each next root is the farthest from those before it, so that no partial product has large coefficients that must cancel later.
    private static List<Complex> InLejaOrder(List<Complex> roots)
    {
        List<Complex> taken = [];
        while (roots.Count > 0)
        {
            taken.Add(roots.OrderByDescending(root => taken.Sum(other => Portable.Log((root - other).Modulus))).First());
            roots.Remove(taken[taken.Count - 1]);
        }

        return taken;
    }

    // The chain has the poles, and enough of them at the origin to outnumber the zeros. Its weights are H(A)·B, as for a Cascade.
    private static Chain AsChain(Complex[] roots, double[] ma, double innovation, double timeStep)
    {
        Section[] poles = [.. roots.Select(root => Section.OfGap(-1, 1 - root))];
        poles = new Cascade(1, [.. poles, .. Enumerable.Repeat(Section.OfGap(-1, 1), Math.Max(0, ma.Length + 1 - poles.Sum(pole => pole.Order)))]).Poles;
        var exact = new ExactChain(poles);
        DoubleDouble[] gains = exact.Change(new DoubleDouble[exact.States], input: 1), averaged = new DoubleDouble[exact.States];
        foreach (double coefficient in Enumerable.Reverse(ma).Append(1))
            averaged = [.. exact.Advance(averaged).Select((value, k) => value + coefficient * gains[k])];
        return new(timeStep, innovation, poles, new Cascade(1, poles).Filter(exact, averaged));
    }

    // The power series of (1 − Σ ar_r z^r)/(1 + Σ ma_r z^r), as far as its terms count.
    private static double[] AsTable(double[] ar, double[] ma)
    {
        List<double> series = [1];
        for (int r = 1, negligible = 0; r <= ar.Length || negligible < ma.Length; r++)
        {
            if (r > TimeGrid.MaxSteps)
            {
                throw Require.Refuse(
                    nameof(ma),
                    $"The moving average has a root on or next to the unit circle. That needs a stationary autoregression of at most {MostPoles} coefficients, and this one is {(IsStable(ar) ? "longer" : "not stationary")}. If the two parts share that root, cancel it.");
            }

            double term = r <= ar.Length ? -ar[r - 1] : 0;
            for (int lag = 1; lag <= Math.Min(r, ma.Length); lag++)
                term -= ma[lag - 1] * series[r - lag];
            series.Add(term);
            negligible = Math.Abs(term) < Chain.UnitRoundoff / TimeGrid.MaxSteps ? negligible + 1 : 0;
        }

        return [.. series.Skip(1).Select(term => -term)];
    }
}
