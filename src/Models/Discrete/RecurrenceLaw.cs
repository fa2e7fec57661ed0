using KernelGen.Filtering;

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

    public override LongForecast Forecast(CancellationToken cancellation)
    {
        (double[] values, double[] core) = MeanPath.Begin(lattice, lattice.Order, cancellation);
        double[,] transition = Transition();
        var step = new DoubleDouble[Size, Size];
        foreach ((int row, int column, double value) in transition.Nonzero())
            step[row, column] = value;
        return new(step, [.. StateOf(core, values)], [.. values], cancellation);
    }

    public override StateForm Along(double[] series) => new LatticeForm(recurrence, lattice, series);

    // The start is linear in its normals, so the starts from one normal each are a square root of the covariance.
    public override (double[,] Transition, double[] Gains, double[] Output, double[,] Covariance) StateSpace()
    {
        double[] scratch = new double[lattice.ScratchLength];
        double[][] starts = [.. Enumerable.Range(1, lattice.Order + recurrence.States).Select(normal =>
        {
            double[] values = Vectors.Unit(lattice.Order, normal), core = Vectors.Unit(lattice.Core.Size, normal - lattice.Order);
            lattice.Draw(values, core, scratch, innovation: 1);
            return StateOf(core, values);
        })];
        return (Transition(), Vectors.Unit(Size, 0), Vectors.Unit(Size, 0), Matrices.Of(Size, starts.Length, (i, j) => starts[j][i]).Squared());
    }

    // The state is the core, and then the older values, newest first.
    private double[] StateOf(double[] core, double[] values) => [.. core, .. Enumerable.Reverse(values).Skip(1).Take(recurrence.Order - 1)];

    private double[,] Transition()
    {
        int core = 1 + recurrence.States;
        double[,] step = new double[Size, Size];
        for (int j = 0; j < core; j++)
        {
            double[] column = Vectors.Unit(core, j);
            recurrence.Step.Advance(column, j == 0 ? recurrence.Finite[0] : recurrence.Step.Weights[j]);
            for (int i = 0; i < core; i++)
                step[i, j] = column[i];
        }

        for (int j = core; j < Size; j++)
            (step[0, j], step[j, j == core ? 0 : j - 1]) = (recurrence.Finite[j - core + 1], 1);
        return step;
    }
}
