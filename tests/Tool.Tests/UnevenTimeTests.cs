using System.Text.Json.Nodes;
using KernelGen.Tests.Fitting;

namespace KernelGen.Tests.Tool;

/// <summary>An Ornstein–Uhlenbeck process with a damping of 0.1, drawn exactly at uneven times.</summary>
public class UnevenTimeTests : ToolTest
{
    private const double Damping = 0.1;

    // Over eight seeds, the mean of the errors in units of the standard error scatters by 0.35.
    [Theory]
    [InlineData(3, 240)]
    [InlineData(8, 120)]
    [Trait("Speed", "Slow")]
    public void ALightCurveGivesItsDampingWithinItsError(double meanDistance, double season)
    {
        JsonNode[] fits = [.. Enumerable.Range(1, 8).Select(seed => FitAt(LightCurve(meanDistance, season, seed), seed))];

        Close.Absolute(0, fits.Average(StandardErrorsOff), 1.2);
        Assert.All(fits, fit => Assert.Contains("had to be guessed from uneven times", Warnings(fit)));
        Assert.DoesNotContain("good", fits.Select(fit => (string)fit["verdict"]!));
    }

    [Theory]
    [InlineData(2000, 1, 2000, 5, "good")]
    [InlineData(300, 1, 3700, 5, "good")]
    [InlineData(2000, 3, 2000, 2, "doubtful")]
    [Trait("Speed", "Slow")]
    public void ALoggerMayChangeItsInterval(int firstRows, double firstStep, int laterRows, double laterStep, string verdict)
    {
        double[] times = [.. Enumerable.Range(0, firstRows + laterRows).Select(row => firstStep * Math.Min(row, firstRows) + laterStep * Math.Max(0, row - firstRows))];

        JsonNode fit = FitAt(times, 1);

        Assert.Equal((Math.Min(firstStep, laterStep), verdict), ((double)fit["timeStep"]!, (string)fit["verdict"]!));
        Close.Absolute(0, StandardErrorsOff(fit), 3);
    }

    [Fact]
    public void AGivenStepIsThatOfTheGridAndIsNoGuess()
    {
        double[] times = LightCurve(3, 240, 1);

        JsonNode fit = FitAt(times, 1, "--dt 0.25");

        Assert.Equal((0.25, "good"), ((double)fit["timeStep"]!, (string)fit["verdict"]!));
        Close.Absolute(0, StandardErrorsOff(fit), 3);
        Refused("too fine", "fit --dt 1e-6", PathOf("data.csv"));
    }

    [Fact]
    public void EvenSamplesWithLateStampsStayEven()
    {
        foreach (int seed in Enumerable.Range(1, 10))
        {
            var random = new Random(seed);
            double[] stamps = [.. Enumerable.Range(0, 1000).Select(row => row + 2.5 * random.NextDouble()).Order()];

            JsonNode fit = Fit("time,v\n" + Rows(Samples.Relaxing(1000, Damping, 1, seed), row => $"{stamps[row]:F4}"));

            Assert.Equal(0, (int)fit["gaps"]!);
            Close.Relative(1, (double)fit["timeStep"]!, 0.005);
        }
    }

    [Theory]
    [InlineData(true, "doubtful")]
    [InlineData(false, "good")]
    public void AMeanStepIsAGuessIfTheStampsKeepToNoGrid(bool addsUp, string verdict)
    {
        var random = new Random(1);
        double delay = 0;
        string rows = Rows(Samples.White(2000, 1, 1), row => $"{row + (delay = (addsUp ? delay : 0) + (addsUp ? 0.8 : 0.5) * (random.NextDouble() - 0.5)):F4}");

        Assert.Equal(verdict, (string)Fit("time (s),v\n" + rows, "--model sensor")["verdict"]!);
    }

    [Fact]
    public void SeveralColumnsShareTheGrid()
    {
        double[] times = LightCurve(3, 240, 1);

        JsonNode fit = Fit(Table([Draw(times, 1), Draw(times, 2)], row => $"{times[row]}"), $"{Chosen(2)} --order 1");

        // The damping has a standard error of about 12%.
        double[] coefficients = Entries(fit["coefficients"]![0]);
        Assert.All([coefficients[0], coefficients[3]], kept => Close.Relative(Damping, -Math.Log(kept) / (double)fit["timeStep"]!, 0.4));
        Assert.Contains("had to be guessed from uneven times", Warnings(fit));
    }

    // Ten years of random times, of which only those in the season are observed.
    private static double[] LightCurve(double meanDistance, double season, int seed)
    {
        var random = new Random(seed);
        List<double> times = [];
        for (double time = 0; time < 3652; time -= meanDistance * Math.Log(1 - random.NextDouble()))
            times.Add(Math.Round(time, 5));
        return [.. times.Where(time => time % 365.25 < season)];
    }

    private static double[] Draw(double[] times, int seed)
    {
        double[] values = Samples.White(times.Length, 1, seed);
        for (int row = 1; row < values.Length; row++)
        {
            double kept = Math.Exp(-Damping * (times[row] - times[row - 1]));
            values[row] = kept * values[row - 1] + Math.Sqrt(1 - kept * kept) * values[row];
        }

        return values;
    }

    private static double StandardErrorsOff(JsonNode fit) =>
        ((double)fit["damping"]! - Damping) / (double)fit["estimates"]!["damping"]!["standardError"]!;

    private JsonNode FitAt(double[] times, int seed, string options = "") =>
        Fit("time,v\n" + Rows(Draw(times, seed), row => $"{times[row]}"), $"--model ou {options}");
}
