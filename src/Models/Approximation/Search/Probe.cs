namespace KernelGen.Approximation;

/// <summary>A frequency at which an approximation is compared with its target.</summary>
/// <param name="angle">ωΔt, from 0 to π.</param>
/// <param name="log">The logarithm of the target's spectrum there.</param>
/// <param name="slack">The error in that logarithm that is allowed beyond the tolerance, where nothing is promised.</param>
internal class Probe(double angle, double log, double slack)
{
    /// <summary>The angle at which the band ends. Above it, the spectrum of any recurrence flattens out.</summary>
    public const double Highest = 0.9 * Math.PI;

    public double Angle { get; } = angle;

    public double Log { get; } = log;

    public double Slack { get; } = slack;

    /// <summary>sin(Angle/2). Unlike cos(Angle), it keeps the digits of a low frequency.</summary>
    public double Sine { get; } = Portable.Sin(angle / 2);

    /// <summary>cos(Angle/2).</summary>
    public double Cosine { get; } = Portable.Cos(angle / 2);

    /// <summary>ln tan(Angle/2): a logarithmic axis towards both 0 and the Nyquist frequency.</summary>
    public double Place { get; } = PlaceOf(angle);

    public static double PlaceOf(double angle) => Portable.Log(Portable.Tan(angle / 2));

    public static double AngleOf(double place) => 2 * Portable.Atan(Portable.Exp(place));
}
