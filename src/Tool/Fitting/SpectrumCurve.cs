namespace KernelGen.Tool.Fitting;

/// <summary>A positive spectrum as points that straight lines can join, and the Allan deviation that follows from them.</summary>
internal static class SpectrumCurve
{
    private const double Tolerance = 5e-4, FirstRatio = 1.05;
    private const int MostPoints = 50_000;

    // Over so many radians of its sine, the Allan filter is followed. Beyond them sin⁴ is replaced by its mean.
    private const double Followed = 300 * Math.PI, Pace = 0.1;

    public static Curve Of(Func<double, double> spectrum, double lowest, double highest)
    {
        int count = (int)Math.Ceiling(Math.Log(highest / lowest) / Math.Log(FirstRatio));
        double[] first = [.. Enumerable.Range(0, count).Select(i => lowest * Math.Pow(highest / lowest, (double)i / count)), highest];
        var points = new SortedDictionary<double, double>(first.ToDictionary(x => x, spectrum));

        // Breadth first, so that the limit on points is felt everywhere alike.
        var cells = new Queue<(double Left, double Right)>(first.Zip(first.Skip(1)));
        while (points.Count < MostPoints && cells.TryDequeue(out (double Left, double Right) cell))
        {
            double middle = (cell.Left + cell.Right) / 2, value = spectrum(middle);
            bool isStraight = Math.Abs((points[cell.Left] + points[cell.Right]) / 2 - value) <= Tolerance * value;
            if (isStraight || cell.Right - cell.Left < 1e-11 * middle)
                continue;
            points[middle] = value;
            cells.Enqueue((cell.Left, middle));
            cells.Enqueue((middle, cell.Right));
        }

        return new([.. points.Keys], [.. points.Values], null);
    }

    /// <summary>The root of (2/π)∫S(θ)·sin⁴(mθ/2)/(m·sin(θ/2))² dθ, for a spectrum over the angle θ up to π.</summary>
    public static double AllanDeviation(Curve spectrum, int steps)
    {
        IEnumerable<double> even = Enumerable.Range(1, (int)(Followed / Pace)).Select(i => 2 * i * Pace / steps);
        double[] angles = [.. spectrum.Abscissas.Concat(even.Where(angle => angle > spectrum.Abscissas[0] && angle < spectrum.End)).Order()];
        double sum = 0;
        for (int i = 1; i < angles.Length; i++)
        {
            double angle = (angles[i - 1] + angles[i]) / 2, phase = steps * angle / 2;
            double gain = (phase < Followed ? Math.Pow(Math.Sin(phase), 4) : 0.375) / Math.Pow(steps * Math.Sin(angle / 2), 2);
            sum += spectrum.At(angle) * gain * (angles[i] - angles[i - 1]);
        }

        return Math.Sqrt(2 * sum / Math.PI);
    }
}
