using KernelGen.Discrete;

namespace KernelGen.Channels;

/// <summary>A recurrence of several channels: Present·V_n = Σ_{r≥1} F_r V_{n−r} + Noise·ξ_n, where the couplings give F.</summary>
internal sealed class Network : ChannelSystem
{
    // Smaller entries of Present⁻¹ are lost to rounding in any units, and their products would be slow subnormal numbers.
    private const double Negligible = 1e-60;

    private readonly Lazy<NetworkLaw?> _law;

    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="couplings">At most one for each pair of channels, and one of each channel with itself.</param>
    /// <param name="present">It has ones on its diagonal, and other entries where a kernel between two channels reaches lag 0.</param>
    /// <param name="noise">A square factor of the covariance of one step's noise.</param>
    /// <param name="startsAtRest">Whether it is known to have no stationary law.</param>
    /// <param name="cancellation">Ends the work on its law early.</param>
    /// <exception cref="ArgumentException">A step cannot be solved for its values.</exception>
    public Network(
        double timeStep, Coupling[] couplings, double[,] present, double[,] noise, bool startsAtRest = false, CancellationToken cancellation = default)
        : base(present.Rows(), timeStep)
    {
        (Couplings, Present, Noise) = (couplings, present, noise);
        Order = couplings.Max(coupling => coupling.Windows.Aggregate(coupling.Taps.Length, (longest, window) => Math.Max(longest, window.Length)));
        Step = new(couplings) { Noise = noise, Mixing = present.Entries().Count(entry => entry != 0) > Channels ? Inverse(present) : null };
        _law = new(() => startsAtRest ? null : NetworkLaw.Find(this, cancellation));
    }

    public Coupling[] Couplings { get; }

    public double[,] Present { get; }

    public double[,] Noise { get; }

    /// <summary>How many past frames a step needs, beside the states of the tails. At least 1.</summary>
    public int Order { get; }

    public Step Step { get; }

    public StepLoop Loop => field ??= new(Step, Order);

    public NetworkTransfer Transfer => field ??= new(this);

    /// <summary>The stationary law, or null if there is none.</summary>
    /// <exception cref="ArgumentException">The network is too large.</exception>
    public NetworkLaw? Law => _law.Value;

    public override bool IsStationary => Law is not null;

    public NetworkCovariance Covariance => field ??= new(this);

    private double[,] Variance => field ??= NetworkVariance.Of(this);

    /// <summary>V_n = Σ coefficients[r − 1]·V_{n−r} + noise with this covariance. Coefficients are given as [to, from].</summary>
    public static Network Autoregressive(double timeStep, IReadOnlyList<double[,]> coefficients, double[,] covariance, CancellationToken cancellation = default)
    {
        int[] channels = [.. Enumerable.Range(0, covariance.Rows())];
        Coupling[] couplings =
        [
            .. from target in channels
               from source in channels
               let taps = new Recurrence(timeStep, [.. coefficients.Select(matrix => matrix[target, source])], [], [], 1, 1).Taps
               where source == target || taps is not [0]
               select new Coupling(taps, [], [], source, target),
        ];
        double[] deviations = [.. channels.Select(i => Math.Sqrt(covariance[i, i]))];
        double[,] noise = NoiseFactor(deviations, (i, j) => covariance[i, j] == 0 ? 0 : covariance[i, j] / deviations[i] / deviations[j]);
        return new(timeStep, couplings, Matrices.Identity(channels.Length), noise, cancellation: cancellation);
    }

    /// <summary>A square factor of the covariance of noises that have these standard deviations and correlations.</summary>
    public static double[,] NoiseFactor(double[] deviations, Func<int, int, double> correlation)
    {
        int size = deviations.Length;
        double[,] factor = CorrelationMatrix.Factor(Matrices.Of(size, size, (i, j) => i == j ? 1 : correlation(i, j)));
        return Matrices.Of(size, size, (i, j) => j < factor.Columns() ? deviations[i] * factor[i, j] : 0);
    }

    /// <summary>Works out the newest values and the running sums among the slots, from the past frames.</summary>
    public void DeriveSlots(ReadOnlySpan<double> past, Span<double> slots)
    {
        past.Slice(past.Length - Channels).CopyTo(slots);
        int slot = slots.Length - Step.Windows.Count;
        foreach ((int channel, int length) in Step.Windows)
        {
            double sum = 0;
            for (int n = past.Length - length * Channels + channel; n < past.Length; n += Channels)
                sum += past[n];
            slots[slot++] = sum;
        }
    }

    public override double[][,] Covariances(int firstLag, int lastLag) =>
        lastLag == 0 ? [(double[,])Variance.Clone()] : Covariance.Between(firstLag, lastLag, [.. Enumerable.Range(0, Channels)]);

    // At a root on the unit circle the spectrum is infinite.
    public override Complex[,] Spectrum(double angle)
    {
        Elimination? inverse = Transfer.InverseAt(-angle);
        Complex[][] rows = [.. Enumerable.Range(0, Channels).Select(i => inverse?.RowOfInverse(i, Channels) ?? throw Require.NoAnswer(
            "The process is not stationary, and its spectrum is infinite at this frequency."))];
        return SpectrumOf(
            Matrices.Of(Channels, Channels, (i, j) => rows[i][j].Real).Times(Noise),
            Matrices.Of(Channels, Channels, (i, j) => rows[i][j].Imaginary).Times(Noise));
    }

    // The determinant is 1 at a vanishing time step. Past the step at which it changes sign, the solution has no meaning.
    private double[,] Inverse(double[,] present)
    {
        var elimination = Elimination.Of(NetworkTransfer.Rows(present));
        if (elimination is null || Portable.Cos(elimination.LogDeterminant.Imaginary) < 0)
            throw Require.Refuse("timeStep", $"The time step {TimeStep:G6} is too long: the coupling within one step outweighs the step itself.");
        Complex[][] rows = [.. Enumerable.Range(0, Channels).Select(i => elimination.RowOfInverse(i, Channels))];
        return Matrices.Of(Channels, Channels, (i, j) => Math.Abs(rows[i][j].Real) < Negligible ? 0 : rows[i][j].Real);
    }
}
