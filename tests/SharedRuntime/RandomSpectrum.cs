using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>A spectrum for a time step of 1, drawn from the shapes that users ask for.</summary>
internal sealed record RandomSpectrum(string Kind, string Name, Func<double, double> At, double Depth)
{
    /// <summary>The seeds take the kinds in turn.</summary>
    public static RandomSpectrum Of(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double depth = Between(1e3, 1e9), corner = Between(20 / depth, 1), upper = Between(corner, 2), quality = Between(2, Math.Min(1e4, depth));
        double exponent = 8 * random.NextDouble() - 4, line = Between(Math.Min(1, 10 * quality / depth), 3.1), floor = Between(1e-8, 1e-2);
        int order = random.Next(1, 11);
        double Butterworth(double x) => 1 / (1 + Math.Pow(x, 2 * order));
        double Line(double omega) => 1 / (1 + Math.Pow(2 * quality * (omega / line - 1), 2));
        (string kind, string numbers, Func<double, double> spectrum) = (seed % 6) switch
        {
            0 => ("high-pass", Invariant($"order {order} from {corner:G3}"), omega => Butterworth(corner / omega)),
            1 => ("low-pass", Invariant($"order {order} to {corner:G3}"), omega => Butterworth(omega / corner)),
            2 => ("band-pass", Invariant($"order {order} from {corner:G3} to {upper:G3}"), omega => Butterworth(corner / omega) * Butterworth(omega / upper)),
            3 => ("power law", Invariant($"exponent {exponent:G3}"), omega => Math.Pow(omega, exponent)),
            4 => ("line on a floor", Invariant($"at {line:G4}, Q {quality:G3}, floor {floor:G3}"), omega => floor + Line(omega)),
            _ => ("line on a power law", Invariant($"at {line:G4}, Q {quality:G3}, exponent {exponent / 2:G3}"),
                (Func<double, double>)(omega => Math.Pow(omega / line, exponent / 2) + Line(omega) / Math.Sqrt(floor))),
        };
        return new(kind, Invariant($"{kind}, {numbers}, depth {depth:G3}"), spectrum, depth);
    }

    /// <summary>
    /// The mean squares of many paths' first samples and of those after so many steps, over the model's variance. Each has a
    /// standard error of √(2/paths).
    /// </summary>
    public static (double First, double Late) MeanSquares(DiscreteModel model, int paths, int steps)
    {
        IMemoryProcess process = model.CreateSimulator(0);
        double[] samples = new double[steps + 1];
        double first = 0, late = 0;
        for (int path = 0; path < paths; path++)
        {
            process.Reset(seed: 1, path);
            process.Fill(samples);
            (first, late) = (first + samples[0] * samples[0], late + samples[steps] * samples[steps]);
        }

        return (first / paths / model.Variance, late / paths / model.Variance);
    }

    /// <summary>
    /// The mean square of the prediction errors of one path, over the model's. Unlike the variance, it sees the quietest
    /// frequencies as well as the loudest. Its standard error is √(2/count).
    /// </summary>
    public static double MeanSquareError(DiscreteModel model, int count)
    {
        double[] samples = new double[count];
        model.CreateSimulator(1).Fill(samples);
        return 2 * (model.LogLikelihood(new double[count]) - model.LogLikelihood(samples)) / count;
    }
}
