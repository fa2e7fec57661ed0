using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Lanes;

namespace KernelGen.Ensembles;

/// <summary>The step of an <c>Ensemble</c> without generated code: a pass over the paths for each tail and running sum.</summary>
internal sealed partial class TableEnsemble(CompiledProcess process, int paths, long seed, long firstPath)
    : EnsembleSimulator(process, paths, seed, firstPath, addsOldTaps: process.Filter is Recurrence)
{
    protected override void Advance(SampleCursor x)
    {
        if (Block512.IsSupported)
            Advance<Block512>(x);
        else if (Block256.IsSupported)
            Advance<Block256>(x);
        else
            Advance<Block128>(x);
    }

    [MethodImpl(Jit.HotLoop)]
    private void Advance<T>(SampleCursor x)
        where T : struct, ISampleBlock<T>
    {
        if (Process.Filter is not Recurrence recurrence)
        {
            AdvanceChain<T>(x, (Chain)Process.Filter);
            return;
        }

        SampleCursor last = Row(1), next = Row(0);
        int slot = 1;
        foreach (Tail tail in recurrence.Tails)
        {
            if (tail.Oscillates)
                AddOscillating<T>(x, last, State(slot++), State(slot++), tail);
            else
                AddReal<T>(x, last, State(slot++), tail);
        }

        Window[] windows = recurrence.Windows;
        for (int k = 0; k < windows.Length; k++)
            Runs.AddScaled(x, windows[k].Weight, State(slot + k), Width);
        double first = recurrence.Taps[0];
        for (nint i = 0, width = Width; i < width; i += 8)
            T.Load(x.At(i)).Plus(first, T.Load(last.At(i))).Store(next.At(i));
        for (int k = 0; k < windows.Length; k++)
        {
            SampleCursor sum = State(slot + k), leaving = Row(windows[k].Length);
            for (nint i = 0, width = Width; i < width; i += 8)
                T.Load(sum.At(i)).Minus(T.Load(leaving.At(i))).Plus(T.Load(next.At(i))).Store(sum.At(i));
        }
    }

    [MethodImpl(Jit.HotLoop)]
    private void AddReal<T>(SampleCursor x, SampleCursor last, SampleCursor states, Tail tail)
        where T : struct, ISampleBlock<T>
    {
        (double weight, double ratio) = (tail.Weight.Real, tail.Ratio.Real);
        for (nint i = 0, width = Width; i < width; i += 8)
        {
            T state = T.Load(states.At(i));
            T.Load(x.At(i)).Plus(weight, state).Store(x.At(i));
            T.Load(last.At(i)).Plus(ratio, state).Store(states.At(i));
        }
    }

    [MethodImpl(Jit.HotLoop)]
    private void AddOscillating<T>(SampleCursor x, SampleCursor last, SampleCursor reals, SampleCursor imaginaries, Tail tail)
        where T : struct, ISampleBlock<T>
    {
        (Complex weight, Complex ratio) = tail;
        for (nint i = 0, width = Width; i < width; i += 8)
        {
            T re = T.Load(reals.At(i)), im = T.Load(imaginaries.At(i));
            T.Load(x.At(i)).Plus(weight.Real, re).Plus(-weight.Imaginary, im).Store(x.At(i));
            T.Load(last.At(i)).Plus(-ratio.Imaginary, im).Plus(ratio.Real, re).Store(reals.At(i));
            re.Times(ratio.Imaginary).Plus(ratio.Real, im).Store(imaginaries.At(i));
        }
    }
}
