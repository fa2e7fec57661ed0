using System.ComponentModel;

namespace KernelGen;

/// <summary>
/// For generated code: eight doubles, which are eight successive samples or eight paths. Every implementation gives
/// the same bits.
/// </summary>
/// <typeparam name="T">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ISampleBlock<T>
    where T : struct, ISampleBlock<T>
{
    /// <summary>The eight numbers from the cursor on.</summary>
    static abstract T Load(SampleCursor source);

    /// <summary>The eight numbers that lie so many places, at least eight, before those of a block of samples.</summary>
    static abstract T Past(SampleCursor block, int lag);

    /// <summary>Eight constants.</summary>
    static abstract T Column(double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7);

    /// <summary>The same numbers, to be kept in a register through a loop where there are registers enough.</summary>
    T Held();

    /// <summary>Adds x times another block, rounding once.</summary>
    T Plus(double x, T other);

    /// <summary>The same for a block whose first four numbers are zero, which narrower vectors skip.</summary>
    T PlusLate(double x, T other);

    /// <summary>Adds another block.</summary>
    T Plus(T other);

    /// <summary>Subtracts another block.</summary>
    T Minus(T other);

    /// <summary>Multiplies by a number.</summary>
    T Times(double x);

    /// <summary>Multiplies each number by that of another block.</summary>
    T Times(T other);

    /// <summary>
    /// Runs a first-order recurrence over the block in three doublings. Each adds to the later half of every two, four
    /// and eight numbers a multiple of the last of the earlier half. The multiples are zero in the earlier halves.
    /// </summary>
    T Scan(T twos, T fours, T eights);

    /// <summary>The eighth number.</summary>
    double Last();

    /// <summary>((x₀ + x₄) + (x₂ + x₆)) + ((x₁ + x₅) + (x₃ + x₇)).</summary>
    double Sum();

    /// <summary>Writes the eight numbers from the cursor on.</summary>
    void Store(SampleCursor target);
}
