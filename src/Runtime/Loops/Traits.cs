using System.Numerics;

namespace KernelGen.Loops;

/// <summary>The numbers are part of the saved format.</summary>
internal enum TraitKind
{
    None = 0,
    Distribution = 1,
    Response = 2,
}

/// <summary>What a saved state must know of a process besides its recurrence.</summary>
internal sealed record Traits(TraitKind Kind, double[] Numbers)
{
    public static readonly Traits None = new(TraitKind.None, []);

    /// <summary>Given the function that turns a standard normal number into a sample.</summary>
    public static Traits OfDistribution(Func<double, double> quantile)
    {
        double[] points = new double[17];
        for (int k = 0; k < points.Length; k++)
            points[k] = quantile(k - 8 + 0.1);
        return new(TraitKind.Distribution, points);
    }

    public static Traits OfResponse(double decay, double implicitWeight) => new(TraitKind.Response, [decay, implicitWeight]);

    /// <summary>The first thing in which those of another process differ, or null if they are the same.</summary>
    /// <param name="other">Those of the other process.</param>
    /// <param name="tolerance">The relative error of an approximated memory, or 0.</param>
    public string? Difference(Traits other, double tolerance)
    {
        bool isDistribution = Kind == TraitKind.Distribution || other.Kind == TraitKind.Distribution;
        if (Kind != other.Kind || Numbers.Length != other.Numbers.Length)
            return isDistribution ? "distribution" : "response";

        // Another release may tabulate a quantile function a little differently.
        double Allowed(double number) => isDistribution ? 1e-5 * (Numbers.Max() - Numbers.Min()) : 1e-12 * Math.Abs(number) + tolerance;
        return Numbers.Zip(other.Numbers, (x, y) => Math.Abs(x - y) <= Allowed(x)).All(near => near) ? null
            : isDistribution ? "distribution" : "damping or memory";
    }

    /// <summary>The spectrum at an angle, from the filter's a(z) there. With a response, it is that of the process with G(V) = V.</summary>
    public double Spectrum(double innovation, Complex inverse, double angle) => Portable.Pow(
        innovation / (Kind == TraitKind.Response ? inverse - Numbers[0] * Portable.Polar(1, angle) + Numbers[1] : inverse).Modulus, 2);
}
