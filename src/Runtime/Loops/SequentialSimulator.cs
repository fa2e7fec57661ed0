using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Planning;

namespace KernelGen;

/// <summary>
/// For generated code: the loop for very smooth processes, which would lose digits if they were unrolled. Older taps
/// are summed in vectors, and the nearest eight one step at a time.
/// </summary>
/// <param name="process">A process without windows or tails.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SequentialSimulator(CompiledProcess process)
    : BlockSimulator(process, addsFarTaps: process.Recurrence.Order >= FarPlan.FirstLag)
{
    private readonly double[] _near = process.Recurrence.Coefficients(BlockForm.Length);
    private readonly TapList _middle = process.Middle;

    private protected override bool UpdatesState => false;

    /// <inheritdoc/>
    [MethodImpl(Jit.HotLoop)]
    protected override void Advance(SampleCursor v, SampleCursor x, SampleCursor state, int count)
    {
        double f1 = _near[0], f2 = _near[1], f3 = _near[2];
        double f4 = _near[3], f5 = _near[4], f6 = _near[5], f7 = _near[6], f8 = _near[7];
        for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))
        {
            _middle.AddTo(v, x, 8);
            double v1 = v[-1], v2 = v[-2], v3 = v[-3];
            for (nint i = 0; i < 8; i++)
            {
                double next = Arithmetic.MultiplyAdd(f7, v[i - 7], Arithmetic.MultiplyAdd(f8, v[i - 8], x[i]));
                next = Arithmetic.MultiplyAdd(f5, v[i - 5], Arithmetic.MultiplyAdd(f6, v[i - 6], next));
                next = Arithmetic.MultiplyAdd(f3, v3, Arithmetic.MultiplyAdd(f4, v[i - 4], next));
                next = Arithmetic.MultiplyAdd(f1, v1, Arithmetic.MultiplyAdd(f2, v2, next));
                (v3, v2, v1) = (v2, v1, v[i] = next);
            }
        }
    }
}
