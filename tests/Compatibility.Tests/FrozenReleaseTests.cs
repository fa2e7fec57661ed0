using System.Numerics;
using Release010;
using Release020;

namespace KernelGen.Tests;

/// <summary>
/// Code that versions 0.1.0 and 0.2.0 generated, on today's runtime. The noise may change between releases, so nothing here
/// depends on its bits. Statistical checks allow five standard errors.
/// </summary>
public class FrozenReleaseTests
{
    private static readonly Dictionary<string, Type> Classes = new[]
    {
        typeof(NoMemory), typeof(Scan), typeof(Window), typeof(Tails), typeof(SparseFar), typeof(Blocked),
        typeof(Release010.Fourier), typeof(Sequential),
        typeof(Direct), typeof(Bank), typeof(Pink), typeof(LongKernel), typeof(Unoptimised), typeof(Release020.Scalar), typeof(ScalarTable),
    }.ToDictionary(type => type.Name);

    private delegate ReadOnlySpan<double> Getter();

    public static TheoryData<string> Names => new(Classes.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void APathIsItsRecurrenceDrivenByWhiteNoise(string name)
    {
        // The tails have faded to e⁻²⁰ at this lag.
        const int Lags = 2000, Count = 40_000;
        DiscreteModel model = Static<DiscreteModel>(name, "Discrete");
        double[] f = model.Coefficients(Lags), v = new double[Lags + Count], noise = new double[Count];
        New(name, 1).Fill(v);
        for (int n = 0; n < Count; n++)
            noise[n] = (v[Lags + n] - Predict(f, v, Lags + n)) / model.Innovation;

        Close.Absolute(0, noise.Average(), 5 / Math.Sqrt(Count), "mean");
        double[] covariance = TimeSeries.Autocovariance(noise, 16);
        Close.Absolute(1, covariance[0], 5 * Math.Sqrt(2.0 / Count), "variance");
        Close.All(new double[16], covariance.AsSpan(1), 5 / Math.Sqrt(Count));

        // Statistics would miss a small tap that was lost.
        double[] today = new double[v.Length];
        model.CreateSimulator(1).Fill(today);
        Close.All(today, v, 1e-9 * Math.Sqrt(model.Variance));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void APathStartsStationaryAndRepeatsAfterAReset(string name)
    {
        const int Paths = 2000;
        DiscreteModel model = Static<DiscreteModel>(name, "Discrete");
        IMemoryProcess process = New(name, 3);
        double[] first = new double[3000];
        process.Fill(first);

        double squares = 0;
        for (int stream = 1; stream <= Paths; stream++)
        {
            process.Reset(3, stream);
            squares += Math.Pow(process.Next(), 2);
        }

        Close.Relative(model.Variance, squares / Paths, 5 * Math.Sqrt(2.0 / Paths));
        process.Reset(3);
        Assert.Equal(first, first.Select(_ => process.Next()));
        Assert.Equal(model.TimeStep, process.TimeStep);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AStepperAgreesWithThePlainLoop(string name)
    {
        DiscreteModel model = Static<DiscreteModel>(name, "Discrete");
        var random = new Random(2);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        double[] history = Draw(500), noise = Draw(2500), force = Draw(2500);
        double gain = ForceGain(name);
        double[] expected = Plain(model, history, [.. noise.Zip(force, (n, f) => model.Innovation * n + gain * f)]);

        object stepper = Nested(name, "Stepper");
        Bind<Action<ReadOnlySpan<double>>>(stepper, "Reset")(history);
        double[] found = [.. noise.Zip(force, Bind<Func<double, double, double>>(stepper, "Step"))];

        Close.All(expected, found, 1e-9 * expected.Max(Math.Abs));
        Assert.Equal(found[^1], Bind<Func<double>>(stepper, "get_Value")());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AForceMovesAnEnsembleAsThePlainLoopSays(string name)
    {
        const int Paths = 11;
        double gain = ForceGain(name);
        double[] force = [.. Enumerable.Range(0, 1500).Select(n => Math.Cos(0.001 * n * n))];
        double[] response = Plain(Static<DiscreteModel>(name, "Discrete"), [], [.. force.Select(f => gain * f)]);

        // The two have the same noise, so they differ by the response to the force alone.
        object free = Nested(name, "Ensemble", Paths, 4L, 7L), forced = Nested(name, "Ensemble", Paths, 4L, 7L);
        Action stepFree = Bind<Action>(free, "Step");
        Action<ReadOnlySpan<double>> stepForced = Bind<Action<ReadOnlySpan<double>>>(forced, "Step");
        Getter freeValues = Bind<Getter>(free, "get_Values"), forcedValues = Bind<Getter>(forced, "get_Values");
        double tolerance = 1e-9 * Paths * response.Max(Math.Abs);
        for (int n = 0; n < force.Length; n++)
        {
            stepFree();
            stepForced([.. Enumerable.Range(0, Paths).Select(path => path * force[n])]);
            for (int path = 0; path < Paths; path++)
                Close.Absolute(path * response[n], forcedValues()[path] - freeValues()[path], tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AnEnsembleStartsAndStaysStationary(string name)
    {
        const int Paths = 2000;
        object ensemble = Nested(name, "Ensemble", Paths, 5L, 0L);
        Action step = Bind<Action>(ensemble, "Step");
        for (int round = 0; round < 3; round++)
        {
            Close.Relative(
                Static<DiscreteModel>(name, "Discrete").Variance,
                Bind<Getter>(ensemble, "get_Values")().ToArray().Average(value => value * value),
                5 * Math.Sqrt(2.0 / Paths));
            for (int n = 0; n < 100; n++)
                step();
        }
    }

    [Fact]
    public void TheStaticMembersDescribeWhatWasDeclared()
    {
        Complex rate = new(0.3, 2);
        foreach (string name in Classes.Keys.Except([nameof(Sequential), nameof(Pink)]))
        {
            MemoryModel model = Static<MemoryModel>(name, "Model");
            DiscreteModel frozen = Static<DiscreteModel>(name, "Discrete"), today = model.Discretize(frozen.TimeStep);
            Close.All(today.Coefficients(400), frozen.Coefficients(400), 1e-13);
            Close.Relative(today.Variance, frozen.Variance, 1e-9, name);
            var value = (Complex)Classes[name].GetMethod("Characteristic")!.Invoke(null, [rate])!;
            Close.Absolute(0, (value - model.Characteristic(rate)).Magnitude, 1e-12, name);
        }

        Close.Relative(3.0 * 3 / (2 * 2), NoMemory.Discrete.Variance, 1e-13);
        Close.Relative(1, Window.Discrete.Variance, 1e-12);
        Close.Absolute(0, Window.Characteristic(ReferenceModel.Named("figure 1b").Roots[0]).Magnitude, 1e-10);
        Close.All(
            [.. Enumerable.Range(0, 13).Select(lag => Sequential.Correlation(0.1 * lag))],
            Sequential.Discrete.Autocovariance(12),
            1e-6);
        double atZero = (Sequential.Discrete.Coefficients(12).Sum() - 1) / 0.1;
        Close.Absolute(atZero, Sequential.Characteristic(0).Real, 1e-10);
    }

    [Fact]
    public void AGrowingProcessStartsAtRestAndEndsInAnOverflow()
    {
        Close.All([1.1], Growing.Discrete.Coefficients(1), 1e-15);
        Assert.Equal(new double[3], new Growing.Ensemble(3, seed: 1).Values.ToArray());
        Assert.Throws<OverflowException>(() => new Growing(seed: 1).Fill(new double[10_000]));
    }

    private static double Predict(double[] f, double[] values, int n)
    {
        double sum = 0;
        for (int lag = Math.Min(n, f.Length); lag > 0; lag--)
            sum += f[lag - 1] * values[n - lag];
        return sum;
    }

    private static double[] Plain(DiscreteModel model, double[] history, double[] input)
    {
        double[] values = [.. history, .. input], f = model.Coefficients(values.Length);
        for (int n = history.Length; n < values.Length; n++)
            values[n] += Predict(f, values, n);
        return values[history.Length..];
    }

    // A stepper has this factor as a literal, so it does not come from the runtime under test.
    private static double ForceGain(string name) =>
        Bind<Func<double, double, double>>(Nested(name, "Stepper"), "Step")(0, 1);

    private static IMemoryProcess New(string name, long seed) =>
        (IMemoryProcess)Activator.CreateInstance(Classes[name], seed, 0L)!;

    private static T Static<T>(string name, string property) => (T)Classes[name].GetProperty(property)!.GetValue(null)!;

    private static object Nested(string name, string type, params object[] arguments) =>
        Activator.CreateInstance(Classes[name].GetNestedType(type)!, arguments)!;

    private static T Bind<T>(object target, string method)
        where T : Delegate => (T)Delegate.CreateDelegate(typeof(T), target, method);
}
