namespace KernelGen.Tables;

/// <summary>The grid Start + i·Step that rising, rounded abscissas were taken from.</summary>
internal readonly record struct EvenGrid(double Start, double Step)
{
    private const int FewestFinePoints = 8;

    /// <summary>Relative errors of one double, of a running sum of doubles, and of a float.</summary>
    private static readonly double[] Noises = [4e-16, 1e-11, 2e-7];

    /// <summary>The grid, or null if the points are uneven by more than their digits explain.</summary>
    /// <param name="points">The abscissas as written.</param>
    /// <param name="digits">How finely they were written.</param>
    /// <param name="expected">A step whose multiples are preferred where they agree with the points.</param>
    public static EvenGrid? Find(ReadOnlySpan<double> points, Digits digits, double? expected = null)
    {
        if (points.Length < 2)
            return null;
        double last = points[points.Length - 1];
        double rough = (last - points[0]) / (points.Length - 1);
        if (!(rough > 0 && rough <= double.MaxValue))
            return null;

        EvenGrid? exact = null;
        foreach (double noise in Noises)
            exact ??= Fit(points, rough, noise, null);

        // Digits as coarse as the step explain anything: 0, 1, 3, 4 is no rounded grid, and 0, 0.1, 0.2 has no step of 0.11.
        double coarseness = digits.Unit(Math.Max(Math.Abs(last), Math.Abs(points[0]))) / rough;
        if (expected is > 0 and double unit)
        {
            var grid = new EvenGrid(Math.Round(points[0] / unit) * unit, Math.Round(rough / unit) * unit);
            if (grid.Step > 0 && grid.Holds(points, coarseness < (exact is null ? 0.7 : 0.04) ? digits : null))
                return grid;
        }

        return exact ?? (coarseness < 0.34 ? Fit(points, rough, Noises[1], digits) : null);
    }

    /// <summary>
    /// The grid of points with a fixed number of significant digits, which get coarser as they grow. The first points must
    /// show the grid, and the others keep to it within their digits.
    /// </summary>
    public static EvenGrid? FindOutgrowingDigits(ReadOnlySpan<double> points, Digits digits)
    {
        double rough = (points[points.Length - 1] - points[0]) / (points.Length - 1);
        int fine = points.Length;
        while (fine >= FewestFinePoints && digits.Unit(points[fine - 1]) > Math.Max(digits.Unit(0), rough / 3))
            fine /= 2;
        return fine >= FewestFinePoints && fine < points.Length && Find(points.Slice(0, fine), digits) is not null
            ? Fit(points, rough, Noises[1], digits)
            : null;
    }

    /// <summary>The number with the fewest digits, in itself or in its reciprocal (1/30), between two bounds.</summary>
    public static double Simplest(double least, double most)
    {
        double middle = least + (most - least) / 2;
        for (int digits = 1; digits <= 15; digits++)
        {
            foreach (double candidate in (double[])[DecimalNumbers.ToDigits(middle, digits), 1 / DecimalNumbers.ToDigits(1 / middle, digits)])
            {
                if (candidate >= least && candidate <= most)
                    return candidate;
            }
        }

        return middle;
    }

    private static EvenGrid? Fit(ReadOnlySpan<double> points, double rough, double noise, Digits? digits)
    {
        // A grid through zero is tried first, since its start is then known exactly. Far from zero, some such
        // grid fits by chance.
        double offset = Math.Round(points[0] / rough);
        if (Math.Abs(offset) <= 100 && StepFrom(points, 0, offset, 0, rough, noise, digits) is double step)
            return new EvenGrid(offset * step, step);
        double doubt = points[0] == 0 ? 0 : Tolerance(points[0], rough, noise, digits);
        return StepFrom(points, points[0], 0, doubt, rough, noise, digits) is double free
            ? new EvenGrid(points[0], free)
            : null;
    }

    /// <summary>Each point bounds the step in origin + (offset + i)·step from both sides.</summary>
    private static double? StepFrom(
        ReadOnlySpan<double> points, double origin, double offset, double doubt, double rough, double noise, Digits? digits)
    {
        double least = rough / 2, most = rough * 2;
        for (int i = 0; i < points.Length; i++)
        {
            double steps = offset + i, distance = points[i] - origin;
            double tolerance = doubt + Tolerance(points[i], rough, noise, digits);
            if (steps != 0)
            {
                least = Math.Max(least, distance / steps - tolerance / Math.Abs(steps));
                most = Math.Min(most, distance / steps + tolerance / Math.Abs(steps));
            }

            if (steps == 0 ? Math.Abs(distance) > tolerance : !(least <= most))
                return null;
        }

        return Simplest(least, most);
    }

    private static double Tolerance(double point, double step, double noise, Digits? digits) =>
        Noises[0] * Math.Abs(point) + Math.Min(noise * Math.Abs(point), step / 100) + (digits?.Unit(point) ?? 0) / 2;

    private bool Holds(ReadOnlySpan<double> points, Digits? digits)
    {
        for (int i = 0; i < points.Length; i++)
        {
            if (!(Math.Abs(points[i] - (Start + i * Step)) <= Tolerance(points[i], Step, Noises[2], digits)))
                return false;
        }

        return true;
    }
}
