using KernelGen.CompilerServices;

namespace KernelGen;

/// <summary>
/// One path of a model that is known only at run time, for which the caller brings the noise and a force. It has the members and
/// the results of a generated <c>Stepper</c>. An instance belongs to one thread at a time.
/// </summary>
public sealed class ProcessStepper
{
    private readonly ScalarPath _path;

    internal ProcessStepper(CompiledProcess process) => _path = new(process, ScalarLoop.Of(process));

    /// <summary>The newest value.</summary>
    public double Value => _path.Value;

    /// <summary>Takes one step and returns the new value. The noise has unit variance; the force adds to dV/dt.</summary>
    public double Step(double noise, double force = 0) => _path.Step(noise, force);

    /// <summary>Starts after a history, given oldest first and zero before it.</summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public void Reset(ReadOnlySpan<double> history) => _path.Reset(history);
}
