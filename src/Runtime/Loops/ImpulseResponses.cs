using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>Convolves sixteen inputs with an impulse response, in place.</summary>
internal static class ImpulseResponses
{
    /// <summary>The early inputs act on both halves of the block, and the late ones on their own.</summary>
    /// <param name="x">The inputs.</param>
    /// <param name="responses">For each of the first eight inputs, what it adds to the sixteen samples after its own.</param>
    [MethodImpl(Jit.HotLoop)]
    public static void Add<T>(SampleCursor x, SampleCursor responses)
        where T : struct, IBlock<T>
    {
        T early = T.Load(x), late = T.Load(x.At(8)), across = T.Load(responses.At(7 * 16 + 8)).Times(x[7]);
        AddOne(ref early, ref late, ref across, x, responses, 0);
        AddOne(ref early, ref late, ref across, x, responses, 1);
        AddOne(ref early, ref late, ref across, x, responses, 2);
        AddOne(ref early, ref late, ref across, x, responses, 3);
        AddOne(ref early, ref late, ref across, x, responses, 4);
        AddOne(ref early, ref late, ref across, x, responses, 5);
        AddOne(ref early, ref late, ref across, x, responses, 6);
        early.Store(x);
        late.Plus(across).Store(x.At(8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddOne<T>(ref T early, ref T late, ref T across, SampleCursor x, SampleCursor responses, int i)
        where T : struct, IBlock<T>
    {
        T first = T.All(x[i]), near = T.Load(responses.At(16 * i));
        across = across.Plus(first, responses, 16 * i + 8);
        early = i < 3 ? early.Plus(first, near) : early.PlusLate(first, near);
        late = i < 3 ? late.Plus(x[8 + i], near) : late.PlusLate(x[8 + i], near);
    }
}
