using System.ComponentModel;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: a block whose factors may be blocks too, so that they never leave the vector registers.</summary>
/// <typeparam name="T">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBlock<T> : ISampleBlock<T>
    where T : struct, IBlock<T>
{
    /// <summary>One number, eight times.</summary>
    static abstract T All(double x);

    /// <summary>The first number.</summary>
    double First();

    /// <summary>The eighth number, eight times.</summary>
    T AllLast();

    /// <summary>Adds the products of two blocks.</summary>
    T Plus(T x, T other);

    /// <summary>The same where the first four products are zero, which narrower vectors skip.</summary>
    T PlusLate(T x, T other);

    /// <summary>Adds the products of a block and of eight numbers of a table, which stay in memory.</summary>
    T Plus(T x, SampleCursor table, nint offset);
}
