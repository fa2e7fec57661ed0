using KernelGen.Analysis;
using KernelGen.Kernels;
using KernelGen.Spectral;

namespace KernelGen.Fitting;

/// <summary>Where a search ended, and the deviance that is left there.</summary>
internal sealed record MemoryPoint(MemorySpace Space, double[] Point, double Deviance)
{
    public SampledSpectrum Spectrum => Space.Spectrum(Point);
}

/// <summary>The parameters of a continuous model as numbers of about 1, for a search. Time is in steps.</summary>
/// <remarks>
/// A point is ν, ln σ², the variance of the noise, and with a kernel its size and the logarithm of its time. Without a
/// kernel ν is positive and is held as its logarithm. With one, ν and the size have either sign, and are held as asinh.
/// </remarks>
/// <param name="Length">The length of the series.</param>
/// <param name="TopPower">The power near the Nyquist frequency, which is the unit of the noise's variance.</param>
/// <param name="Family">The kind of kernel, if there is one.</param>
/// <param name="Time">The kernel's time at the start of the search, which is the unit of ν and of the kernel's size.</param>
internal sealed record MemorySpace(int Length, double TopPower, KernelFamily? Family = null, double Time = 1)
{
    private const double FastestRate = 10, ShortestTime = 0.25;

    /// <summary>The greatest variance of the noise, in its unit.</summary>
    public double MostNoise { get; init; } = 100;

    public double LongestTime => Length / 4.0;

    /// <summary>The points that a search may take.</summary>
    public BoxedSquares Box
    {
        get
        {
            double most = Portable.Asinh(FastestRate * Time);
            return Family is null
                ? new([Portable.Log(0.1 / Length), -600, 0], [Portable.Log(FastestRate), 600, MostNoise])
                : new([-most, -600, 0, -2 * most, Portable.Log(ShortestTime)], [most, 600, MostNoise, 2 * most, Portable.Log(LongestTime)]) { Allows = IsStationary };
        }
    }

    /// <summary>Whether the kernel has a strength and a length. If not, it has an amplitude and a rate.</summary>
    private bool HasDepth => Family!.Parameters[1].IsDepth;

    /// <summary>The point of a model without memory, with a kernel of size zero.</summary>
    public double[] Start(double[] plain) => [Portable.Asinh(Portable.Exp(plain[0]) * Time), plain[1], plain[2], 0, Portable.Log(Time)];

    public SampledSpectrum Spectrum(double[] x) => Family is null
        ? new(Portable.Exp(x[0]), Portable.Exp(x[1]), x[2] * TopPower, null)
        : new(Portable.Sinh(x[0]) / Time, Portable.Exp(x[1]), x[2] * TopPower, Family.Create([Size(x[3]), Portable.Exp(HasDepth ? x[4] : -x[4]), 0]));

    public MemoryPoint Improve(Band[] bands, double[] start, int steps = 60, double leastGain = 1e-4)
    {
        (double[] point, double deviance) = Whittle.Maximise(
            bands, x => Spectrum(x).Over(bands), start, Box with { MostSteps = steps, LeastGain = leastGain });
        return new(this, point, deviance);
    }

    /// <summary>The parameters by name, from a point and its standard errors, for this time step and this unit of the values.</summary>
    public Dictionary<string, ParameterEstimate> Estimates(double[] x, double[] errors, double timeStep, double unit)
    {
        SampledSpectrum model = Spectrum(x);
        double sigma = Math.Sqrt(model.Intensity) * unit / Math.Sqrt(timeStep);
        Dictionary<string, ParameterEstimate> estimates = new()
        {
            ["damping"] = new(model.Damping / timeStep, errors[0] * (Family is null ? model.Damping : Portable.Cosh(x[0]) / Time) / timeStep),
            ["sigma"] = new(sigma, sigma * errors[1] / 2),
            ["noise"] = new ParameterEstimate(Math.Sqrt(x[2]), Whittle.ErrorOfRoot(x[2], errors[2])).Times(Math.Sqrt(TopPower) * unit),
        };
        if (model.Kernel is FormulaKernel { Arguments: var arguments, Family.Parameters: var names })
        {
            estimates[names[0].Name] = new ParameterEstimate(Portable.Sinh(x[3]), Portable.Cosh(x[3]) * errors[3])
                .Times(HasDepth ? 1 : Portable.Pow(Time * timeStep, -2));
            estimates[names[1].Name] = new ParameterEstimate(1, errors[4]).Times(HasDepth ? arguments[1] * timeStep : arguments[1] / timeStep);
        }

        return estimates;
    }

    private double Size(double x) => Portable.Sinh(x) / (HasDepth ? 1 : Time * Time);

    // The formula for the spectrum holds for a process that blows up too, and may fit as well.
    private bool IsStationary(double[] x)
    {
        SampledSpectrum model = Spectrum(x);
        return Require.Attempt(() => new ModelAnalysis(model.Damping, [model.Kernel!], CancellationToken.None).IsStationary);
    }
}
