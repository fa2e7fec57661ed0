namespace KernelGen;

/// <summary>A number that was fitted, and how well the data fix it.</summary>
public sealed class ParameterEstimate
{
    internal ParameterEstimate(double value, double standardError) => (Value, StandardError) = (value, standardError);

    /// <summary>The value of greatest likelihood.</summary>
    public double Value { get; }

    /// <summary>
    /// Its standard error if the model is the right one. It is infinite where the data do not fix the value at all.
    /// </summary>
    public double StandardError { get; }

    internal ParameterEstimate Times(double unit) => new(Value * unit, StandardError * unit);
}
