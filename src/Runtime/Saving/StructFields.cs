using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.Saving;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: the fields of structs, which put or take them one by one in the order of the saved format.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StructFields
{
    private readonly SavedPaths _paths;
    private readonly long[] _words;
    private int _next;

    internal StructFields(SavedPaths paths, int pathsEach) => (_paths, _words, Count) = (paths, paths.Words, paths.Count / pathsEach);

    /// <summary>How many structs there are.</summary>
    public int Count { get; }

    /// <summary>Writes the next field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutWord(long word) => _words[_next++] = word;

    /// <summary>Writes the next field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(double number) => _words[_next++] = BitConverter.DoubleToInt64Bits(number);

    /// <summary>Reads the next field.</summary>
    public long TakeWord() => _words[_next++];

    /// <summary>Reads the next field.</summary>
    public double Take() => BitConverter.Int64BitsToDouble(_words[_next++]);

    /// <summary>The saved state, once all fields are written.</summary>
    /// <exception cref="OverflowException">A struct has overflowed.</exception>
    public byte[] ToBytes() => _paths.Write();
}
