using KernelGen.CompilerServices;
using KernelGen.Discrete;

namespace KernelGen.Scalar;

/// <summary>The scalar loop that the generator would write, with the terms of the <see cref="Step"/> in tables.</summary>
internal sealed class TableLoop(StepLoop loop) : ScalarLoop
{
    public override void Advance(double[] v, int first, int count, double[] state) => loop.Advance(v, first, count, state);
}
