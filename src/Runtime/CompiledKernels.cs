using System.ComponentModel;
using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Kernels;

namespace KernelGen;

/// <summary>For generated code: the parts of a model and its characteristic function that a formula cannot give.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CompiledKernels
{
    /// <summary>(e^z − 1)/z, also at and near 0.</summary>
    public static Complex MeanExp(Complex z) => Phi.First(-z);

    /// <summary>A tabulated kernel whose times are not evenly spaced.</summary>
    public static MemoryKernel Tabulated(double[] times, double[] values) => TabulatedMemory.Uneven(times, values);

    /// <summary>Σ Re(amplitude·e^(−pole·t)). Each term has four numbers: the two parts of its amplitude, then those of its pole.</summary>
    public static MemoryKernel Exponentials(double[] numbers) => new ExponentialSum(
    [
        .. Enumerable.Range(0, numbers.Length / 4).Select(
            i => (new Complex(numbers[4 * i], numbers[4 * i + 1]), new Complex(numbers[4 * i + 2], numbers[4 * i + 3]))),
    ]);

    /// <summary>∫μ(t)e^(rate·t)dt.</summary>
    public static Complex Transform(MemoryKernel kernel, Complex rate) => kernel.Transform(rate);

    /// <summary>Σ f_r e^(r·z), for the coefficients f₁, f₂, ….</summary>
    public static Complex Series(double[] coefficients, Complex z) => 1 - Transfer.At(coefficients, z);

    /// <summary>Σ f_r e^(r·z) for all coefficients of a recurrence, continued beyond the poles of its tails.</summary>
    public static Complex Series(DiscreteModel model, Complex z) => 1 - model.Filter.InverseAt(z);

    /// <summary>
    /// Checks the argument of a characteristic function, and gives its value as infinite where it overflowed.
    /// </summary>
    /// <exception cref="ArgumentException">The rate is not finite.</exception>
    public static Complex Checked(Complex rate, Complex value)
    {
        Require.Finite(rate.Real, nameof(rate));
        Require.Finite(rate.Imaginary, nameof(rate));
        return Require.IsFinite(value.Real) && Require.IsFinite(value.Imaginary) ? value : double.PositiveInfinity;
    }
}
