namespace KernelGen;

/// <summary>How the continuous equation becomes a recurrence.</summary>
public enum Scheme
{
    /// <summary>Treats the damping exactly and the memory to second order in the time step.</summary>
    Trapezoid,

    /// <summary>The first-order scheme in the appendix of Melnyk, Yampol'skii and Usatenko (arXiv:1904.03514).</summary>
    Euler,

    /// <summary>
    /// Gives the samples the continuous model's correlation at any time step, to 1e-6 of C(0). The model must be
    /// stationary. A force enters with the gain that makes the response to a constant one right.
    /// </summary>
    Exact,
}
