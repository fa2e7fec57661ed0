using KernelGen.Inverse;
using KernelGen.Messages;
using static KernelGen.Messages.Text;

namespace KernelGen.Channels;

/// <summary>Finds the autoregression of several channels that has given covariances, and checks that it has them as it will run.</summary>
internal sealed class MatrixPrescriber
{
    /// <summary>The most lags times channels. The work grows as the square of that, times the channels.</summary>
    public const int MostTaps = 8192;

    private const string Argument = "covariances";

    // As shares of the standard deviations: what a covariance may be off by, and the coefficients that only rounding has made.
    private const double MostError = 1e-6, Negligible = 1e-11;

    private readonly double _timeStep;
    private readonly CancellationToken _cancellation;
    private readonly double[] _deviations;
    private readonly double[][,] _correlations;

    /// <param name="covariances">C_ij = ⟨V_i(n + lag) V_j(n)⟩, from lag 0 on.</param>
    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="ArgumentException">C(0) is no covariance matrix.</exception>
    public MatrixPrescriber(double[][,] covariances, double timeStep, CancellationToken cancellation)
    {
        (_timeStep, _cancellation) = (timeStep, cancellation);
        double[,] first = covariances[0];
        _deviations = [.. Enumerable.Range(0, first.Rows()).Select(i => first[i, i] > 0 ? Math.Sqrt(first[i, i]) : throw Require.Refuse(
            Argument, $"C_ii(0) is the variance of a channel and must be positive, but that of channel {i} is {first[i, i]}."))];
        _correlations = Array.ConvertAll(covariances, Normalised);
        double[,] own = _correlations[0];
        foreach ((int i, int j, _) in own.Nonzero().Where(entry => !(Math.Abs(entry.Value - own[entry.Column, entry.Row]) <= MostError)))
            throw Require.Refuse(Argument, $"C(0) must be symmetric, but its entry ({i}, {j}) is {first[i, j]} and its entry ({j}, {i}) is {first[j, i]}.");
        _correlations[0] = Matrices.Of(Channels, Channels, (i, j) => (own[i, j] + own[j, i]) / 2);
    }

    private int Channels => _deviations.Length;

    /// <summary>The network, and the share of each variance in white noise that had to be added unasked.</summary>
    /// <param name="whiteNoise">Adds this share of each channel's variance at lag 0.</param>
    /// <param name="wording">How a refusal names the settings.</param>
    /// <exception cref="ArgumentException">The covariances are not positive definite.</exception>
    public (Network Network, double Added) Solve(double whiteNoise, Wording wording)
    {
        foreach (double added in (double[])[0, 1e-14, 1e-12, 1e-10, CorrelationSolver.MostAddedNoise])
        {
            if (TryNetwork(whiteNoise + added) is { } network)
                return (network, added);
        }

        int lag = Recur(whiteNoise + CorrelationSolver.MostAddedNoise)?.Order + 1 ?? 0;
        string cause = lag < _correlations.Length
            ? $"The correlations are not positive definite from lag {lag} (time {Round(lag * _timeStep)}) on, so no channels can have them. Check that C_ij(t) = ⟨V_i(s + t) V_j(s)⟩ is given for every pair, in both orders."
            : "The correlations are so nearly singular that no recurrence in double precision has them.";
        double enough = Approximation.Approximator.RoundUp(Math.Max(2 * whiteNoise, 10 * CorrelationSolver.MostAddedNoise));
        while (enough < 1 && TryNetwork(enough) is null)
            enough = Approximation.Approximator.RoundUp(2 * enough);
        throw Require.Refuse(Argument, $"{cause}{(enough < 1 ? $" {wording.Set("WhiteNoise", Round(enough, 2))} would mend that." : "")}");
    }

    /// <summary>The greatest difference between two lists of covariances, as a share of the standard deviations.</summary>
    public double Departure(IEnumerable<double[,]> some, IEnumerable<double[,]> others) =>
        some.Zip(others, (one, other) => Normalised(one).Entries().Zip(Normalised(other).Entries(), (x, y) => Math.Abs(x - y)).Aggregate(Math.Max)).Aggregate(0.0, Math.Max);

    private double[,] Normalised(double[,] covariance) => Matrices.Of(Channels, Channels, (i, j) => covariance[i, j] / _deviations[i] / _deviations[j]);

    private double[,] Scaled(double[,] correlation) => Matrices.Of(Channels, Channels, (i, j) => correlation[i, j] * _deviations[i] * _deviations[j]);

    private double[][,] With(double whiteNoise) =>
        [Matrices.Of(Channels, Channels, (i, j) => _correlations[0][i, j] + (i == j ? whiteNoise : 0)), .. _correlations.Skip(1)];

    // As far as the correlations are positive definite; null if C(0) is not.
    private WhittleRecursion? Recur(double whiteNoise)
    {
        double[][,] correlations = With(whiteNoise);
        var recursion = new WhittleRecursion(correlations[0]);
        while (recursion.Order + 1 < correlations.Length && recursion.Raise(recursion.PartialCovariance(correlations)))
            _cancellation.ThrowIfCancellationRequested();
        return correlations[0].Cholesky() is null ? null : recursion;
    }

    private Network? TryNetwork(double whiteNoise)
    {
        if (Recur(whiteNoise) is not { } recursion || recursion.Order + 1 < _correlations.Length)
            return null;
        double[][,] coefficients =
        [
            .. recursion.Forward.Select(matrix => Matrices.Of(
                Channels, Channels, (i, j) => Math.Abs(matrix[i, j]) < Negligible ? 0 : matrix[i, j] * _deviations[i] / _deviations[j])),
        ];
        var network = Network.Autoregressive(_timeStep, coefficients, Scaled(recursion.ForwardError), _cancellation);
        return network.IsStationary && Departure(network.Covariances(0, recursion.Order), With(whiteNoise).Select(Scaled)) <= MostError ? network : null;
    }
}
