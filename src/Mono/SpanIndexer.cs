using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KernelGen;

/// <summary>Stands in for the indexer of <see cref="ReadOnlySpan{T}"/>. Mono.targets says why, and writes the calls.</summary>
internal static class SpanIndexer
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Item<T>(ref ReadOnlySpan<T> span, int index) =>
        ref MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(span), span.Length)[index];
}
