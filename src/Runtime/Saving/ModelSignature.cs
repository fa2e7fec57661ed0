using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Discrete;

namespace KernelGen.Saving;

/// <summary>
/// What a saved state knows of its model. It is compared to a tolerance, because the last bits of the coefficients
/// depend on the machine that compiled them.
/// </summary>
/// <param name="TimeStep">The time between two samples.</param>
/// <param name="Innovation">The standard deviation of one step's noise.</param>
/// <param name="Transfer">1 − Σ f_r e^(iωr) at ω = 3/4^k, which sees a change at any lag and time scale.</param>
/// <param name="Tails">What the states of the tails stand for.</param>
/// <param name="Windows">The lengths of the running sums.</param>
internal sealed record ModelSignature(double TimeStep, double Innovation, Complex[] Transfer, Tail[] Tails, int[] Windows)
{
    private const int Frequencies = 20;
    private const double Tolerance = 1e-7, Rounding = 1e-14;

    private static readonly ConditionalWeakTable<Recurrence, ModelSignature> Known = new();

    public static ModelSignature Of(Recurrence recurrence) => Known.GetValue(recurrence, static recurrence => new(
        recurrence.TimeStep,
        recurrence.Innovation,
        [.. Enumerable.Range(0, Frequencies).Select(k => Discrete.Transfer.At(recurrence, new(0, 3 / Portable.Pow(4, k))))],
        recurrence.Tails,
        [.. recurrence.Windows.Select(window => window.Length)]));

    /// <summary>The first thing in which another model differs, or null if it is the same.</summary>
    public string? Difference(ModelSignature other) =>
        !Near(TimeStep, other.TimeStep, 0) ? "time step"
        : !AllNear(Transfer, other.Transfer) || !AllNear(Decays, other.Decays) || !Windows.SequenceEqual(other.Windows) ? "damping or memory"
        : !Near(Innovation, other.Innovation, 0) ? "amount of noise"
        : null;

    private Complex[] Decays => [.. Tails.Select(tail => 1 - tail.Ratio)];

    private static bool AllNear(Complex[] x, Complex[] y) =>
        x.Length == y.Length && x.Zip(y, (a, b) => Near(a, b, Rounding)).All(near => near);

    private static bool Near(Complex x, Complex y, double floor) => (x - y).Modulus <= Tolerance * x.Modulus + floor;
}
