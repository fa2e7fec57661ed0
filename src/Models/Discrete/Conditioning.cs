namespace KernelGen.Discrete;

/// <summary>Whether the loops and the start of a recurrence with tails keep enough digits.</summary>
/// <remarks>
/// A very smooth process has large terms that cancel. Their rounding is multiplied by the response within a block, and
/// then amplified as the noise is. Taps alone escape that in the sequential loop, but tails have no such loop.
/// </remarks>
internal static class Conditioning
{
    private const int LongestBlock = 16, MostStepsTried = 1 << 15, MostNormalsTried = 96;

    // Between these the start is tried out. It fails before the loops do, which first go wrong at about 1e12.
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
        double largestTerm = recurrence.Taps.Select(Math.Abs).Concat(recurrence.Tails.Select(tail => tail.Weight.Magnitude)).Append(1).Max();
        return largestTerm * ImpulseResponse(recurrence).Take(LongestBlock + 1).Max(Math.Abs) * lattice.Deviation;
    }

    // At each step, what is left of the start and what the noise has added since must make up the variance.
    private static bool StartsStationary(Recurrence recurrence, Lattice lattice)
    {
        double variance = lattice.Deviation * lattice.Deviation, added = 0;
        double[] variances = [.. ImpulseResponse(recurrence).Take(MostStepsTried).Select(response => added += response * response)];
        int settled = Array.FindIndex(variances, sum => sum > (1 - MostStartError) * variance);
        int steps = settled < 0 ? variances.Length : Math.Min(variances.Length, 2 * settled + LongestBlock);

        int coreSize = lattice.Core.Size;
        for (int normal = 0; normal < coreSize + recurrence.Order - 1; normal++)
        {
            double[] core = new double[coreSize], past = new double[recurrence.Order];
            if (normal < coreSize)
                core[normal] = 1;
            else
                past[normal - coreSize + 1] = 1;
            lattice.Draw(past, core, new double[lattice.ScratchLength], innovation: 1);
            int n = 0;
            foreach (double value in WithoutNoise(recurrence, past, core).Take(steps))
                variances[n++] += value * value;
        }

        return variances.Take(steps).All(sum => Math.Abs(sum / variance - 1) <= MostStartError);
    }

    private static IEnumerable<double> ImpulseResponse(Recurrence recurrence) =>
        WithoutNoise(recurrence, [.. new double[recurrence.Order - 1], 1], [1, .. new double[recurrence.TailStates]]).Prepend(1);

    private static IEnumerable<double> WithoutNoise(Recurrence recurrence, double[] past, double[] core)
    {
        while (true)
        {
            double next = 0;
            for (int lag = 1; lag <= past.Length; lag++)
                next += recurrence.Finite[lag - 1] * past[past.Length - lag];
            for (int slot = 1; slot < core.Length; slot++)
                next += recurrence.Step.Weights[slot] * core[slot];
            recurrence.Step.Advance(core, next);
            Array.Copy(past, 1, past, 0, past.Length - 1);
            yield return past[past.Length - 1] = next;
        }
    }
}
