using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Recordings without times: a rate or a step in the header, and counters that wrap.</summary>
public class StatedStepTests : ToolTest
{
    private static readonly double[] Values = [.. Series(600).Select(value => Math.Round(10 + value, 2))];

    [Theory]
    [InlineData("# Sampling Rate (Hz):= 200.00", 0.005, "s")]
    [InlineData("%Sample Rate = 250.0 Hz", 0.004, "s")]
    [InlineData("Sampling frequency: 2kHz", 0.0005, "s")]
    [InlineData("// Update Rate: 100.0Hz", 0.01, "s")]
    [InlineData("# SampleRate=500", 0.002, "s")]
    [InlineData("# sample_rate_hz: 50", 0.02, "s")]
    [InlineData("# {\"device\": \"a\", \"sampling rate\": 1000, \"channels\": [1]}", 0.001, "s")]
    [InlineData("Sample Rate,1000,1000", 0.001, "s")]
    [InlineData("Sample Rate,2.5,MSa/s", 4e-7, "s")]
    [InlineData("Sample Rate,400,Range,2", 0.0025, "s")]
    [InlineData("# Sample rate: 1,000 Hz", 0.001, "s")]
    [InlineData("# Sample rate: 20 000 Hz", 5e-5, "s")]
    [InlineData("# sample rate 48 000", 1 / 48e3, "s")]
    [InlineData("# sampling: 1 kHz", 0.001, "s")]
    [InlineData("Sampling interval: 1 h 30 min", 1.5, "h")]
    [InlineData("# interval: 1h30", 1.5, "h")]
    [InlineData("# interval: 1 h, 10 m", 1, "h")]
    [InlineData("# duration 10 s 500 samples/s", 0.002, "s")]
    [InlineData("# interval: 1h30m0s", 1.5, "h")]
    [InlineData("# interval: 1m30s", 1.5, "min")]
    [InlineData("# interval: 1m 30s", 1.5, "min")]
    [InlineData("# interval: 1M30Sec", 1.5, "min")]
    [InlineData("# interval: 1min+30s", 1.5, "min")]
    [InlineData("# interval: 1 Minute 30 Sekunden", 1.5, "min")]
    [InlineData("# interval: 10 min. 5 s. average", 10, "min")]
    [InlineData("# interval: 10 min. 3 s-gust", 10, "min")]
    [InlineData("# interval: 1 Min. 30 Sek.", 1.5, "min")]
    [InlineData("# interval: 1 min + 30 s", 1.5, "min")]
    [InlineData("# interval: 1 min 1,5 s", 1.025, "min")]
    [InlineData("# interval: 1h30min36s", 1.51, "h")]
    [InlineData("# interval: 1 hour 30 minutes per sample", 1.5, "h")]
    [InlineData("# interval: 1 h 30 min channels: 2", 1.5, "h")]
    [InlineData("# interval: 1 s and 200 ms exposure", 1, "s")]
    [InlineData("# interval: 1 s, 10 ms (jitter)", 1, "s")]
    [InlineData("# interval: 1 hour and 30 minutes", 1.5, "h")]
    [InlineData("# Interval: 1 hour, 30 minutes", 1.5, "h")]
    [InlineData("# Interval: 1 s, 10 ms exposure", 1, "s")]
    [InlineData("# Interval: 10 min, 24 hours", 10, "min")]
    [InlineData("# Sample rate: 48\u00A0000\u202FHz", 1 / 48e3, "s")]
    [InlineData("# Sample rate: 48'000 Hz", 1 / 48e3, "s")]
    [InlineData("# Sample rate: 10k", 1e-4, "s")]
    [InlineData("# Sample rate: 500 mHz", 2, "s")]
    [InlineData("# Sample rate: 100 channels: 2", 0.01, "s")]
    [InlineData("# Sample rate: 100 per second", 0.01, "s")]
    [InlineData("# Sample rate [1/s]: 100", 0.01, "s")]
    [InlineData("# Sample rate: 5 min", 5, "min")]
    [InlineData("# The sampling rate is 4 samples per hour.", 0.25, "h")]
    [InlineData("# ECG, sampled at 250 Hz, lead II", 0.004, "s")]
    [InlineData("# gain=2, Fs=8e3", 0.000125, "s")]
    [InlineData("# Samples per second: 125", 0.008, "s")]
    [InlineData("# ADC at 500 samples/s", 0.002, "s")]
    [InlineData("# 200 Hz sampling", 0.005, "s")]
    [InlineData("# 5 msec/sample", 5, "ms")]
    [InlineData("# Abtastrate: 12,5 Hz", 0.08, "s")]
    [InlineData("# Rate: 50 Hz\n# Scan rate: 1000", 0.001, "s")]
    [InlineData("NumFrames,DataRate,Markers\n600,50,2", 0.02, "s")]
    [InlineData("# dt = 0.01", 0.01, null)]
    [InlineData("# N=600 dt=0.25 seed=3", 0.25, null)]
    [InlineData("# dt=0.25 h=3", 0.25, null)]
    [InlineData("# dt = 5 ms N = 600", 5, "ms")]
    [InlineData("# dt = 1/250 s", 0.004, "s")]
    [InlineData("# Δt: 20 µs", 20, "us")]
    [InlineData("# timestep_ps 2", 2, "ps")]
    [InlineData("Sampling period [ms]: 8", 8, "ms")]
    [InlineData("Interval=\t0.001 s", 0.001, "s")]
    [InlineData("Sample Interval,0.5,ms", 0.5, "ms")]
    [InlineData("Logging interval: 00:10:00", 600, "s")]
    [InlineData("# Logged every 15 minutes", 15, "min")]
    [InlineData("Delta_X,0.5,0.5\n***End_of_Header***", 0.5, null)]
    public void TakesTheStepFromTheHeader(string header, double step, string? unit)
    {
        JsonNode fit = Fit($"{header}\nx,y\n" + Rows(Values, i => $"{Values[^(i + 1)]}"), "--order 1 --column y");
        Close.Relative(step, (double)fit["timeStep"]!, 1e-14);
        Assert.Equal((unit, Values.Length), ((string?)fit["timeUnit"], (int)fit["rows"]!));
        Assert.Contains("If that is wrong, set --dt", Warnings(fit));
        Assert.DoesNotContain("though", Warnings(fit));
    }

    [Theory]
    [InlineData("Heart rate: 72")]
    [InlineData("baud_rate = 9600")]
    [InlineData("Notch frequency: 50 Hz")]
    [InlineData("Frequency: 50 Hz")]
    [InlineData("period = 50")]
    [InlineData("ts: 1700000000")]
    [InlineData("Low-pass at 40 Hz")]
    [InlineData("Scan rate: 50 mV/s")]
    [InlineData("Scan rate (V/s) = 0.1")]
    [InlineData("Sample rate divider: 4")]
    [InlineData("Sample rate: 0")]
    [InlineData("Sample time: 12:30:00")]
    [InlineData("Sampling period: 2019-2020")]
    [InlineData("Confidence interval: 95")]
    [InlineData("Rate: 5%")]
    [InlineData("FS = 16 g")]
    [InlineData("Samples: 600")]
    public void OtherSettingsAreNoStep(string setting) =>
        Assert.Contains("There is no time column", Warnings(Fit($"# {setting}\n" + Rows(Values), "--order 1")));

    [Fact]
    public void TheTimesAndTheOptionsComeBeforeTheHeader()
    {
        const string Header = "# Sample rate: 200 Hz\n";
        Assert.Equal(0.5, (double)Fit(Header + Rows(Values, i => $"{i * 0.5}"), "--order 1")["timeStep"]!);
        Assert.Equal(0.005, StepInSeconds(Fit(Header + Rows(Values, i => $"{i * 0.5}"), "--order 1 --time none")));
        Assert.Equal(5, (double)Fit(Header + Rows(Values, i => $"{i}"), "--order 1 --time-unit ms")["timeStep"]!, 1e-12);
        Assert.DoesNotContain("--dt", Warnings(Fit(Header + Rows(Values), "--order 1 --dt 0.005")));

        JsonNode replaced = Fit(Header + Rows(Values), "--order 1 --dt 0.01");
        Assert.Equal(0.01, (double)replaced["timeStep"]!);
        Assert.Contains("replaces the time step of 0.005 s", Warnings(replaced));
    }

    [Fact]
    public void SaysWhenTheHeaderStatesTwoSteps()
    {
        Assert.Contains("on line 2 gives 0.01 s", Warnings(Fit("# Sample rate: 1 kHz\n# Output rate: 100 Hz\n" + Rows(Values))));
        Assert.DoesNotContain("though", Warnings(Fit("# Sample rate: 300 Hz\n# Sample interval: 3.333 ms\n" + Rows(Values))));
    }

    /// <summary>Two samples are lost in the middle, and three where the count first wraps if it does so often.</summary>
    [Theory]
    [InlineData("n", 0, 1, 256, 0)]
    [InlineData("n", 0, 1, 16, 0)]
    [InlineData("n", 0, 1, 100, 1)]
    [InlineData("millis", 63_000, 10, 65_536, 0)]
    [InlineData("ticks", 63_000, 10, 65_536, -32_768)]
    [InlineData("micros", 4_294_000_000, 5000, 4_294_967_296, 0)]
    public void ACounterRunsOnWhereItWraps(string title, long start, int step, long period, int least)
    {
        int lostAtWrap = period < 200 ? 3 : 0;
        long Sample(int row) => row + (row >= period - 1 ? lostAtWrap : 0) + (row >= 370 ? 2 : 0);

        JsonNode fit = Fit($"{title},v\n" + Rows(Values, i => $"{least + (start + step * Sample(i)) % period}"), "--order 1");
        Assert.Equal((step, 2 + lostAtWrap), ((double)fit["timeStep"]!, (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
        Assert.Contains($"wraps around with a period of {period}.", Warnings(fit));
    }

    [Fact]
    public void ACounterNeedNotBeTheFirstColumn()
    {
        string rows = string.Concat(Values.Select((value, i) => $"{value},{(i < 300 ? i : i + 2) % 256}\n"));
        JsonNode fit = Fit("# fs = 100 Hz\nv,packet\n" + rows, "--order 1");
        Assert.Equal(("v", 0.01, 2), ((string)fit["column"]!, StepInSeconds(fit), (int)fit["gaps"]!));
    }

    [Fact]
    public void AResetOrAnotherSeriesIsNoWrap()
    {
        JsonNode reset = Fit("millis,v\n" + Rows(Values, i => $"{100 * (i % 500)}"), "--order 1");
        Assert.Equal(0, (int)reset["gaps"]!);
        Assert.Contains("starts again", Warnings(reset));
        Assert.Contains("--where run=a", Warnings(Fit("run,n,v\n" + Rows(Values, i => $"{(char)('a' + i / 256)},{i % 256}"), "--order 1")));
    }
}
