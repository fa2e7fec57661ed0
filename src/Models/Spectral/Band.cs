namespace KernelGen.Spectral;

/// <summary>The mean of a periodogram over neighbouring frequencies, which are in radians a step.</summary>
/// <param name="Low">The lower edge. A single frequency has both edges at itself.</param>
/// <param name="High">The upper edge.</param>
/// <param name="Freedom">Power is the spectrum times χ²/Freedom, with this many degrees of freedom.</param>
/// <param name="Power">The estimate of S(ω), for a time step of 1.</param>
internal readonly record struct Band(double Low, double High, double Freedom, double Power)
{
    public double Omega => (Low + High) / 2;

    /// <summary>This band and the one above it as one.</summary>
    public Band Join(Band above) =>
        new(Low, above.High, Freedom + above.Freedom, (Freedom * Power + above.Freedom * above.Power) / (Freedom + above.Freedom));

    /// <summary>Twice the log-likelihood that a spectrum loses against one that meets the power (Whittle, 1953).</summary>
    public double Deviance(double expected)
    {
        double ratio = Power / expected, excess = ratio - 1;
        return Freedom * (Math.Abs(excess) < 1e-4 ? excess * excess * (0.5 - excess / 3) : excess - Portable.Log(ratio));
    }

    /// <summary>
    /// The mean of 1/|χ|² while χ runs straight from x₁ + iy₁ to x₂ + iy₂: the angle between the two over their cross
    /// product. It holds also for a resonance that is narrower than a band.
    /// </summary>
    public static double MeanInverseSquare(double x1, double y1, double x2, double y2)
    {
        double dot = x1 * x2 + y1 * y2, cross = x1 * y2 - y1 * x2;
        if (Math.Abs(cross) > 0.02 * dot)
            return Portable.Atan2(cross, dot) / cross;
        double square = cross / dot * (cross / dot);
        return (1 - square * (1.0 / 3 - square / 5)) / dot;
    }

    /// <summary>Fewer bands, up to a tenth of their frequency wide, for a search. One that stands out stays apart.</summary>
    public static Band[] Coarse(Band[] bands)
    {
        List<Band> coarse = [bands[0]];
        foreach (Band band in bands.Skip(1))
        {
            Band last = coarse[coarse.Count - 1], joined = last.Join(band);
            bool differs = last.Deviance(joined.Power) + band.Deviance(joined.Power) > 16
                && Math.Abs(Portable.Log(band.Power / last.Power)) > 0.5;
            if (differs || band.High > 1.1 * last.Low)
                coarse.Add(band);
            else
                coarse[coarse.Count - 1] = joined;
        }

        return [.. coarse];
    }
}
