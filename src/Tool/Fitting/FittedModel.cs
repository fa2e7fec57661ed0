using System.Text.Json.Nodes;
using KernelGen.Spectral;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>A model of a recording, as the summary, the verdict, the report and the emitted class need it.</summary>
internal abstract class FittedModel(Recording recording)
{
    public const string AllAgree = "data and model agree at all time scales, as far as the record can tell";

    public Recording Recording => recording;

    public abstract double Mean { get; }

    /// <summary>Where its spectrum parts from the data's, if it does.</summary>
    public abstract Misfit? Misfit { get; }

    /// <summary>The strongest evidence against the model, as a clause. Null if there is none.</summary>
    public virtual string? Fault => Misfit is null ? null : Describe(Misfit, recording);

    /// <summary>What was found to agree, if there is no fault.</summary>
    public virtual string Agreement => AllAgree;

    /// <summary>Why the estimates say little although the model fits, if that is so.</summary>
    public virtual Doubt? Doubt => null;

    /// <summary>What else the user should know of the estimates. It does not change the verdict.</summary>
    public virtual IEnumerable<string> Cautions => [];

    /// <summary>Other fits that may do better.</summary>
    public abstract IEnumerable<FitRequest> Rivals { get; }

    /// <summary>The standard deviation of white measurement noise, which the declaration leaves out.</summary>
    public virtual double Noise => 0;

    public abstract IEnumerable<Fact> Facts { get; }

    public abstract JsonObject Json { get; }

    public static FittedModel Of(Recording recording, FitRequest request)
    {
        FittedModel model = request.Kind switch
        {
            ModelKind.Ar => new FittedRecurrence(recording, request),
            ModelKind.Sensor => new FittedSensor(recording),
            _ => new FittedProcess(recording, request.Kind),
        };
        return double.IsNormal(model.Spectrum(1)) ? model : throw KernelGen.Fitting.CentredSeries.OutOfRange();
    }

    /// <summary>The spectrum of the samples over the angle ωΔt, with the measurement noise. Its mean is the variance.</summary>
    public abstract double Spectrum(double angle);

    /// <summary>Whether the model itself often drifts this far from one end of the record to the other.</summary>
    public virtual bool Wanders(double drift) => false;

    /// <summary>Whether the fit used the data at a period of so many steps.</summary>
    public virtual bool Covers(double period) => true;

    /// <summary>The attributes that reproduce the fit.</summary>
    public abstract Declaration Declare();

    protected static string WithError(ParameterEstimate estimate)
    {
        if (double.IsInfinity(estimate.StandardError))
            return $"{Format.Number(estimate.Value, 3)} ± ∞";
        double digits = Math.Floor(Math.Log10(Math.Abs(estimate.Value))) - Math.Floor(Math.Log10(estimate.StandardError)) + 2;
        return $"{Format.Rounded(estimate.Value, (int)Math.Clamp(digits, 2, 15))} ± {Format.Rounded(estimate.StandardError, 2)}";
    }

    protected static JsonObject Estimates(IEnumerable<KeyValuePair<string, ParameterEstimate>> estimates) => new(
        estimates.Select(pair => KeyValuePair.Create<string, JsonNode?>(
            pair.Key, new JsonObject { ["value"] = pair.Value.Value, ["standardError"] = Findings.Number(pair.Value.StandardError) })));

    /// <summary>Where and how far a spectrum is off, as a clause.</summary>
    public static string Describe(Misfit misfit, Recording recording)
    {
        string power = misfit.Ratio > 1
            ? $"the data have {Format.Rounded(misfit.Ratio, 2)} times the model's power"
            : $"the model has {Format.Rounded(1 / misfit.Ratio, 2)} times the data's power";
        double period = 2 * Math.PI / misfit.Omega;
        return misfit.IsNarrow ? $"at a period of {recording.RoughTime(period, 3)}, {power}" : $"at time scales (periods) near {recording.RoughTime(period)}, {power}";
    }
}
