namespace KernelGen.Discrete;

/// <summary>
/// A step with a response G: V_n + Implicit·G(V_n) = Decay·V_{n−1} + Σ_{r≥1} f_r G(V_{n−r}) + ForceGain·force + Innovation·noise.
/// </summary>
/// <param name="Memory">The last three terms. Its past values and slots hold G(V).</param>
/// <param name="Decay">What the damping leaves of a value after one step.</param>
/// <param name="Implicit">Zero unless the kernel reaches lag 0.</param>
internal sealed record NonlinearRecurrence(Recurrence Memory, double Decay, double Implicit);
