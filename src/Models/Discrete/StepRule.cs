namespace KernelGen.Discrete;

/// <summary>V_{n+1} = Decay·V_n − Early·M_n − Late·M_{n+1} + Force·force + σ·Noise·noise.</summary>
internal sealed record StepRule(double Decay, double Early, double Late, double Force, double Noise)
{
    /// <summary>The rule of the trapezoid scheme or of Euler's.</summary>
    public static StepRule Of(double damping, double timeStep, Scheme scheme)
    {
        double x = damping * timeStep;
        return scheme == Scheme.Euler
            ? new(1 - x, timeStep, 0, timeStep, Math.Sqrt(timeStep))
            : new(
                Portable.Exp(-x),
                timeStep * Phi.Difference(x).Real,
                timeStep * Phi.Second(x).Real,
                timeStep * Phi.First(x).Real,
                Math.Sqrt(timeStep * Phi.First(2 * x).Real));
    }
}
