using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Inverse;
using KernelGen.Loops;
using KernelGen.Nonlinear;

namespace KernelGen.Saving;

/// <summary>Gives a process the state that it would most probably have after the past that another filter has saved.</summary>
/// <remarks>
/// Both sets of states are linear in the past samples, so the new one is its conditional mean given the old. Write the past as
/// a sum of sinusoids with independent unit amplitudes, scaled by the spectrum. Each number is then a row of weights on those
/// amplitudes, and the mean belongs to the least amplitudes that give the saved numbers.
/// </remarks>
internal sealed class StateConversion(CompiledProcess process, Traits traits)
{
    // So many of the newest values count beside the saved states, and one more for each new state.
    private const int LeastValues = 16;

    // Each saved number is taken to be rounded by this share of its standard deviation.
    private const double Rounding = 1e-13;

    private readonly LinearFilter _own = process.Filter;

    public PathState Convert(ModelSignature model, PathState saved)
    {
        // With a response, the values are the past responses, and then the pending inputs and the newest sample.
        int after = traits.Kind == TraitKind.Response ? saved.Pending + 1 : 0;
        if (saved.Values.Length <= after)
            throw PathState.DoesNotFit();
        double[] past = Lengthened(saved.Values.AsSpan(0, saved.Values.Length - after).ToArray());
        double[] states = _own.States == 0 ? [] : Estimate(model.Rebuild(), saved.Slots.AsSpan(1, model.States).ToArray(), past);
        double[] slots = [saved.Slots[0], .. states, .. _own.Windows.Select(window => window.Sum(past))];
        return slots.All(Require.IsFinite)
            ? saved with { Values = [.. past, .. saved.Values.Skip(saved.Values.Length - after)], Slots = slots }
            : throw PathState.DoesNotFit();
    }

    // Gram–Schmidt, twice over each row so that nearly equal rows stay apart. Returns the least vector with these products.
    private static double[] LeastSolution(double[][] rows, double[] products)
    {
        double[] solution = new double[rows[0].Length];
        for (int j = 0; j < rows.Length; j++)
        {
            double missing = products[j] - Vectors.Dot(rows[j], solution);
            for (int i = 0; i < 2 * j; i++)
                Vectors.AddScaled(rows[j], -Vectors.Dot(rows[j], rows[i % j]), rows[i % j]);
            double length = Math.Sqrt(Vectors.Dot(rows[j], rows[j]));
            rows[j] = [.. rows[j].Select(entry => entry / length)];
            Vectors.AddScaled(solution, missing / length, rows[j]);
        }

        return solution;
    }

    // A stationary process has the same law backwards, so older values than were saved are predicted from the oldest ones.
    // Beside tails, the taps that reach that far are tiny, and zeros do.
    private double[] Lengthened(double[] past)
    {
        List<double> values = [.. past];
        while (values.Count < _own.Order)
        {
            double[] predictor = process.Start is RecurrenceLaw { Lattice: { Core.Size: 1 } lattice }
                ? Predictor.Of([lattice.Core.Step[0], .. lattice.Reflections.Take(values.Count - 1)]).Coefficients()
                : [];
            values.Insert(0, Vectors.Dot(predictor, [.. values]));
        }

        return [.. values];
    }

    private double[] Estimate(LinearFilter old, double[] oldStates, double[] past)
    {
        int lags = Math.Min(past.Length, LeastValues + _own.States), count = lags + oldStates.Length;
        (double Angle, double Weight)[] nodes = FrequencyNodes.For(evenPoints: 4 * lags, _own, old);

        // Each node has two amplitudes, and each saved number one more for its rounding.
        double[][] known = [.. Enumerable.Range(0, count).Select(_ => new double[2 * nodes.Length + count])];
        double[][] wanted = [.. Enumerable.Range(0, _own.States).Select(_ => new double[2 * nodes.Length])];
        for (int k = 0; k < nodes.Length; k++)
        {
            double angle = nodes[k].Angle, power = nodes[k].Weight * traits.Spectrum(1, _own.InverseAt(new(0, angle)), angle);
            Complex[] responses = [.. Enumerable.Range(1, lags).Select(lag => Portable.Polar(1, lag * angle)), .. old.StateResponses(angle)];
            Put(known, responses, power, k);
            Put(wanted, _own.StateResponses(angle), power, k);
        }

        for (int j = 0; j < count; j++)
            known[j][2 * nodes.Length + j] = Rounding * Math.Sqrt(Vectors.Dot(known[j], known[j]));
        double[] amplitudes = LeastSolution(known, [.. Enumerable.Reverse(past).Take(lags), .. oldStates]);
        return [.. wanted.Select(row => Vectors.Dot(row, amplitudes))];

        static void Put(double[][] rows, Complex[] responses, double power, int node)
        {
            for (int j = 0; j < rows.Length; j++)
                (rows[j][2 * node], rows[j][2 * node + 1]) = (Math.Sqrt(power) * responses[j].Real, Math.Sqrt(power) * responses[j].Imaginary);
        }
    }
}
