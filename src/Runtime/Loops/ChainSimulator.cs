using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>
/// The loop of a chain. Sixteen samples and the changes of the states are sums of columns, one for each input and state.
/// Reading the columns is what takes the time, so two blocks share each reading wherever neither waits for the other.
/// </summary>
internal sealed class ChainSimulator(CompiledProcess process, ChainTables tables) : DirectSimulator(process, addsFarTaps: false)
{
    private const int Length = ChainBlock.Length;

    // The states before two blocks, between them and after them.
    private readonly AlignedBuffer _rows = new(3 * tables.Padded);

    [MethodImpl(Jit.HotLoop)]
    protected override void Run(SampleCursor v, SampleCursor output, SampleCursor state, int count)
    {
        SampleCursor rows = _rows.At(0);
        state.At(1).Span(tables.States).CopyTo(rows.Span(tables.States));
        if (Block512.IsSupported)
            Run<Block512>(tables, v, output, rows, count);
        else if (Block256.IsSupported)
            Run<Block256>(tables, v, output, rows, count);
        else
            Run<Block128>(tables, v, output, rows, count);

        // The first and last rows change roles an even number of times, so the states end where they began.
        rows.Span(tables.States).CopyTo(state.At(1).Span(tables.States));
        state[0] = v[count - 1];
    }

    [MethodImpl(Jit.HotLoop)]
    private static void Run<T>(ChainTables tables, SampleCursor v, SampleCursor output, SampleCursor rows, int count)
        where T : struct, IBlock<T>
    {
        SampleCursor before = rows, between = rows.At(tables.Padded), after = between.At(tables.Padded);
        for (; count > 0; count -= 2 * Length, v = v.At(2 * Length), output = output.At(2 * Length))
        {
            for (int first = 0; first < tables.States; first += Length)
            {
                if (tables.States - first > Length / 2)
                    TakeInputs<T>(tables.ChangesByInputs.At(Length * first), v, between.At(first), after.At(first));
                else
                    TakeInputsEarly<T>(tables.ChangesByInputs.At(Length * first), v, between.At(first), after.At(first));
            }

            Move<T>(tables, before, between);
            ImpulseResponses.Add<T>(v, tables.ImpulseResponses.At(0));
            ImpulseResponses.Add<T>(v.At(Length), tables.ImpulseResponses.At(0));
            Move<T>(tables, between, after);
            AddStates<T>(tables, before, between, v, output);

            SampleCursor used = before;
            before = after;
            after = used;
        }
    }

    // What the inputs of each of two blocks add to a group of states.
    [MethodImpl(Jit.HotLoop)]
    private static void TakeInputs<T>(SampleCursor columns, SampleCursor inputs, SampleCursor first, SampleCursor second)
        where T : struct, IBlock<T>
    {
        T firstEarly = default, firstLate = default, secondEarly = default, secondLate = default;
        AddForTwo(ref firstEarly, ref firstLate, ref secondEarly, ref secondLate, columns, inputs, inputs.At(Length), Length);
        Store(firstEarly, firstLate, first);
        Store(secondEarly, secondLate, second);
    }

    // The same for a group of at most eight states, whose late half stays zero.
    [MethodImpl(Jit.HotLoop)]
    private static void TakeInputsEarly<T>(SampleCursor columns, SampleCursor inputs, SampleCursor first, SampleCursor second)
        where T : struct, IBlock<T>
    {
        T one = default, other = default, oneOdd = default, otherOdd = default;
        for (nint i = 0; i < Length; i += 2, columns = columns.At(2 * Length))
        {
            T even = T.Load(columns), odd = T.Load(columns.At(Length));
            one = one.Plus(T.All(inputs[i]), even);
            other = other.Plus(T.All(inputs[Length + i]), even);
            oneOdd = oneOdd.Plus(T.All(inputs[i + 1]), odd);
            otherOdd = otherOdd.Plus(T.All(inputs[Length + i + 1]), odd);
        }

        one.Plus(oneOdd).Store(first);
        other.Plus(otherOdd).Store(second);
    }

    // The target holds what the inputs add. The whole change is summed before the state joins it, so that a slow one keeps its digits.
    [MethodImpl(Jit.HotLoop)]
    private static void Move<T>(ChainTables tables, SampleCursor states, SampleCursor target)
        where T : struct, IBlock<T>
    {
        SampleCursor columns = tables.ChangesByStates.At(0);
        for (int first = 0; first < tables.States; first += Length)
        {
            // Two sums take turns, so that neither waits for the one before. The late states do not reach the early half.
            T early = default, late = default, otherEarly = default, otherLate = default;
            nint k = 0;
            for (nint end = tables.StatesThatChange(first + 8); k < end; k += 2, columns = columns.At(2 * Length))
            {
                T state = T.All(states[k]), other = T.All(states[k + 1]);
                early = early.Plus(state, columns, 0);
                late = late.Plus(state, columns, 8);
                otherEarly = otherEarly.Plus(other, columns, Length);
                otherLate = otherLate.Plus(other, columns, Length + 8);
            }

            for (nint end = tables.StatesThatChange(first + Length); k < end; k += 2, columns = columns.At(2 * Length))
            {
                late = late.Plus(T.All(states[k]), columns, 8);
                otherLate = otherLate.Plus(T.All(states[k + 1]), columns, Length + 8);
            }

            early = early.Plus(otherEarly).Plus(T.Load(target.At(first)));
            late = late.Plus(otherLate).Plus(T.Load(target.At(first + 8)));
            Store(early.Plus(T.Load(states.At(first))), late.Plus(T.Load(states.At(first + 8))), target.At(first));
        }
    }

    // Completes the samples of two blocks, from the states before each.
    [MethodImpl(Jit.HotLoop)]
    private static void AddStates<T>(ChainTables tables, SampleCursor first, SampleCursor second, SampleCursor v, SampleCursor output)
        where T : struct, IBlock<T>
    {
        T firstEarly = T.Load(v), firstLate = T.Load(v.At(8)), secondEarly = T.Load(v.At(Length)), secondLate = T.Load(v.At(Length + 8));
        AddForTwo(ref firstEarly, ref firstLate, ref secondEarly, ref secondLate, tables.SamplesByStates.At(0), first, second, tables.States);
        Store(firstEarly, firstLate, v);
        Store(secondEarly, secondLate, v.At(Length));
        Store(firstEarly, firstLate, output);
        Store(secondEarly, secondLate, output.At(Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddForTwo<T>(
        ref T firstEarly, ref T firstLate, ref T secondEarly, ref T secondLate, SampleCursor columns, SampleCursor first, SampleCursor second, nint count)
        where T : struct, IBlock<T>
    {
        for (nint i = 0; i < count; i++, columns = columns.At(Length))
        {
            T early = T.Load(columns), late = T.Load(columns.At(8)), one = T.All(first[i]), other = T.All(second[i]);
            firstEarly = firstEarly.Plus(one, early);
            firstLate = firstLate.Plus(one, late);
            secondEarly = secondEarly.Plus(other, early);
            secondLate = secondLate.Plus(other, late);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T early, T late, SampleCursor target)
        where T : struct, IBlock<T>
    {
        early.Store(target);
        late.Store(target.At(8));
    }
}
