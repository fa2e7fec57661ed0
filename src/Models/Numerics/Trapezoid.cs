namespace KernelGen.Numerics;

/// <summary>The trapezoid rule on uneven points.</summary>
internal static class Trapezoid
{
    /// <summary>Each of some rising points with the length of the stretch that is nearest to it, between two ends and times a scale.</summary>
    public static (double Point, double Weight)[] Nodes(double[] points, double from, double to, double scale) =>
    [
        .. points.Select((point, i) =>
            (point, scale * ((i + 1 < points.Length ? (point + points[i + 1]) / 2 : to) - (i > 0 ? (points[i - 1] + point) / 2 : from)))),
    ];
}
