using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>Convolves sixteen inputs with an impulse response, in place.</summary>
internal static class Echoes
{
    /// <summary>The early inputs echo in both halves of the block, and the late ones in their own.</summary>
    /// <param name="x">The inputs.</param>
    /// <param name="echoes">For each of the first eight inputs, what it adds to the sixteen samples after its own.</param>
    [MethodImpl(Jit.HotLoop)]
    public static void Add<T>(SampleCursor x, SampleCursor echoes)
        where T : struct, IBlock<T>
    {
        T early = T.Load(x), late = T.Load(x.At(8)), across = T.Load(echoes.At(7 * 16 + 8)).Times(x[7]);
        AddEcho(ref early, ref late, ref across, x, echoes, 0);
        AddEcho(ref early, ref late, ref across, x, echoes, 1);
        AddEcho(ref early, ref late, ref across, x, echoes, 2);
        AddEcho(ref early, ref late, ref across, x, echoes, 3);
        AddEcho(ref early, ref late, ref across, x, echoes, 4);
        AddEcho(ref early, ref late, ref across, x, echoes, 5);
        AddEcho(ref early, ref late, ref across, x, echoes, 6);
        early.Store(x);
        late.Plus(across).Store(x.At(8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddEcho<T>(ref T early, ref T late, ref T across, SampleCursor x, SampleCursor echoes, int i)
        where T : struct, IBlock<T>
    {
        T first = T.All(x[i]), near = T.Load(echoes.At(16 * i));
        across = across.Plus(first, echoes, 16 * i + 8);
        early = i < 3 ? early.Plus(first, near) : early.PlusLate(first, near);
        late = i < 3 ? late.Plus(x[8 + i], near) : late.PlusLate(x[8 + i], near);
    }
}
