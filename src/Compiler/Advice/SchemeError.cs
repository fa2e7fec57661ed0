using System.Numerics;
using KernelGen.Analysis;
using KernelGen.Terms;

namespace KernelGen.Compiler;

/// <summary>
/// The greatest gap between the autocovariance of a recurrence and the correlation of its model. The first lags come
/// from the recurrence itself; if the process outlasts them, the later ones come from the slowest roots.
/// </summary>
internal static class SchemeError
{
    // After this many decay times nothing is left to differ.
    private const double Horizon = 6;
    private const int MostLags = 16_384;

    public static double? Find(MemoryModel model, DiscreteModel discrete, bool rescaled)
    {
        if (!discrete.IsStationary)
            return null;
        if (model.Sigma == 0 && !rescaled)
            return 0;
        CorrelationFunction correlation = model.Analysis.RoughCorrelation;
        double decay = Math.Min(Math.Abs(TimeStepAdvice.SlowestRoot(model)?.Real ?? 0), 1 / correlation.Variance);
        double timeStep = discrete.TimeStep, lasting = Horizon / (decay * timeStep);
        int order = discrete.Recurrence.Order, beyond = order > MostLags ? MostLags / 4 : MostLags;
        double[] values = discrete.WithInnovation(1).Autocovariance(order + 8 + (int)Math.Min(lasting, beyond));
        double noise = discrete.Innovation / model.Sigma;
        double scale = rescaled ? 1 / values[0] : noise / correlation.Variance * noise;

        double Gap(int lag) => Math.Abs(scale * values[lag] - correlation.At(lag * timeStep) / correlation.Variance);
        IEnumerable<double> echoes = model.Kernels.Select(kernel => kernel.Length / timeStep).Take(16);
        double error = Greatest(Gap, values.Length - 1, echoes);
        if (lasting > values.Length && Late(model, discrete, scale, values.Length * timeStep) is double late)
            error = Math.Max(error, late);
        return Require.IsFinite(error) ? error : null;
    }

    // Tries lags that grow by 4% and those near the echoes, then climbs from the best few.
    private static double Greatest(Func<int, double> gap, int last, IEnumerable<double> echoes)
    {
        var known = new Dictionary<int, double>();
        double At(int lag) =>
            lag < 0 || lag > last ? 0 : known.TryGetValue(lag, out double value) ? value : known[lag] = gap(lag);
        for (int lag = 0; lag <= last; lag += 1 + lag / 25)
            At(lag);
        foreach (int lag in echoes.SelectMany<double, int>(echo => [(int)echo - 1, (int)echo, (int)echo + 1, (int)(2 * echo)]))
            At(lag);

        foreach (int start in known.OrderByDescending(pair => pair.Value).Take(4).Select(pair => pair.Key).ToList())
        {
            for (int lag = start, stride = 1 + start / 50, i = 0; stride > 0 && i < 24; i++)
            {
                int better = At(lag + stride) > At(lag - stride) ? lag + stride : lag - stride;
                (lag, stride) = At(better) > At(lag) ? (better, stride) : (lag, stride / 2);
            }
        }

        return known.Values.Max();
    }

    private static double? Late(MemoryModel model, DiscreteModel discrete, double scale, double start)
    {
        CharacteristicFunction function = model.Analysis.Function("the error of the time step");
        double variance = model.Analysis.RoughCorrelation.Variance;
        var modes = new List<(SlowMode Exact, SlowMode Sampled)>();
        Complex[] slowest = Require.Attempt(() => model.Roots(function.Pieces > 256 ? 1 : 4)) ?? [];
        foreach (Complex root in slowest.Where(root => root.Real * start < Horizon))
        {
            // The amplitudes of roots that nearly coincide are huge and cancel, and say nothing alone.
            var exact = SlowMode.Of(function, root);
            if (SlowMode.Of(discrete.Recurrence, root, discrete.Cancellation) is not { } sampled
                || !(exact.Amplitude.Modulus < 30 * variance))
            {
                return null;
            }

            modes.Add((exact, sampled));
        }

        double error = 0;
        for (int i = 0; i < 4000 && modes.Count > 0 && start * modes[0].Exact.Rate.Real < Horizon; i++, start *= 1.01)
        {
            double time = Math.Round(start / discrete.TimeStep) * discrete.TimeStep;
            error = Math.Max(
                error, Math.Abs(modes.Sum(mode => scale * mode.Sampled.At(time) - mode.Exact.At(time) / variance)));
        }

        return error;
    }
}
