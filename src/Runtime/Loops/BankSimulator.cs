using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>
/// The loop for many tails. Sixteen samples are a sum of columns, and a <see cref="TailBank"/> then takes them in. The
/// two wait for each other, which is why the block is twice as long as in the other loops.
/// </summary>
internal sealed class BankSimulator(CompiledProcess process, BankTables tables) : DirectSimulator(process, tables.AddsFarTaps)
{
    private readonly AlignedBuffer _places = new(AlignedBuffer.RoundUp(1 + tables.Windows.Length, 8) + tables.Bank.Length);

    [MethodImpl(Jit.HotLoop)]
    protected override void Run(SampleCursor v, SampleCursor output, SampleCursor state, int count)
    {
        int[] places = tables.Places;
        SampleCursor slots = _places.At(_places.Length - tables.Bank.Length);
        for (int k = 0; k < places.Length; k++)
            slots[places[k]] = state[k];
        if (Block512.IsSupported)
            Run<Block512, Lanes512>(tables, v, output, slots, count);
        else if (Block256.IsSupported)
            Run<Block256, Lanes256>(tables, v, output, slots, count);
        else
            Run<Block128, Lanes128>(tables, v, output, slots, count);
        for (int k = 0; k < places.Length; k++)
            state[k] = slots[places[k]];
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Run<T, TLanes>(BankTables tables, SampleCursor v, SampleCursor output, SampleCursor slots, int count)
        where T : struct, IBlock<T>
        where TLanes : struct, ILanes<TLanes>
    {
        for (nint n = -16; n < count; n += 16)
        {
            if (n >= 0)
            {
                if (tables.History.Length > 0)
                    AddPast<T>(tables, v.At(n));
                slots[-1] = AddColumns<T>(tables, v.At(n), output.At(n), slots);
            }

            // The inputs run one block ahead. They keep the processor busy while the bank waits for the samples.
            if (n + 16 < count)
            {
                if (tables.InputTaps.Length > 0)
                    AddInputTaps<T>(tables, v.At(n + 16));
                ImpulseResponses.Add<T>(v.At(n + 16), tables.ImpulseResponses.At(0));
            }

            // A tail begins at lag 2, so it takes in each value a step late.
            if (n >= 0)
            {
                if (tables.Windows.Length > 0)
                    MoveWindows<T>(tables.Windows, v.At(n), slots);
                tables.Bank.Advance<TLanes>(slots, v.At(n - 1));
            }
        }
    }

    // Completes sixteen samples, and returns the last. Three sums take turns, each with an early and a late half.
    [MethodImpl(Jit.HotLoop)]
    private static double AddColumns<T>(BankTables tables, SampleCursor v, SampleCursor output, SampleCursor slots)
        where T : struct, IBlock<T>
    {
        T a = T.Load(v), aLate = T.Load(v.At(8)), b = default, bLate = default, c = default, cLate = default;
        SampleCursor columns = tables.Columns.At(0);
        ref int places = ref MemoryMarshal.GetArrayDataReference(tables.ColumnPlaces);
        for (nint i = 0, count = tables.ColumnPlaces.Length; i < count; i += 3, columns = columns.At(48))
        {
            T x = T.All(slots[Unsafe.Add(ref places, i)]);
            a = a.Plus(x, columns, 0);
            aLate = aLate.Plus(x, columns, 8);
            x = T.All(slots[Unsafe.Add(ref places, i + 1)]);
            b = b.Plus(x, columns, 16);
            bLate = bLate.Plus(x, columns, 24);
            x = T.All(slots[Unsafe.Add(ref places, i + 2)]);
            c = c.Plus(x, columns, 32);
            cLate = cLate.Plus(x, columns, 40);
        }

        T early = a.Plus(b).Plus(c), late = aLate.Plus(bLate).Plus(cLate);
        early.Store(v);
        late.Store(v.At(8));
        early.Store(output);
        late.Store(output.At(8));
        return late.Last();
    }

    [MethodImpl(Jit.HotLoop)]
    private static void AddInputTaps<T>(BankTables tables, SampleCursor x)
        where T : struct, IBlock<T>
    {
        foreach ((int lag, double weight) in tables.InputTaps)
        {
            T.Load(x).Plus(weight, T.Past(x, lag)).Store(x);
            T.Load(x.At(8)).Plus(weight, T.Past(x.At(8), lag)).Store(x.At(8));
        }
    }

    [MethodImpl(Jit.HotLoop)]
    private static void AddPast<T>(BankTables tables, SampleCursor v)
        where T : struct, IBlock<T>
    {
        tables.History[0].AddTo(T.Load(v), v).Store(v);
        tables.History[1].AddTo(T.Load(v.At(8)), v).Store(v.At(8));
    }

    [MethodImpl(Jit.HotLoop)]
    private static void MoveWindows<T>(int[] lengths, SampleCursor v, SampleCursor slots)
        where T : struct, IBlock<T>
    {
        T entering = T.Load(v).Plus(T.Load(v.At(8)));
        for (int i = 0; i < lengths.Length; i++)
            slots[-2 - i] += entering.Minus(T.Past(v, lengths[i]).Plus(T.Past(v.At(8), lengths[i]))).Sum();
    }
}
