using KernelGen.Approximation;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>What a recurrence came from.</summary>
internal abstract record Origin;

/// <summary>A model with the σ in use, and the error of the time step as a share of C(0) if that is known.</summary>
internal sealed record ContinuousOrigin(MemoryModel Model, Scheme Scheme, double? TimeStepError) : Origin
{
    /// <summary>Not null if exponentials stand in for tabulated kernels.</summary>
    public Accuracy? Accuracy { get; init; }
}

/// <summary>Independent parts, each in words.</summary>
internal abstract record SumOrigin(string[] Parts) : Origin
{
    public string Label => string.Join(", plus ", Parts);
}

/// <summary>An exact table, which holds up to a lag, and the fraction of C(0) in white noise that was added unasked.</summary>
internal sealed record PrescribedOrigin(string[] Parts, int Lags, double AddedWhiteNoise) : SumOrigin(Parts)
{
    /// <summary>Tells of the white noise that was added unasked, if any was.</summary>
    public string? AddedNoiseNote => AddedWhiteNoise == 0 ? null
        : $"Rounding leaves so smooth a correlation short of positive definite, so white noise of {Round(AddedWhiteNoise, 2)} of C(0) was added.";
}

/// <summary>Exponential states that follow the spectrum of the parts.</summary>
internal sealed record ApproximatedOrigin(string[] Parts, Accuracy Accuracy) : SumOrigin(Parts);

/// <summary>Exponential states behind a distribution, and the greatest error of the samples' correlation as a share of C(0).</summary>
internal sealed record CorrectedOrigin(string[] Parts, int States, double Error) : SumOrigin(Parts);

/// <summary>What an approximation takes and reaches.</summary>
/// <param name="States">The numbers that stand for the past.</param>
/// <param name="Error">The greatest relative error of the spectrum in the band.</param>
/// <param name="Tolerance">The error that was allowed.</param>
/// <param name="Depth">The band begins at 2π over this time.</param>
/// <param name="Decibels">How far below its peak the spectrum is followed; null if all the way.</param>
internal sealed record Accuracy(int States, double Error, double Tolerance, double Depth, int? Decibels = null)
{
    public override string ToString() =>
        $"{Count(States, "exponential state")}, with an error in the spectrum of at most {Percent(Math.Min(Approximator.RoundUp(Math.Max(Error, 9.9e-7)), Tolerance))} "
        + $"from ω = 2π/{Round(Depth)} to 0.9 of the Nyquist frequency"
        + (Decibels is int depth ? $", down to {Whole(depth)} dB below its peak" : "");
}
