using System.Text.Json.Nodes;
using KernelGen.Approximation;
using KernelGen.Fitting;
using KernelGen.Spectral;
using KernelGen.Tables;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The noise terms of IEEE 952, which are in seconds whatever the unit of the recording.</summary>
internal sealed class FittedSensor : FittedModel
{
    private static readonly (string Key, string Name, string Symbol, string Unit)[] Terms =
    [
        ("density", "Density", "N", "unit·√s"),
        ("biasInstability", "Bias instability", "B", "unit"),
        ("randomWalk", "Random walk", "K", "unit/√s"),
    ];

    private readonly SensorFit _fit;
    private readonly SensorModel _model;
    private readonly double _seconds;

    public FittedSensor(Recording recording)
        : base(recording)
    {
        _seconds = SecondsOf.Step(recording, "--model sensor");
        _fit = SensorFit.Of(recording.Values.Span, _seconds);
        _model = new(_fit.Terms[0].Value, _fit.Terms[1].Value, _fit.Terms[2].Value);
    }

    public override double Mean => _fit.Mean;

    public override Misfit? Misfit => _fit.Misfit;

    public override string Agreement => _fit.FastMisfit is null ? base.Agreement : $"data and model agree, but only at periods beyond {Cutoff}";

    public override IEnumerable<FitRequest> Rivals => [new(ModelKind.Ar)];

    public override IEnumerable<string> Cautions
    {
        get
        {
            if (_fit.FastMisfit is { } fast)
            {
                yield return $"Periods below {Cutoff} were left out of the fit: {Describe(fast, Recording)}. A filter or a vibration does that, "
                    + "and N, B and K cannot. --model ar has no such limit.";
            }

            string[] absent = [.. Terms.Where((_, i) => _fit.Terms[i].Value == 0).Select(term => $"{term.Name.ToLowerInvariant()} {term.Symbol}")];
            if (absent.Length > 0)
                yield return $"The record cannot detect the {string.Join(" or the ", absent)}, so {(absent.Length > 1 ? "they are" : "it is")} given as zero.";
        }
    }

    public override IEnumerable<Fact> Facts =>
    [
        new("Model", $"Sensor noise (IEEE 952){(Recording.TimeUnit is null ? ", with the time step taken as seconds" : "")}"),
        .. Terms.Zip(_fit.Terms, (term, estimate) =>
            new Fact($"{term.Name} {term.Symbol}", estimate.Value == 0 ? "0 (not detected)" : $"{WithError(estimate)} {term.Unit}")),
    ];

    public override JsonObject Json => new(Terms.Zip(_fit.Terms, (term, estimate) => KeyValuePair.Create<string, JsonNode?>(term.Key, estimate.Value)))
    {
        ["estimates"] = Estimates(Terms.Zip(_fit.Terms, (term, estimate) => KeyValuePair.Create(term.Key, estimate))),
    };

    private string Cutoff => Recording.RoughTime(2 * Math.PI / _fit.Cutoff);

    private double Duration => _seconds * Recording.Values.Length;

    public override double Spectrum(double angle) =>
        NoiseSpectra.Sensor(_model.Density, _model.BiasInstability, _model.RandomWalk)(angle / _seconds) / _seconds;

    // The line through a random walk rises by K·√(6T/5), and that through flicker noise by about 1.7 B.
    public override bool Wanders(double drift) =>
        Math.Abs(drift) < 3 * double.Hypot(_model.RandomWalk * Math.Sqrt(1.2 * Duration), 1.7 * _model.BiasInstability);

    public override bool Covers(double period) => 2 * Math.PI / period <= _fit.Cutoff;

    // The record says nothing of times beyond its own length.
    public override Declaration Declare()
    {
        double depth = DecimalNumbers.ToDigits(Duration, 3);
        IEnumerable<string> settings = Terms.Zip(_fit.Terms, (term, estimate) => $"{char.ToUpperInvariant(term.Key[0])}{term.Key[1..]} = {estimate.Value:R}");
        return new(_model.Discretize(_seconds, depth), "Sensor noise, whose bias wanders for as long as the record lasted", "s")
        {
            Attribute = $"[SensorNoise({string.Join(", ", settings)}, Depth = {depth:R})]",
        };
    }
}
