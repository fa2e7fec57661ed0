namespace KernelGen.Approximation;

/// <summary>Looks for lines in a function that are too narrow for the probes of a <c>FrequencyScan</c> to meet by themselves.</summary>
internal static class NarrowLines
{
    // A step is this share of the frequency, but no less than a share of 2π/depth.
    private const double Spacing = 2e-4, LeastStep = 0.1;

    // The least bend of the logarithm that counts, and how many of the sharpest are kept.
    private const double LeastBend = 1e-3;
    private const int MostLines = 1024;

    /// <summary>The angles at which the spectrum bends sharply, and either turns or bends more than on both sides.</summary>
    public static double[] Find(SpectralPart part, CancellationToken cancellation)
    {
        var coarse = new Coarse(LeastBend);
        List<(double Angle, double Log)> points = [];
        for (double angle = part.Lowest; angle < Math.PI; angle += Math.Max(Spacing * angle, LeastStep * part.Lowest))
        {
            cancellation.ThrowIfCancellationRequested();
            points.Add((angle, Portable.Log(Math.Max(coarse.Of(part.Spectrum(angle)), 1e-300))));
        }

        double Bend(int i) => i < 1 || i > points.Count - 2 ? 0 : Math.Abs(points[i - 1].Log - 2 * points[i].Log + points[i + 1].Log);
        bool Turns(int i) => (points[i].Log - points[i - 1].Log) * (points[i + 1].Log - points[i].Log) <= 0;
        return
        [
            .. Enumerable.Range(2, Math.Max(points.Count - 4, 0))
                .Where(i => Bend(i) is > LeastBend and var bend && (Turns(i) || bend >= Math.Max(Bend(i - 1), Bend(i + 1))))
                .OrderByDescending(Bend).Take(MostLines).SelectMany(i => points.GetRange(i - 1, 3)).Select(point => point.Angle),
        ];
    }
}
