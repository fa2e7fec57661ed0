using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// Finds the factor at which the slowest root stops being real: two real roots meet, or a complex pair overtakes one.
/// It is the first such factor seen from the end of the interval where a real root reaches zero.
/// </summary>
internal sealed class OscillationSearch(CharacteristicFunction function)
{
    private readonly double _workPerFactor = function.Work.Units;

    public double? Find(StationaryInterval interval)
    {
        if (function.Terms.Length == 0)
            return null;
        (double start, double end) = (interval.Lower.Factor, interval.Upper.Factor);
        if (double.IsInfinity(start) || HasRootAtZero(end))
            (start, end) = (end, start);
        if (double.IsInfinity(start))
            return null;

        (double factor, bool oscillates) = (start, !HasRootAtZero(start));
        foreach (double next in Probes(start, end))
        {
            if (Oscillates(next) != oscillates)
                return oscillates ? Bisect(next, factor) : Bisect(factor, next);
            factor = next;
        }

        return oscillates || double.IsInfinity(end) ? null : Bisect(factor, end);
    }

    private bool HasRootAtZero(double factor) =>
        Math.Abs(factor * function.Memory(0, 0, order: 0).Value.Real + function.Damping)
        <= 1e-12 * Math.Abs(function.Damping);

    private IEnumerable<double> Probes(double start, double end)
    {
        if (!double.IsInfinity(end))
            return Enumerable.Range(1, 12).Select(i => start + (end - start) * (i / 13.01));

        // Try factors far to both sides of those at which |M| equals the model's rates, at low and high frequency.
        double rate = Math.Max(function.Scale, function.PoleRadius);
        double least = Portable.Log(Math.Max(Math.Abs(start), function.Scale / function.MemoryBound(0, 0))) - 11;
        double most = Portable.Log(rate / function.MemoryBound(0, 2 * rate)) + (function.Depth > 0 ? 11 : 22);
        return Enumerable.Range(0, 48)
            .Select(i => start + Math.Sign(end) * Portable.Exp(least + Math.Max(most - least, 22) * i / 47))
            .Where(Require.IsFinite);
    }

    private double Bisect(double real, double complex)
    {
        // At the factor 0 the roots beside the poles vanish, and those of a delay leave for infinity.
        double tiny = 1e-13 * Math.Min(Math.Abs(complex), Math.Abs(real)), side = Math.Sign(complex - real);
        if (real * side < 0 && complex * side > 0)
        {
            if (Oscillates(-side * tiny))
                complex = -side * tiny;
            else if (Oscillates(side * tiny))
                return DoubleRoot(-side * tiny, side * tiny) ?? 0;
            else
                real = side * tiny;
        }

        for (int i = 0; i < 100 && Math.Abs(complex - real) > 1e-11 * Math.Abs(complex); i++)
        {
            bool close = Math.Abs(complex - real) < 1e-5 * Math.Abs(complex);
            if (close && i % 4 == 0 && DoubleRoot(real, complex) is double factor)
                return factor;
            double middle = Math.Sign(real) * Math.Sign(complex) > 0
                ? Math.Sign(real) * Math.Sqrt(Math.Abs(real)) * Math.Sqrt(Math.Abs(complex))
                : real / 2 + complex / 2;
            (real, complex) = Oscillates(middle) ? (real, middle) : (middle, complex);
        }

        return real / 2 + complex / 2;
    }

    // The factor between these two at which real roots meet, or null. Newton's method solves x − ν = M/M′ for them.
    private double? DoubleRoot(double real, double complex)
    {
        SetFactor(real);
        double x = new RootSearch(function, 1).Run()[0].Real;
        for (int i = 0; i < 12 && Math.Abs(x) * function.Depth < 650; i++)
        {
            double radius = function.SmoothRadius(x);
            Complex[] m = function.Memory(x, radius).Coefficients;
            double ratio = m[0].Real / m[1].Real, factor = (x - function.Damping) / m[0].Real;
            double step = (x - function.Damping - radius * ratio) / (2 * ratio * (m[2].Real / m[1].Real));
            if (Math.Abs(step) <= 1e-10 * Math.Abs(x))
                return Math.Abs(factor - (real / 2 + complex / 2)) <= 0.501 * Math.Abs(complex - real) ? factor : null;
            x -= step;
        }

        return null;
    }

    private bool Oscillates(double factor)
    {
        SetFactor(factor);
        return RootSearch.Oscillates(function);
    }

    private void SetFactor(double factor)
    {
        function.Factor = factor;
        function.Work.Units = Math.Min(function.Work.Spent + _workPerFactor, 4 * _workPerFactor);
    }
}
