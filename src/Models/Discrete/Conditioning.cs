namespace KernelGen.Discrete;

/// <summary>Whether the loops and the start of a recurrence with tails keep enough digits.</summary>
/// <remarks>
/// A very smooth process has large terms that cancel. Their rounding is multiplied by the response within a block, and
/// then amplified as the noise is. Taps alone escape that in the sequential loop, but tails have no such loop.
/// </remarks>
internal static class Conditioning
{
    private const int LongestBlock = 16, MostStepsTried = 1 << 15, MostNormalsTried = 96;

    // Between these the start is tried out. Above them, a quarter or more of random steep spectra went wrong.
    private const double HarmlessLoss = 1e6, MostLoss = 1e11;

    // As a share of the variance.
    private const double MostStartError = 1e-3;

    public static bool IsSound(Recurrence recurrence, Lattice lattice)
    {
        double loss = recurrence.Tails.Length == 0 ? 0 : Loss(recurrence, lattice);
        return loss <= HarmlessLoss
            || (loss <= MostLoss && recurrence.Order + recurrence.TailStates <= MostNormalsTried && StartsStationary(recurrence, lattice));
    }

    private static double Loss(Recurrence recurrence, Lattice lattice)
    {
        double largestTerm = recurrence.Taps.Select(Math.Abs).Concat(recurrence.Tails.Select(tail => tail.Weight.Modulus)).Append(1).Max();
        return largestTerm * ImpulseResponse(recurrence, LongestBlock + 1).Max(Math.Abs) * lattice.Deviation;
    }

    // At each step, what is left of the start and what the noise has added since must make up the variance.
    private static bool StartsStationary(Recurrence recurrence, Lattice lattice)
    {
        double variance = lattice.Deviation * lattice.Deviation, added = 0;
        double[] variances = [.. ImpulseResponse(recurrence, MostStepsTried).Select(response => added += response * response)];
        int settled = Array.FindIndex(variances, sum => sum > (1 - MostStartError) * variance);
        int steps = settled < 0 ? variances.Length : Math.Min(variances.Length, 2 * settled + LongestBlock);

        int coreSize = lattice.Core.Size;
        for (int normal = 0; normal < coreSize + recurrence.Order - 1; normal++)
        {
            double[] core = new double[coreSize], values = new double[recurrence.Order + steps];
            if (normal < coreSize)
                core[normal] = 1;
            else
                values[normal - coreSize + 1] = 1;
            lattice.Draw(values.AsSpan(0, recurrence.Order), core, new double[lattice.ScratchLength], innovation: 1);
            MeanPath.Continue(recurrence, values, core, CancellationToken.None);
            for (int n = 0; n < steps; n++)
                variances[n] += values[recurrence.Order + n] * values[recurrence.Order + n];
        }

        return variances.Take(steps).All(sum => Math.Abs(sum / variance - 1) <= MostStartError);
    }

    private static IEnumerable<double> ImpulseResponse(Recurrence recurrence, int steps)
    {
        double[] values = new double[recurrence.Order + steps - 1], core = new double[1 + recurrence.TailStates];
        values[recurrence.Order - 1] = core[0] = 1;
        MeanPath.Continue(recurrence, values, core, CancellationToken.None);
        return values.Skip(recurrence.Order - 1);
    }
}
