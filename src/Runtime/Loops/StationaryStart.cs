using System.ComponentModel;
using KernelGen.Discrete;

namespace KernelGen;

/// <summary>
/// For generated code: the stationary law of a recurrence with unit innovation, as a lattice filter over a core made
/// of the newest value and the states of the tails. Matrices are given row by row.
/// </summary>
/// <param name="factor">The lower Cholesky factor of the core's covariance.</param>
/// <param name="step">The matrix that predicts the next core.</param>
/// <param name="output">The matrix from the core to the states that the loops use.</param>
/// <param name="backward">The first backward error, as weights on the core.</param>
/// <param name="backwardGain">The weight of the first forward error in the first backward error.</param>
/// <param name="reflections">The reflection coefficients from order 2 on.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StationaryStart(
    double[] factor, double[] step, double[] output, double[] backward, double backwardGain, double[] reflections)
{
    internal Lattice Lattice { get; } = new(reflections, new(factor, step, output, backward, backwardGain));
}
