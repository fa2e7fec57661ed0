namespace KernelGen.Approximation;

/// <summary>Noises as engineers give them, one-sided and per hertz, turned into the two-sided S(ω) = G(ω/2π)/2.</summary>
internal static class NoiseSpectra
{
    /// <summary>The steepest power law, rising or falling.</summary>
    public const int MostExponent = 6;

    /// <summary>G(f) = level/f^exponent.</summary>
    public static Func<double, double> PowerLaw(double exponent, double level) =>
        omega => level / 2 * Portable.Pow(omega / (2 * Math.PI), -exponent);

    /// <summary>G(f) = 2N² + B²/(πf) + K²/(2π²f²), with the terms of IEEE 952.</summary>
    public static Func<double, double> Sensor(double density, double biasInstability, double randomWalk) =>
        omega => density * density + biasInstability * (biasInstability / omega) + randomWalk / omega * (randomWalk / omega);
}
