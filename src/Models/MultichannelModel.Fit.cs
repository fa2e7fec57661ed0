using KernelGen.Fitting.Joint;
using KernelGen.Messages;

namespace KernelGen;

public sealed partial class MultichannelModel
{
    /// <summary>Fits a stationary vector autoregression to series that were measured together, each less its mean.</summary>
    /// <param name="columns">From 1 to 32 series of one length, with values one time step apart. NaN is a gap.</param>
    /// <param name="timeStep">The time between two values.</param>
    /// <param name="order">
    /// The number of past frames. The order times the number of columns may be at most 1,024. Without it, Akaike's criterion
    /// for small samples picks one, up to 2√n.
    /// </param>
    /// <param name="method">For several columns, Burg's method is that of Nuttall and Strand.</param>
    /// <exception cref="ArgumentException">
    /// The columns differ in length, or have too few values or too many gaps for the order. Or a column is constant, has an
    /// infinite value, or is a linear combination of others. The message names it.
    /// </exception>
    public static MultichannelFit Fit(double[][] columns, double timeStep, int? order = null, FitMethod method = FitMethod.Burg)
    {
        Require.NotNull(columns);
        Require.Positive(timeStep);
        return new(JointAutoregression.Fit(columns, order, method, column => $"columns[{Text.Whole(column)}]"), timeStep);
    }
}
