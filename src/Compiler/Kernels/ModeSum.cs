using System.Numerics;
using KernelGen.Approximation;

namespace KernelGen.Compiler;

/// <summary>
/// A kernel as a sum of exponentials. It is fitted to a(z) of the recurrence, in size and in phase, so that it also
/// has the target's stability and its response to a force. Its parameters are changes from where it stands.
/// </summary>
/// <param name="modes">The exponentials.</param>
/// <param name="scheme">The trapezoid scheme or Euler's.</param>
/// <param name="leastRate">The slowest decay that is allowed, per step.</param>
internal sealed class ModeSum(MemoryMode[] modes, Scheme scheme, double leastRate) : Approximant
{
    // The spectrum is off by twice the relative error of |a|. Nothing is promised of the phase, so it counts half.
    private const double SizeWeight = 2, PhaseWeight = 1;

    // Keeps two modes with nearly the same rate from getting huge amplitudes that cancel.
    private const double Ridge = 0.01;

    public MemoryMode[] Modes => modes;

    public override int States => modes.Sum(mode => mode.States);

    public override double[] Parameters => new double[2 * States];

    public override IEnumerable<(double Angle, double Width)> Resonances => modes.Select(mode => mode.Exponent)
        .Where(exponent => exponent.Real < 0.2 * exponent.Imaginary).Select(exponent => (exponent.Imaginary, exponent.Real));

    public override Approximant With(double[] parameters)
    {
        var moved = new MemoryMode[modes.Length];
        for (int i = 0, next = 0; i < moved.Length; next += 2 * modes[i++].States)
            moved[i] = modes[i].Moved(parameters.AsSpan(next));
        return new ModeSum(moved, scheme, leastRate);
    }

    // An a(z) that points away from the target's may have the right size and yet wind round zero, and be unstable.
    public override double[] Errors(Probe[] probes) =>
    [
        .. probes.Select(probe => 1 + Departure((MemoryProbe)probe, []))
            .Select(ratio => ratio.Real > 0 ? -2 * Portable.Log(ratio.Modulus) : 10 - ratio.Real),
    ];

    public override double[] Residuals(Probe[] probes, double unit, double[][]? slopes = null)
    {
        double[] residuals = new double[2 * probes.Length];
        var ofProbe = new Complex[slopes?.Length ?? 0];
        for (int j = 0; j < ofProbe.Length; j++)
            slopes![j] = new double[residuals.Length];
        for (int k = 0; k < probes.Length; k++)
        {
            var probe = (MemoryProbe)probes[k];
            Put(residuals, Departure(probe, ofProbe));
            for (int j = 0; j < ofProbe.Length; j++)
                Put(slopes![j], probe.Sensitivity * ofProbe[j]);

            void Put(double[] row, Complex value) =>
                (row[2 * k], row[2 * k + 1]) = (SizeWeight * value.Real / (unit + probe.Slack), PhaseWeight * value.Imaginary / (unit + probe.Slack));
        }

        return residuals;
    }

    public override IEnumerable<Approximant> Extensions(Probe[] probes, double unit)
    {
        (int top, double width) = Peak.Of(probes, [.. probes.Select(probe => Departure((MemoryProbe)probe, []).Modulus / (unit + probe.Slack))]);
        double angle = probes[top].Angle;
        Complex[] exponents = [.. modes.Select(mode => mode.Exponent)];
        double[] ladder = [.. exponents.Where(exponent => exponent.Imaginary == 0).Select(exponent => Portable.Log(exponent.Real)).OrderBy(log => log)];
        yield return Solved([.. exponents, angle], probes, unit);
        if (ladder.Length >= 2)
            yield return Solved([.. exponents.Where(exponent => exponent.Imaginary != 0), .. Ladder.Stretch(ladder).Select(Portable.Exp)], probes, unit);
        yield return Solved([.. exponents, new(Math.Min(width, 0.8) * Portable.Sin(angle), angle)], probes, unit);
    }

    // a/a_target − 1.
    private Complex Departure(MemoryProbe probe, Span<Complex> slopes)
    {
        Complex sum = -probe.Wanted;
        foreach (MemoryMode mode in modes)
        {
            int count = slopes.IsEmpty ? 0 : 2 * mode.States;
            sum += mode.At(probe.Gap, slopes.Slice(0, count));
            slopes = slopes.Slice(count);
        }

        return probe.Sensitivity * sum;
    }

    // The best amplitudes for these exponents, which is a linear problem.
    private Approximant Solved(Complex[] exponents, Probe[] probes, double unit)
    {
        MemoryMode Silent(Complex exponent)
        {
            var mode = new MemoryMode(1, exponent, scheme, leastRate, 0);
            double effect = probes.Cast<MemoryProbe>().Max(probe => (probe.Sensitivity * mode.At(probe.Gap, [])).Modulus * unit / (unit + probe.Slack));
            return new(0, exponent, scheme, leastRate, 0.1 / effect);
        }

        var silent = new ModeSum([.. exponents.Select(Silent)], scheme, leastRate);
        int count = silent.States;
        double[][] slopes = new double[2 * count][];
        double[] residuals = silent.Residuals(probes, unit, slopes);
        double[] amplitudes = LeastSquares.Solve(
            [.. Enumerable.Range(0, count).Select<int, double[]>(j => [.. slopes[2 * j], .. Enumerable.Range(0, count).Select(i => i == j ? Ridge : 0)])],
            [.. residuals.Select(residual => -residual), .. new double[count]]).Solution;
        return silent.With([.. amplitudes.SelectMany<double, double>(amplitude => [amplitude, 0])]);
    }
}
