namespace KernelGen.Numerics;

/// <summary>The spectrum of samples, as the sum of the images that sampling folds onto one frequency.</summary>
internal static class Aliases
{
    /// <summary>Σ_k S(angle + 2πk), for a spectrum over the angle ωΔt that is 1/ω² beyond so many images on either side.</summary>
    public static double Sum(Func<double, double> spectrum, double angle, int images, double timeStep = 1)
    {
        double sum = Beyond(angle, images, timeStep).Real;
        for (int image = -images; image <= images; image++)
            sum += spectrum(angle + 2 * Math.PI * image);
        return sum;
    }

    /// <summary>The sum of 1/ω² over the further images, as an integral.</summary>
    public static Complex Beyond(Complex angle, int images, double timeStep)
    {
        double edge = 2 * Math.PI * (images + 0.5);
        return timeStep * timeStep / (2 * Math.PI) * (1 / (edge + angle) + 1 / (edge - angle));
    }
}
