using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace KernelGen;

/// <summary>
/// For generated code: a place in a buffer, indexed without bounds checks. It lets a project without unsafe code have
/// the loop that pointers would give.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SampleCursor
{
    private readonly ref double _here;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SampleCursor(ref double here) => _here = ref here;

    /// <summary>The number so many places on; a negative offset reaches into the past.</summary>
    public ref double this[nint offset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref _here, offset);
    }

    /// <summary>The cursor so many places on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleCursor At(nint offset) => new(ref Unsafe.Add(ref _here, offset));
}
