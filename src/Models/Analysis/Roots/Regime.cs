namespace KernelGen;

/// <summary>How a process behaves in the long run, which its slowest root decides.</summary>
public enum Regime
{
    /// <summary>Stationary. The slowest root is real, so the correlation ends in a plain exponential decay.</summary>
    Decaying,

    /// <summary>Stationary. The slowest root is complex, so the correlation rings as it decays.</summary>
    Oscillating,

    /// <summary>Not stationary. The slowest root is on the imaginary axis to rounding, as in Brownian motion.</summary>
    Marginal,

    /// <summary>Not stationary. A root has a negative real part, so the process grows exponentially.</summary>
    Diverging,
}
