using System.Text.Json.Nodes;
using KernelGen.Chains;
using KernelGen.Tests.Fitting;
using KernelGen.Tool.Fitting;

namespace KernelGen.Tests.Tool;

/// <summary>Gives what <c>--emit</c> writes to the generator and the compiler, which must have nothing to say.</summary>
public class EmittedClassTests : ToolTest
{
    [Fact]
    public void TapsAreReproduced()
    {
        (JsonNode fit, GeneratedClass built) = Emit([.. Series(500).Select(value => value + 3)], "--dt 0.1 --order 2");

        Close.All([.. Numbers(fit["coefficients"]), 0], built.Discrete.Coefficients(3), 1e-12);
        Close.Relative((double)fit["innovation"]!, built.Discrete.Innovation, 1e-12);
        Assert.Equal((double)fit["mean"]!, built.Type.GetField("Mean")!.GetValue(null));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void LongMemoryIsReproduced()
    {
        double[] series = Samples.White(20_000, 1, 1).Plus(Samples.Relaxing(20_000, 0.002, 0.15, 2));
        DiscreteModel fitted = DiscreteModel.Fit(series, 0.1).Model;

        (_, GeneratedClass built) = Emit(series, "--dt 0.1");

        // The class's spectrum has a tolerance of 1%.
        Assert.StartsWith("# KernelGen spectrum table, format 2", File.ReadAllText(PathOf("Fitted.spectrum.csv")));
        Close.Relative(fitted.Variance, built.Discrete.Variance, 0.01);
        foreach (int steps in (int[])[1, 30, 1000, 10_000])
            Close.Relative(fitted.AllanDeviation(steps), built.Discrete.AllanDeviation(steps), 0.01, $"{steps} steps");
    }

    [Fact]
    public void AFitWithMoreDetailThanTheSearchCouldFindIsReproduced()
    {
        // Forty resonances, and a slow part that outlasts any table.
        Section[] sections = [.. Enumerable.Range(1, 40).Select(k => new Section(-1, Math.Tan(Math.PI * k / 82), 0.02 / Math.Sin(Math.PI * k / 41))), new(-1, 1e-6), new(1, 1e-5)];
        var fitted = new DiscreteModel(new Cascade(0.3, sections).ToChain(timeStep: 0.1));

        Declaration declared = RecurrenceTable.OfLongMemory(fitted, sections, taps: 80, length: 10_000_000, "", null);
        string attributes = FormattableString.Invariant($"[MemoryProcess(0.1), PrescribedSpectrum(File = \"s.csv\", Depth = {declared.Curve!.Depth!.Value}, Tolerance = 0.01)]");
        GeneratedClass built = TestProject.Of(attributes).InDebug().WithFile("/app/s.csv", ((EmittedTable)declared.Curve.Source).Text).Run().Class();

        Assert.Null(declared.Warning);
        Close.Relative(fitted.Variance, built.Discrete.Variance, 1e-9);
        foreach (double omega in Enumerable.Range(0, 200).Select(i => 31 * Math.Exp(-0.09 * i)))
            Close.Relative(fitted.Spectrum(omega), built.Discrete.Spectrum(omega), 1e-9, $"ω = {omega}");
    }

    /// <summary>The fixture is never to be edited or written anew. It was fitted to white noise and a slow relaxation, with a variance of 1.1726.</summary>
    [Theory]
    [InlineData("# pole", "# pole")]
    [InlineData("# pole ", "# pole 9")]
    [InlineData("# zero ", "# zero x")]
    [InlineData("# zero ", "# zero 1e-300 1e300\n# pole 1e300 1e-300\n# zero ")]
    public void FormatTwoOfASpectrumOpensAndItsRowsOverruleItsPolesAndZeros(string written, string edited)
    {
        string table = File.ReadAllText(Repository.PathOf("tests", "Tool.Tests", "Fixtures", "format2.spectrum.csv"));
        JsonNode read = Json("analyze --dt 0.1 --depth 16000 --tolerance 0.01 --spectrum", Save("a.csv", table.Replace(written, edited)));
        Close.Relative(1.1726, (double)read["variance"]!, 0.01);
    }

    [Fact]
    public void AClassInANamespaceIsCSharp9()
    {
        Succeed("fit --dt 1 --model ou --name Lab.Wind --emit", Folder, Save("data.txt", Rows(Samples.Relaxing(500, 0.3, 1, 1))));
        var project = new TestProject(File.ReadAllText(PathOf("Wind.cs"))) { Language = Microsoft.CodeAnalysis.CSharp.LanguageVersion.CSharp9 };
        Assert.Equal(1, project.Run().Class("Lab.Wind").Discrete.TimeStep);
    }

    [Theory]
    [InlineData("ou", KernelKind.None, 0, 1, 700)]
    [InlineData("delta", KernelKind.Delta, 1, 2, 100)]
    [InlineData("step", KernelKind.Step, 3, 1, 20)]
    [InlineData("exponential", KernelKind.Exponential, 3, 1.5, 200)]
    [Trait("Speed", "Slow")]
    public void AProcessIsReproducedAtTheTimeStepOfTheData(string model, KernelKind kind, double size, double second, int every)
    {
        double timeStep = 0.001 * every;
        double[] series = Samples.Integrated(1, kind, size, second, 2000, every, seed: 1);
        MemoryModel fitted = MemoryModel.Fit(series, timeStep, kind).Model;

        (_, GeneratedClass built) = Emit(series, $"--dt {timeStep:R} --model {model}");

        Assert.Equal((fitted.Damping, fitted.Sigma, timeStep), (built.Model.Damping, built.Model.Sigma, built.Discrete.TimeStep));
        double[] correlation = [.. Enumerable.Range(0, 100).Select(lag => fitted.Correlation(lag * timeStep))];
        Close.All(correlation, built.Discrete.Autocovariance(99), 0.002 * fitted.Variance);
    }

    [Fact]
    public void ASensorIsReproducedInSeconds()
    {
        (JsonNode fit, GeneratedClass built) = Emit(
            Samples.Sensor(20_000, 0.01, 1e-3, 3e-3, 4e-3, seed: 1), "--dt 10 --time-unit ms --model sensor");

        // The formula is that of a continuous signal, and holds from some steps up to a hundredth of the depth.
        (double n, double b, double k) = ((double)fit["density"]!, (double)fit["biasInstability"]!, (double)fit["randomWalk"]!);
        Assert.Equal((0.01, true), (built.Discrete.TimeStep, n * b * k > 0));
        foreach (int steps in (int[])[10, 50, 200])
        {
            double tau = 0.01 * steps;
            Close.Relative(Math.Sqrt(n * n / tau + 2 * Math.Log(2) / Math.PI * b * b + k * k * tau / 3), built.Discrete.AllanDeviation(steps), 0.02);
        }
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(40_000)]
    public void AKeptDistributionGivesTheValuesAndTheCorrelationOfTheData(int length)
    {
        double[] rain = [.. Samples.Relaxing(length, 0.3, 1, 4).Select(value => Math.Round(Math.Max(value, 0), 2))];
        double[] wanted = TimeSeries.Autocovariance(rain, 1);

        (JsonNode fit, GeneratedClass built) = Emit(rain, "--dt 1 --order 1 --keep-distribution");
        double[] samples = new double[200_000];
        built.New(1).Fill(samples);

        Assert.Null(built.Type.GetField("Mean"));
        Assert.DoesNotContain("Gaussian", Warnings(fit));
        Assert.Subset(rain.ToHashSet(), samples.ToHashSet());

        // The samples are worth about 30,000 independent ones, so each of these is over four standard errors.
        double[] found = TimeSeries.Autocovariance(samples, 1);
        Close.Absolute(rain.Count(value => value == 0) / (double)length, samples.Count(value => value == 0) / 200_000.0, 0.012);
        Close.Absolute(rain.Average(), samples.Average(), 0.025 * Math.Sqrt(wanted[0]));
        Close.Absolute(wanted[1] / wanted[0], found[1] / found[0], 0.015);
    }

    [Fact]
    public void ACorrelationThatTheDistributionCannotReachIsLoweredWithAWarning()
    {
        double[] pulses = [.. Samples.White(600, 1, 1).Select((noise, i) => i % 12 < 3 != noise > 2 ? 1.0 : 0)];

        (JsonNode fit, GeneratedClass built) = Emit(pulses, "--dt 1 --order 14 --keep-distribution");

        Assert.Contains("cannot reach the fitted correlation", Warnings(fit));
        IMemoryProcess process = built.New(1);
        Assert.Equal([0, 1], Enumerable.Range(0, 100).Select(_ => process.Next()).Distinct().Order());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ASineKeepsItsDistributionInAShortTable()
    {
        double[] sine = [.. Samples.White(10_000, 0.01, 1).Select((noise, i) => noise + Math.Sin(0.01 * i))];

        (JsonNode fit, GeneratedClass built) = Emit(sine, "--dt 1 --keep-distribution");

        Assert.Contains("only up to lag 512", Warnings(fit));
        Assert.Contains(built.New(1).Next(), sine);
    }

    // The mean at one time has a standard error near 0.01, since the noise is 0.1 and the cycle takes 24 numbers from 2,400 values.
    [Theory]
    [InlineData("")]
    [InlineData("--model ou")]
    [InlineData("--keep-distribution")]
    public void MeanAtGivesTheTrendAndTheCycleFromTheFirstRow(string options)
    {
        static double Mean(double t) => 5 + 0.002 * t + (t % 12 < 4 ? 3 : 0);
        string rows = Rows(Samples.Relaxing(2400, 1, 0.1, 1).Select((noise, i) => noise + Mean(0.5 * i)), i => $"{1007 + 0.5 * i}");

        Succeed($"fit --detrend --cycle 12 {options} --name Fitted --emit", Folder, Save("data.txt", "time,v\n" + rows));

        Func<double, double> meanAt = Build(Folder, "Fitted").Type.GetMethod("MeanAt")!.CreateDelegate<Func<double, double>>();
        foreach (double t in (double[])[0, 3.5, 4, 11.5, 600, 1205])
            Close.Absolute(Mean(t), meanAt(t), 0.05, $"t = {t}");
    }

    [Fact]
    public void MeanAtTakesTheChannelOfAJointFit()
    {
        static double Mean(double t, int channel) => channel == 0 ? 2 * Math.Sin(2 * Math.PI * t / 20) : 7 - 0.01 * t;
        double[][] columns = [.. Enumerable.Range(0, 2).Select(channel => Samples.White(1000, 0.1, channel).Select((noise, i) => noise + Mean(i, channel)).ToArray())];

        Succeed($"fit {Chosen(2)} --detrend --cycle 20 --name Fitted --emit", Folder, Save("data.txt", Table(columns, row => $"{row}")));

        Func<double, int, double> meanAt = Build(Folder, "Fitted").Type.GetMethod("MeanAt")!.CreateDelegate<Func<double, int, double>>();
        foreach ((double t, int channel) in ((double, int)[])[(0, 0), (5, 0), (993, 0), (0, 1), (993, 1)])
            Close.Absolute(Mean(t, channel), meanAt(t, channel), 0.05, $"channel {channel} at t = {t}");
    }

    [Fact]
    public void ADistributionIsKeptOnlyInAnEmittedRecurrence()
    {
        Refused("goes with --emit", "fit a.csv --keep-distribution");
        Refused("goes with --model ar", "fit a.csv --keep-distribution --model ou --name Wind --emit", Folder);
    }

    /// <summary>Users keep such files in their projects. These were written by version 0.2.0, and are never to be written anew.</summary>
    [Fact]
    public void TheClassesAndTablesOfAnEarlierReleaseStillBuild()
    {
        string folder = Repository.PathOf("tests", "Tool.Tests", "Fixtures", "Release0.2.0");
        DiscreteModel drift = Build(folder, "Drift").Discrete;
        Close.Relative(1.20671, drift.Variance, 0.01);
        Close.Relative(0.319, drift.AllanDeviation(10), 0.01);

        // The samples are worth about 45,000 independent ones, so each bound is over four standard errors.
        double[] rain = new double[200_000];
        Build(folder, "Rain").New(1).Fill(rain);
        double[] covariance = TimeSeries.Autocovariance(rain, 1);
        Close.Absolute(0.5085, rain.Average(), 0.015);
        Close.Absolute(0.6239, covariance[1] / covariance[0], 0.015);
    }

    private static GeneratedClass Build(string folder, string name)
    {
        var project = new TestProject(File.ReadAllText(Path.Combine(folder, $"{name}.cs"))).InDebug();
        foreach (string table in Directory.GetFiles(folder, "*.csv"))
            project = project.WithFile($"/app/{Path.GetFileName(table)}", File.ReadAllText(table));
        return project.Run().Class(name);
    }

    private (JsonNode Fit, GeneratedClass Class) Emit(double[] series, string options)
    {
        JsonNode fit = Json($"fit {options} --name Fitted --emit", Folder, Save("data.txt", Rows(series)));
        return (fit, Build(Folder, "Fitted"));
    }
}
