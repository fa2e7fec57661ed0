namespace KernelGen.Approximation;

/// <summary>Where an approximation is worst.</summary>
/// <param name="Index">The probe.</param>
/// <param name="HalfWidth">Half of the stretch of <see cref="Probe.Place"/> over which the error is half as large or more.</param>
internal readonly record struct Peak(int Index, double HalfWidth)
{
    /// <summary>The highest peak of one value for each probe.</summary>
    public static Peak Of(Probe[] probes, double[] values)
    {
        int top = 0;
        for (int i = 1; i < probes.Length; i++)
            top = Math.Abs(values[i]) > Math.Abs(values[top]) ? i : top;
        int left = top, right = top;
        while (left > 0 && values[left] / values[top] > 0.5)
            left--;
        while (right < probes.Length - 1 && values[right] / values[top] > 0.5)
            right++;
        return new(top, Math.Max((probes[right].Place - probes[left].Place) / 2, 1e-12));
    }
}
