namespace KernelGen.Tests.Recipes;

// x′ = 0.2·x(t − 17)/(1 + x(t − 17)¹⁰) − 0.1·x. The memory is subtracted, and its weight is strength/delay.
[MemoryProcess(timeStep: 0.01, Damping = 0.1, Sigma = 0, Response = nameof(Production))]
[DeltaKernel(strength: -0.2 * 17, delay: 17)]
public partial class MackeyGlass
{
    public static MackeyGlass After(double level)
    {
        var process = new MackeyGlass(seed: 0);
        process.Continue(Enumerable.Repeat(level, 2000).ToArray(), seed: 0);
        return process;
    }

    static double Production(double x) => x / (1 + Math.Pow(x, 10));
}
