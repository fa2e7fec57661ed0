using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>The loop of a chain. The next sixteen samples and the changes of the states are sums of columns, one for each input and state.</summary>
internal sealed class ChainSimulator(CompiledProcess process, ChainTables tables) : DirectSimulator(process, addsFarTaps: false)
{
    private const int Length = ChainBlock.Length;

    // The states before a block and after it. The two rows take turns.
    private readonly AlignedBuffer _rows = new(2 * tables.Padded);

    [MethodImpl(Jit.HotLoop)]
    protected override void Run(SampleCursor v, SampleCursor output, SampleCursor state, int count)
    {
        SampleCursor before = _rows.At(0), after = _rows.At(tables.Padded);
        state.At(1).Span(tables.States).CopyTo(before.Span(tables.States));
        if (Block512.IsSupported)
            Run<Block512>(tables, v, output, before, after, count);
        else if (Block256.IsSupported)
            Run<Block256>(tables, v, output, before, after, count);
        else
            Run<Block128>(tables, v, output, before, after, count);

        // Blocks come in pairs, so the states end in the row where they began.
        before.Span(tables.States).CopyTo(state.At(1).Span(tables.States));
        state[0] = v[count - 1];
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Run<T>(ChainTables tables, SampleCursor v, SampleCursor output, SampleCursor before, SampleCursor after, int count)
        where T : struct, IBlock<T>
    {
        for (; count > 0; count -= Length, v = v.At(Length), output = output.At(Length))
        {
            SampleCursor columns = tables.Columns.At(0);
            for (int first = 0; first < tables.States; first += Length)
            {
                int reaching = tables.StatesThatReach(first);
                MoveGroup<T>(columns, v, before, reaching, first, after);
                columns = columns.At(Length * (Length + reaching));
            }

            Echoes.Add<T>(v, tables.Echoes.At(0));
            AddStates<T>(columns, before, tables.StatesThatReach(tables.States), v, output);
            SampleCursor used = before;
            before = after;
            after = used;
        }
    }

    // The change is summed by itself, and then added to the states, so that a slow one keeps its digits.
    [MethodImpl(Jit.HotLoop)]
    private static void MoveGroup<T>(SampleCursor columns, SampleCursor inputs, SampleCursor states, int reaching, int first, SampleCursor moved)
        where T : struct, IBlock<T>
    {
        T early = default, late = default, otherEarly = default, otherLate = default;
        AddColumns(ref early, ref late, ref otherEarly, ref otherLate, columns, inputs, Length);
        AddColumns(ref early, ref late, ref otherEarly, ref otherLate, columns.At(Length * Length), states, reaching);
        early.Plus(otherEarly).Plus(T.Load(states.At(first))).Store(moved.At(first));
        late.Plus(otherLate).Plus(T.Load(states.At(first + 8))).Store(moved.At(first + 8));
    }

    [MethodImpl(Jit.HotLoop)]
    private static void AddStates<T>(SampleCursor columns, SampleCursor states, int count, SampleCursor v, SampleCursor output)
        where T : struct, IBlock<T>
    {
        T early = default, late = default, otherEarly = default, otherLate = default;
        AddColumns(ref early, ref late, ref otherEarly, ref otherLate, columns, states, count);
        early = early.Plus(otherEarly).Plus(T.Load(v));
        late = late.Plus(otherLate).Plus(T.Load(v.At(8)));
        early.Store(v);
        late.Store(v.At(8));
        early.Store(output);
        late.Store(output.At(8));
    }

    // Two sums take turns, each with an early and a late half, so that none waits for the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumns<T>(ref T early, ref T late, ref T otherEarly, ref T otherLate, SampleCursor columns, SampleCursor factors, nint count)
        where T : struct, IBlock<T>
    {
        for (nint i = 0; i < count; i += 2, columns = columns.At(2 * Length))
        {
            T factor = T.All(factors[i]);
            early = early.Plus(factor, columns, 0);
            late = late.Plus(factor, columns, 8);
            factor = T.All(factors[i + 1]);
            otherEarly = otherEarly.Plus(factor, columns, Length);
            otherLate = otherLate.Plus(factor, columns, Length + 8);
        }
    }
}
