namespace KernelGen.Discrete;

/// <summary>The stationary law of a recurrence, which its lattice gives.</summary>
internal sealed class RecurrenceLaw(Recurrence recurrence, Lattice lattice) : StationaryLaw
{
    public Recurrence Recurrence => recurrence;

    public Lattice Lattice => lattice;

    public override double Deviation => lattice.Deviation;

    public override int Size => recurrence.Order + recurrence.States;

    // C_n/C₀ is the mean of V_n when all that is known is V₀ = 1.
    public override double[] Correlation(int maxLag, CancellationToken cancellation)
    {
        (double[] values, double[] core) = MeanPath.Begin(lattice, maxLag + 1, cancellation);
        if (lattice.Order < values.Length)
            MeanPath.Continue(recurrence, values, core, cancellation);
        return [.. values.Select(value => value / values[0])];
    }

    public override IEnumerable<DoubleDouble> WideCorrelation(int maxLag, CancellationToken cancellation) =>
        Correlation(maxLag, cancellation).Select(value => (DoubleDouble)value);

    // The state is the core, and then the older values.
    public override LongForecast Forecast(CancellationToken cancellation)
    {
        (double[] values, double[] core) = MeanPath.Begin(lattice, lattice.Order, cancellation);
        var step = new DoubleDouble[Size, Size];
        for (int j = 0; j < core.Length; j++)
        {
            double[] column = Vectors.Unit(core.Length, j);
            recurrence.Step.Advance(column, j == 0 ? recurrence.Finite[0] : recurrence.Step.Weights[j]);
            for (int i = 0; i < core.Length; i++)
                step[i, j] = column[i];
        }

        for (int j = core.Length; j < Size; j++)
            (step[0, j], step[j, j == core.Length ? 0 : j - 1]) = (recurrence.Finite[j - core.Length + 1], 1);
        return new(step, [.. core, .. Enumerable.Reverse(values).Skip(1)], [.. values], cancellation);
    }

    // The lattice keeps more digits than the filter, so it takes all values before the first gap.
    public override Likelihood LikelihoodOf(double[] series) =>
        Likelihood.Of(recurrence, lattice, series, Array.FindIndex(series, double.IsNaN) is >= 0 and int gap ? gap : series.Length);
}
