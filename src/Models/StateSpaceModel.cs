using System.Diagnostics.CodeAnalysis;

namespace KernelGen;

/// <summary>
/// A process as a Kalman filter wants it: x′ = F x + w from one sample to the next, and V = H x + v. The noises w and v are white
/// and independent. The arrays belong to the caller.
/// </summary>
[SuppressMessage("Performance", "CA1819", Justification = "The matrices are the result, and are made for each call.")]
public sealed class StateSpaceModel
{
    internal StateSpaceModel(double[,] transition, double[,] processNoise, double[,] covariance, double[] output, double measurementNoise) =>
        (Transition, ProcessNoise, Covariance, Output, MeasurementNoise) = (transition, processNoise, covariance, output, measurementNoise);

    /// <summary>F.</summary>
    public double[,] Transition { get; }

    /// <summary>Q, the covariance of w.</summary>
    public double[,] ProcessNoise { get; }

    /// <summary>The stationary covariance of x, with which a filter starts.</summary>
    public double[,] Covariance { get; }

    /// <summary>H.</summary>
    public double[] Output { get; }

    /// <summary>R, the variance of v. It may be 0.</summary>
    public double MeasurementNoise { get; }
}
