using KernelGen.Messages;
using static KernelGen.Messages.Text;

namespace KernelGen.Inverse;

/// <summary>
/// Explains why a correlation has no model, and finds the remedy that changes it least: white noise, an earlier end, or
/// both. The change is the noise plus the root mean square of the changes at all other lags.
/// </summary>
internal sealed class Remedy(double[] values, double timeStep, double whiteNoise, CancellationToken cancellation)
{
    // Less white noise than this is not worth the search for an earlier end, which takes as long as a few solutions.
    private const double HarmlessNoise = 1e-3;
    private const int MostSearchedLags = 8192;

    public ArgumentException Refusal(string argument, Wording wording)
    {
        var solver = new CorrelationSolver(values, timeStep, cancellation);
        int lag = solver.FailedLag(whiteNoise + CorrelationSolver.MostAddedNoise);
        string fault = lag > 0
            ? $"The correlation is not positive definite: it fails at lag {Whole(lag)} (t = {Round(lag * timeStep)})."
            : "The correlation is so nearly singular that no recurrence in double precision reproduces it.";
        if (LeastNoise.Find(solver, values, whiteNoise) is not { } mend)
            return Require.Refuse(argument, $"{fault} No value of a correlation can be larger in size than C(0).");

        string cause = mend < 1e-4 ? "Rounding may be the cause." : "No process has it.";
        string Noise(double fraction) => $"{wording.Set("WhiteNoise", Round(fraction, 3))} to add that fraction of C(0) at lag 0";
        if (mend - whiteNoise < HarmlessNoise || lag == 0 || BestCut(lag, mend - whiteNoise) is not { } cut)
            return Require.Refuse(argument, $"{fault} {cause} Set {Noise(mend)}. The other lags stay as they are.");

        string noise = cut.Noise > whiteNoise ? $", and {Noise(cut.Noise)}" : "";
        string whole = noise == "" ? $" To keep every lag would take {wording.Set("WhiteNoise", Round(mend, 3))} and change it more." : "";
        return Require.Refuse(
            argument,
            $"{fault} {cause} Set {wording.Set("Depth", Round(cut.Lags * timeStep, 15))} to end it at lag {cut.Lags}{noise}. The later lags then change by {Percent(cut.Typical)} of C(0) in root mean square, and by {Percent(cut.Greatest)} at most.{whole}");
    }

    // The earlier end that changes the curve least, if that is less than the given change.
    private Cut? BestCut(int failedLag, double change)
    {
        Cut? best = null;
        for (int lags = 1; lags < values.Length - 1 && lags <= MostSearchedLags; lags += 1 + lags / 4)
        {
            double[] head = [.. values.Take(lags + 1)];
            var solver = new CorrelationSolver(head, timeStep, cancellation);
            double? least = lags < failedLag ? whiteNoise : LeastNoise.Find(solver, head, whiteNoise);

            // More lags never need less noise.
            if (least is not double noise || noise - whiteNoise >= change)
                break;

            // With the least noise the model is all but singular, and may ring on long after its last lag.
            foreach (double tried in noise > whiteNoise ? [noise, 2 * noise, 4 * noise] : (double[])[noise])
            {
                if (Try(solver, lags, tried) is { } cut && cut.Noise - whiteNoise + cut.Spread < change)
                    (best, change) = (cut, cut.Noise - whiteNoise + cut.Spread);
            }
        }

        return best;
    }

    private Cut? Try(CorrelationSolver solver, int lags, double noise)
    {
        if (solver.Solve(noise) is not { } found)
            return null;
        double[] own = found.Law.Correlation(values.Length - 1, cancellation);
        double[] changes = [.. own.Zip(values, (x, y) => Math.Abs(x / own[0] * (1 + noise) - y / values[0])).Skip(lags + 1)];
        double squares = changes.Sum(x => x * x);
        return new(lags, noise, Math.Sqrt(squares / (values.Length - 1)), Math.Sqrt(squares / changes.Length), changes.Max());
    }

    /// <summary>An earlier end with its white noise, and the changes to the curve as shares of C(0).</summary>
    /// <param name="Lags">The last lag that is kept.</param>
    /// <param name="Noise">All the white noise.</param>
    /// <param name="Spread">The root mean square over all lags but 0.</param>
    /// <param name="Typical">The root mean square over the lags that are cut off.</param>
    /// <param name="Greatest">The greatest change at one of them.</param>
    private sealed record Cut(int Lags, double Noise, double Spread, double Typical, double Greatest);
}
