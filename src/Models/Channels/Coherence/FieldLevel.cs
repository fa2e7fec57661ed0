using KernelGen.Approximation;

namespace KernelGen.Channels;

/// <summary>What some channels of a field should be at one frequency, once the spectrum of channel 0 is divided out.</summary>
/// <param name="Angle">ωΔt.</param>
/// <param name="Slack">The error that is allowed beyond the tolerance. It is 0 inside the band.</param>
/// <param name="Channels">The channels that it describes.</param>
/// <param name="Amplitudes">The square root of each one's spectrum, over its typical value.</param>
/// <param name="Coherence">The coherence of each pair of them.</param>
internal sealed record FieldLevel(double Angle, double Slack, int[] Channels, double[] Amplitudes, double[,] Coherence)
{
    public double Place { get; } = Probe.PlaceOf(Angle);

    /// <summary>The greatest error of a spectrum or a coherence beyond the slack, for the real transfer function Σ gain·matrix.</summary>
    /// <param name="gains">One for each matrix.</param>
    /// <param name="matrices">Each has the entries of a square matrix for all channels, row by row.</param>
    /// <param name="commonError">The relative error of the spectrum that was divided out.</param>
    public double ErrorOf(double[] gains, double[][] matrices, double commonError)
    {
        int size = (int)Math.Sqrt(matrices[0].Length);
        double[][] rows = new double[Channels.Length][];
        double[] lengths = new double[Channels.Length];
        double error = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[size];
            for (int m = 0; m < gains.Length; m++)
                Vectors.AddScaled(rows[i], gains[m], matrices[m].AsSpan(Channels[i] * size));
            lengths[i] = Math.Sqrt(Vectors.Dot(rows[i], rows[i]));
            double ratio = lengths[i] / Amplitudes[i];
            error = Math.Max(error, (1 + commonError) * (1 + Math.Abs(ratio * ratio - 1)) - 1);
            for (int j = 0; j < i; j++)
                error = Math.Max(error, Math.Abs(Vectors.Dot(rows[i], rows[j]) / (lengths[i] * lengths[j]) - Coherence[i, j]));
        }

        return double.IsNaN(error) ? double.PositiveInfinity : error - Slack;
    }

    /// <summary>How far it lies from the straight line between two others, less a share of its slack.</summary>
    public double DepartureFrom(FieldLevel left, FieldLevel right) => DistanceFrom(left, right, (Place - left.Place) / (right.Place - left.Place)) - Slack / 4;

    /// <summary>The greatest difference of a coherence, or relative difference of an amplitude.</summary>
    public double DistanceFrom(FieldLevel other) => DistanceFrom(other, other, share: 0);

    private double DistanceFrom(FieldLevel left, FieldLevel right, double share)
    {
        double departure = 0;
        for (int i = 0; i < Channels.Length; i++)
        {
            departure = Math.Max(departure, Math.Abs(Between(left.Amplitudes[i], right.Amplitudes[i]) / Amplitudes[i] - 1));
            for (int j = 0; j < i; j++)
                departure = Math.Max(departure, Math.Abs(Between(left.Coherence[i, j], right.Coherence[i, j]) - Coherence[i, j]));
        }

        return departure;

        double Between(double first, double second) => (1 - share) * first + share * second;
    }
}
