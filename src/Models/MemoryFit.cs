using System.Collections.ObjectModel;
using KernelGen.Fitting;

namespace KernelGen;

/// <summary>What <see cref="MemoryModel.Fit"/> found in a series.</summary>
public sealed class MemoryFit
{
    internal MemoryFit(ContinuousFit fit)
    {
        Model = new(fit.Estimates["damping"].Value, fit.Estimates["sigma"].Value, fit.Kernel is null ? [] : [fit.Kernel]);
        Mean = fit.Mean;
        Estimates = new ReadOnlyDictionary<string, ParameterEstimate>(fit.Estimates);
    }

    /// <summary>The stationary process, without the mean and without the measurement noise.</summary>
    public MemoryModel Model { get; }

    /// <summary>The mean of the series, without its gaps. Add it to simulated samples.</summary>
    public double Mean { get; }

    /// <summary>
    /// The parameters by name: <c>damping</c>, <c>sigma</c>, <c>noise</c> (the standard deviation of white measurement
    /// noise), and the kernel's arguments.
    /// </summary>
    public IReadOnlyDictionary<string, ParameterEstimate> Estimates { get; }
}
