namespace KernelGen.Start;

/// <summary>A frequency of Cell + Offset cells. The two are kept apart, so that a high frequency keeps its digits.</summary>
internal readonly record struct Frequency(int Cell, double Offset)
{
    /// <summary>How many cells it lies above a place on the grid.</summary>
    public double Above(double place) => Cell - place + Offset;
}

/// <summary>The frequencies from 0 to 2π a step, in equal cells that are fine enough for a history of some length.</summary>
internal sealed class FrequencyGrid(int length)
{
    /// <summary>The number of cells: a power of two, from 1.5 to 3 times the length.</summary>
    public int Size { get; } = Fft.PowerOfTwo(length + length / 2);

    /// <summary>The width of a cell, in radians a step.</summary>
    public double Spacing => 2 * Math.PI / Size;

    /// <summary>The frequency of so many radians a step.</summary>
    public Frequency FrequencyOf(double angle) => new((int)(angle / Spacing), angle / Spacing % 1);

    /// <summary>The angle through which a frequency turns in so many steps, less most of its whole turns.</summary>
    public double Angle(Frequency frequency, int steps) =>
        Spacing * (((long)frequency.Cell * steps & (Size - 1)) + frequency.Offset * steps);

    /// <summary>1 − e^(iθ), without cancellation at a low frequency θ.</summary>
    public Complex OneMinusExp(Frequency frequency)
    {
        double angle = Angle(frequency, 1), half = Portable.Sin(angle / 2);
        return new(2 * half * half, -Portable.Sin(angle));
    }
}
