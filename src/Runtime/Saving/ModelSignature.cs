using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen.Saving;

/// <summary>What a saved state knows of its model: enough to tell it from another, and to know what its slots stand for.</summary>
/// <param name="TimeStep">The time between two samples.</param>
/// <param name="Innovation">The standard deviation of one step's noise.</param>
/// <param name="Transfer">1 − Σ f_r e^(iωr) at the <see cref="Angles"/>, which sees a change at any lag and time scale.</param>
/// <param name="Tails">What the states of a recurrence stand for.</param>
/// <param name="Windows">The lengths of the running sums.</param>
internal sealed record ModelSignature(double TimeStep, double Innovation, Complex[] Transfer, Tail[] Tails, int[] Windows)
{
    /// <summary>Numbers that differ by less count as the same, because earlier releases had other last bits on each machine.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>3/4^k, for k from 0 to 19.</summary>
    public static readonly double[] Angles = [.. Enumerable.Range(0, 20).Select(k => 3.0 / (1L << (2 * k)))];

    private const double Rounding = 1e-14;

    private static readonly ConditionalWeakTable<DiscreteModel, ModelSignature> Known = new();

    /// <summary>Not null if the model is a chain.</summary>
    public Chain? Chain { get; init; }

    /// <summary>The tolerance and the lowest angle of a model that a search found. Format 1 does not have them.</summary>
    public (double Tolerance, double Lowest)? Band { get; init; }

    public int States => Chain?.States ?? Tails.Sum(tail => tail.States);

    /// <summary>The newest value, the states and the running sums.</summary>
    public int Slots => 1 + States + Windows.Length;

    private Complex[] Decays => [.. Tails.Select(tail => 1 - tail.Ratio)];

    public static ModelSignature Of(DiscreteModel model) => Known.GetValue(model, static model => new(
        model.TimeStep,
        model.Innovation,
        [.. Angles.Select(angle => model.Filter.InverseAt(new(0, angle)))],
        (model.Filter as Recurrence)?.Tails ?? [],
        [.. model.Filter.Windows.Select(window => window.Length)])
    {
        Chain = model.Filter as Chain,
        Band = model.Leeway is { } leeway ? (leeway.Tolerance, leeway.Lowest) : null,
    });

    public static bool Near(Complex x, Complex y, double floor = 0) => (x - y).Modulus <= Tolerance * x.Modulus + floor;

    /// <summary>Whether another model has the same coefficients, and slots of the same meaning.</summary>
    public bool HasMemoryOf(ModelSignature other) =>
        AllNear(Transfer, other.Transfer) && AllNear(Decays, other.Decays) && Windows.SequenceEqual(other.Windows)
        && (Chain?.Poles ?? []).SequenceEqual(other.Chain?.Poles ?? []);

    /// <summary>
    /// A filter with the states of this model. For a recurrence it has one tap, which makes it right at the lowest
    /// frequency. That is the whole model if an earlier release approximated a spectrum by it.
    /// </summary>
    public LinearFilter Rebuild()
    {
        Recurrence WithTap(double tap) => new(TimeStep, [tap], [], Tails, Innovation, TimeStep);
        return Chain ?? (LinearFilter)WithTap((WithTap(0).InverseAt(new(0, Angles.Last())) - Transfer.Last()).Real);
    }

    private static bool AllNear(Complex[] x, Complex[] y) =>
        x.Length == y.Length && x.Zip(y, (a, b) => Near(a, b, Rounding)).All(near => near);
}
