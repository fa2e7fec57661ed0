using KernelGen.Channels;
using KernelGen.Compiler;

namespace KernelGen.Tests;

public class NetworkErrorTests
{
    // The second channel follows the first with the weight 1 and a delay, which is a whole number of all the steps here.
    private static readonly NetworkEquation Follower = new([2, 2], [1, 0], Numerics.Matrices.Identity(2), [new(MemoryKernel.Delta(-0.8, 0.8), 0, 1)]);

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.1)]
    public void DoublingTheStepGivesTheErrorThatTheClosedFormDoes(double timeStep)
    {
        // With x = 2t, C_00 = e^(-x)/4, C_11 = (1 + x)e^(-x)/32, and C_10 is e^(-|x|)/16 before the delay and (1 + 2x)e^(-x)/16 after it.
        Network network = Follower.Discretize(timeStep, Scheme.Trapezoid, default);
        double actual = network.Covariances(0, 200).Index().Max(entry =>
        {
            double x = 2 * entry.Index * timeStep, late = x - 1.6, cross = (1 + 2 * Math.Max(0, late)) * Math.Exp(-Math.Abs(late)) / 16;
            double[] errors = [4 * entry.Item[0, 0] - Math.Exp(-x), 32 * entry.Item[1, 1] - (1 + x) * Math.Exp(-x), Math.Sqrt(128) * (entry.Item[1, 0] - cross)];
            return errors.Max(Math.Abs);
        });

        // The terms that Richardson's rule leaves out are of the order of the decay in a doubled step, 4Δt.
        Close.Relative(actual, new NetworkError(Follower, Scheme.Trapezoid, default).FromDoubled(network), 4 * timeStep);
    }
}
