using System.Runtime.CompilerServices;
using KernelGen.Chains;
using KernelGen.Lanes;

namespace KernelGen.Ensembles;

// The step of a chain: a pass over the paths for each stage, which replaces the input by what it passes on.
internal sealed partial class TableEnsemble
{
    [MethodImpl(Jit.HotLoop)]
    private void AdvanceChain<T>(SampleCursor x, Chain chain)
        where T : struct, ISampleBlock<T>
    {
        Row(0).Span(Width).Clear();
        int slot = 1;
        foreach (Stage<double> stage in chain.Stages)
        {
            if (stage.Order == 1)
                PassSingle<T>(x, stage, slot, chain.Weights[slot - 1]);
            else
                PassPair<T>(x, stage, slot, chain.Weights[slot - 1], chain.Weights[slot]);
            slot += stage.Order;
        }
    }

    [MethodImpl(Jit.HotLoop)]
    private void PassSingle<T>(SampleCursor x, Stage<double> stage, int slot, double weight)
        where T : struct, ISampleBlock<T>
    {
        SampleCursor states = State(slot), next = Row(0);
        (double a, double c, double change) = (-stage.Reflection, stage.Transmission, stage.Change11);
        for (nint i = 0, width = Width; i < width; i += 8)
        {
            T input = T.Load(x.At(i)), state = T.Load(states.At(i)), moved = state.Times(change).Plus(c, input).Plus(state);
            state.Times(c).Plus(a, input).Store(x.At(i));
            moved.Store(states.At(i));
            T.Load(next.At(i)).Plus(weight, moved).Store(next.At(i));
        }
    }

    [MethodImpl(Jit.HotLoop)]
    private void PassPair<T>(SampleCursor x, Stage<double> stage, int slot, double firstWeight, double secondWeight)
        where T : struct, ISampleBlock<T>
    {
        SampleCursor firsts = State(slot), seconds = State(slot + 1), next = Row(0);
        for (nint i = 0, width = Width; i < width; i += 8)
        {
            T input = T.Load(x.At(i)), first = T.Load(firsts.At(i)), second = T.Load(seconds.At(i));
            T firstMoved = first.Times(stage.Change11).Plus(stage.Change12, second).Plus(stage.Gain1, input).Plus(first);
            T secondMoved = first.Times(stage.Change21).Plus(stage.Change22, second).Plus(stage.Gain2, input).Plus(second);
            first.Times(stage.Transmission).Plus(-stage.Reflection, input).Store(x.At(i));
            firstMoved.Store(firsts.At(i));
            secondMoved.Store(seconds.At(i));
            T.Load(next.At(i)).Plus(firstWeight, firstMoved).Plus(secondWeight, secondMoved).Store(next.At(i));
        }
    }
}
