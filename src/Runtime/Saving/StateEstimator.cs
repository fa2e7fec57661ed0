using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>What is known of a path whose states are wanted.</summary>
/// <param name="Values">How many of its values in a row.</param>
/// <param name="Later">How many of those lie after the time at which the states are wanted.</param>
/// <param name="HasStates">Whether the states of the old filter are known too.</param>
/// <param name="Delay">Those states have gone on for so many steps since that time, as if the samples had been zero.</param>
internal readonly record struct Evidence(int Values, int Later, bool HasStates, int Delay);

/// <summary>The conditional mean of a filter's states, given some values of a path and the states of another filter along it.</summary>
/// <remarks>
/// All these numbers are linear in the samples. Write the path as a sum of sinusoids with independent unit amplitudes, scaled by
/// the spectrum. Each number is then a row of weights on those amplitudes, and the mean belongs to the least amplitudes that
/// give the known numbers. The weights do not depend on the path, so one estimator serves many.
/// </remarks>
internal sealed class StateEstimator
{
    // Each known number is taken to be rounded by this share of its standard deviation.
    private const double Rounding = 1e-13;

    // The rows of the known numbers and of the wanted ones, on an orthonormal basis in which the first are triangular.
    private readonly double[][] _known, _wanted;

    public StateEstimator(LinearFilter own, Traits traits, LinearFilter old, Evidence evidence)
    {
        (double Angle, double Weight)[] nodes = FrequencyNodes.For(evenPoints: 4 * evidence.Values, own, old);
        double[] sizes = [.. nodes.Select(node => Math.Sqrt(node.Weight * traits.Spectrum(1, own.InverseAt(new(0, node.Angle)), node.Angle)))];

        // Each node has two amplitudes.
        double[][] Rows(Func<double, Complex[]> responsesAt)
        {
            Complex[][] responses = [.. nodes.Select(node => responsesAt(node.Angle))];
            return [.. responses[0].Select((_, j) => responses.SelectMany((at, k) => (double[])[sizes[k] * at[j].Real, sizes[k] * at[j].Imaginary]).ToArray())];
        }

        IEnumerable<(double[] Row, double Size)> known =
            Rows(angle => [.. Enumerable.Range(1 - evidence.Later, evidence.Values).Select(lag => Portable.Polar(1, lag * angle))]).Select(row => (row, Length(row)));
        if (evidence.HasStates)
            known = known.Concat(Delayed(old, Rows(angle => [Portable.Polar(1, angle), .. old.StateResponses(angle)]), evidence.Delay));

        // Each known number has one more amplitude, for its rounding.
        (double[] Row, double Size)[] numbers = [.. known];
        double[][] basis = [.. numbers.Select((number, j) => (double[])[.. number.Row, .. Vectors.Unit(numbers.Length, j).Select(unit => unit * Rounding * number.Size)])];
        _known = Orthonormalise(basis);
        _wanted = [.. Rows(own.StateResponses).Select(row => basis.Select(unit => Vectors.Dot(row, unit)).ToArray())];
    }

    /// <param name="known">The values, newest first, and then the old states.</param>
    public double[] Estimate(double[] known)
    {
        double[] amplitudes = new double[known.Length];
        for (int j = 0; j < known.Length; j++)
            amplitudes[j] = (known[j] - Vectors.Dot(amplitudes.AsSpan(0, j), _known[j])) / _known[j][j];
        return Array.ConvertAll(_wanted, row => Vectors.Dot(row, amplitudes));
    }

    private static double Length(double[] row) => Math.Sqrt(Vectors.Dot(row, row));

    // The rows of the states after a delay, from those of the core before it, and the size of all that was rounded on the way.
    private static IEnumerable<(double[] Row, double Size)> Delayed(LinearFilter old, double[][] core, int delay)
    {
        double[][] effects = [.. core.Select((_, j) => Vectors.Unit(core.Length, j))];
        foreach (double[] effect in effects)
        {
            for (int step = 0; step < delay; step++)
            {
                old.Absorb(effect, 0);
                Vectors.DropFaded(effect);
            }
        }

        for (int i = 1; i < core.Length; i++)
        {
            double[] row = new double[core[i].Length];
            for (int j = 0; j < core.Length; j++)
                Vectors.AddScaled(row, effects[j][i], core[j]);
            yield return (row, Math.Max(Length(core[i]), core.Select((other, j) => Math.Abs(effects[j][i]) * Length(other)).Sum()));
        }
    }

    // Gram–Schmidt in place. Returns the triangular factor.
    private static double[][] Orthonormalise(double[][] rows)
    {
        double[][] factor = new double[rows.Length][];
        for (int j = 0; j < rows.Length; j++)
        {
            double[] shares = Vectors.TakeOut(rows[j], [.. rows.Take(j)]);
            double length = Length(rows[j]);
            factor[j] = [.. shares, length];
            rows[j] = [.. rows[j].Select(entry => entry / length)];
        }

        return factor;
    }
}
