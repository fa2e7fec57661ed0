using KernelGen.Channels;

namespace KernelGen.Compiler;

/// <summary>The error of a recurrence's covariances, as a share of the standard deviations of their two channels.</summary>
/// <param name="Share">Infinite if the recurrence of a shorter step is not stationary.</param>
/// <param name="FinestStep">The shortest time step that it was compared with.</param>
/// <param name="IsSettled">False if the limits on size ended the comparison while the figure was still changing.</param>
internal sealed record StepError(double Share, double FinestStep, bool IsSettled);

/// <summary>
/// Measures how far a network is from its equation. The step is halved until the covariances settle, and Richardson's rule
/// gives their limit. That rule alone would understate the error of a step that is far too long.
/// </summary>
internal sealed class NetworkError(NetworkEquation equation, Scheme scheme, CancellationToken cancellation)
{
    private const int MostHalvings = 6;

    // The figure is settled once the finest recurrence has at most this share of the error, and of C(0).
    private const double SettledShare = 0.1;

    // Beyond the first halving, only laws up to this size are found, so that all together cost less than one of the largest.
    private const int MostRefinedSize = NetworkLaw.MostSize / 4;

    // Covariances are compared up to so many lags beyond the memory, or as far as so many multiply-adds reach.
    private const int MostLagsBeyond = 4096;
    private const double MostWork = 2e7;

    /// <summary>Null if the network of half the step is too large.</summary>
    public StepError? Of(Network network)
    {
        double rate = Math.Max(equation.FeedbackRate, equation.Dampings.Max(Math.Abs));
        StepError? error = null;
        Network previous = network;
        int[]? channels = null;
        for (int halvings = 1; halvings <= MostHalvings && error is not { IsSettled: true }; halvings++)
        {
            if (At(previous.TimeStep / 2, halvings == 1 ? NetworkLaw.MostSize : MostRefinedSize) is not { } finer)
                break;
            if (!finer.IsStationary)
                return new(double.PositiveInfinity, finer.TimeStep, IsSettled: true);

            channels ??= SuspectChannels.Find(equation, network, finer, Lags(network, finer));
            (double share, double left) = Compare(network, previous, finer, channels);
            bool isResolved = rate * finer.TimeStep <= 1;
            error = new(share, finer.TimeStep, isResolved && (share <= TimeStepAdvice.Tolerance || left <= SettledShare * Math.Min(share, 1)));
            previous = finer;
        }

        return error;
    }

    /// <summary>
    /// A rough share, for a network whose step cannot be halved: Richardson's rule on it and on that of twice the step. It is
    /// infinite if that is not stationary.
    /// </summary>
    public double FromDoubled(Network network)
    {
        if (At(2 * network.TimeStep, NetworkLaw.MostSize) is not { IsStationary: true } coarser)
            return double.PositiveInfinity;
        int[] channels = SuspectChannels.Find(equation, coarser, network, Lags(coarser, network));
        return Compare(coarser, coarser, network, channels).Left;
    }

    private static int Lags(Network network, Network finer)
    {
        double work = Math.Min(network.Channels, SuspectChannels.Most) * CouplingTable.Write(finer.Couplings).Count(number => number != 0);
        return network.Order + (int)Math.Min(MostLagsBeyond, MostWork / work * (2 * finer.TimeStep / network.TimeStep));
    }

    // The greatest distance from the limit, of the network and of the finest recurrence.
    private (double Share, double Left) Compare(Network network, Network previous, Network finer, int[] channels)
    {
        int lags = Lags(network, finer);
        double[][,] Covariances(Network own) => own.Covariance.Between(0, lags, channels, every: (int)Math.Round(network.TimeStep / own.TimeStep));
        double[][,] coarse = Covariances(network), before = previous == network ? coarse : Covariances(previous), fine = Covariances(finer);
        double Rest(int lag, int i, int j) => (fine[lag][i, j] - before[lag][i, j]) / ((1 << TimeStepAdvice.Order(scheme)) - 1);

        // Far from the limit, the rule may overshoot to a variance that is not positive.
        double[] deviations = [.. channels.Select((_, i) => Math.Sqrt(Math.Max(fine[0][i, i] + Rest(0, i, i), fine[0][i, i] / 2)))];
        double share = 0, left = 0;
        for (int k = 0; k < fine[0].Length; k++)
        {
            (int i, int j) = (k / channels.Length, k % channels.Length);
            double size = deviations[i] * deviations[j];
            for (int lag = 0; size > 0 && lag <= lags; lag++)
            {
                double rest = Rest(lag, i, j);
                share = Math.Max(share, Math.Abs(fine[lag][i, j] + rest - coarse[lag][i, j]) / size);
                left = Math.Max(left, Math.Abs(rest) / size);
            }
        }

        return (share, left);
    }

    // Null if it is too large to tell whether it is stationary.
    private Network? At(double timeStep, int mostSize) => Require.Attempt(() =>
    {
        Network other = equation.Discretize(timeStep, scheme, cancellation);
        if (NetworkLaw.LeastSize(other) > mostSize)
            return null;
        _ = other.Law;
        return other;
    });
}
