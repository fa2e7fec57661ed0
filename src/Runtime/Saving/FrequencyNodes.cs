using KernelGen.Discrete;

namespace KernelGen.Saving;

/// <summary>A rough rule for integrals over the angle ωΔt, whose points crowd wherever some filters have detail.</summary>
internal static class FrequencyNodes
{
    private const double Lowest = 1e-15, Ratio = 1.2;

    /// <summary>Rising angles from 0 to π, with weights that add up to 1.</summary>
    /// <param name="evenPoints">How many evenly spaced points to add.</param>
    /// <param name="filters">Each state of these gets points across its own resonance.</param>
    public static (double Angle, double Weight)[] For(int evenPoints, params LinearFilter[] filters)
    {
        List<double> angles = [.. Enumerable.Range(0, evenPoints).Select(i => Math.PI * (i + 0.5) / evenPoints)];
        for (double angle = Lowest; angle < Math.PI; angle *= Ratio)
            angles.Add(angle);
        foreach ((double centre, double width) in filters.SelectMany(filter => filter.Resonances).Where(peak => peak.Width < peak.Angle))
        {
            for (double offset = Math.Max(width, Lowest) / 4; offset < centre / 2; offset *= 2)
                angles.AddRange([centre - offset, centre + offset]);
        }

        return Trapezoid.Nodes([.. angles.Where(angle => angle < Math.PI).Distinct().OrderBy(angle => angle)], 0, Math.PI, scale: 1 / Math.PI);
    }
}
