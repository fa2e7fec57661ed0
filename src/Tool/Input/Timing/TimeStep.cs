using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>The time between two rows.</summary>
/// <param name="Value">Its size.</param>
/// <param name="Unit">One of <see cref="TimeUnits"/>, where it is known.</param>
/// <param name="Source">What gave it, as a message names that; null for --dt or the default.</param>
/// <param name="IsExact">Whether it is known to all digits, and not a mean.</param>
internal sealed record TimeStep(double Value, string? Unit, string? Source = null, bool IsExact = true)
{
    public override string ToString() => Format.Time(Value, Unit);

    public TimeStep In(string? unit) => unit is null || unit == Unit ? this
        : this with { Value = Unit is null ? Value : Value * TimeUnits.Seconds(Unit) / TimeUnits.Seconds(unit), Unit = unit };

    public TimeStep Times(double factor) => factor == 1 ? this : this with { Value = DecimalNumbers.ToDigits(Value * factor, 15) };

    /// <summary>The given step, if it is this one in its own unit or in seconds.</summary>
    public TimeStep? Agreed(double given) => Array.Find([this, In(Unit is null ? null : "s")], step =>
        Math.Abs(given / step.Value - 1) <= (IsExact ? 1e-9 : 0.01)) is { } agreed ? agreed with { Value = given } : null;
}
