using KernelGen.Generator.Diagnostics;

namespace KernelGen.Generator.Declarations;

/// <summary>A declaration with the places that its sites stand for.</summary>
internal sealed record LocatedDeclaration(ProcessDeclaration Declaration, EquatableArray<Place> Places);

/// <summary>All that the user wrote about one process. Exactly one of Settings and Problem is null.</summary>
internal sealed record ProcessDeclaration(
    TypeShape Type,
    bool IsPrescribed,
    ProcessSettings? Settings,
    EquatableArray<KernelDeclaration> Kernels,
    PrescriptionDeclaration? Prescription,
    Problem? Problem);

/// <summary>The arguments of <c>[MemoryProcess]</c>. Those that were left out are null.</summary>
internal sealed record ProcessSettings(
    Site Site, Number TimeStep, Number? Damping, Number? Sigma, Number? Variance, Scheme Scheme, bool AllowNonStationary);

/// <summary>A numeric argument, already checked for its range.</summary>
internal sealed record Number(double Value, Site Site);

/// <summary>One kernel attribute.</summary>
/// <param name="Site">The argument that sets its size.</param>
internal abstract record KernelDeclaration(Site Site);

internal sealed record DeltaDeclaration(Number Strength, Number Delay) : KernelDeclaration(Strength.Site);

internal sealed record StepDeclaration(Number Strength, Number Depth) : KernelDeclaration(Strength.Site);

internal sealed record ExponentialDeclaration(
    Number Amplitude, Number Rate, double Frequency) : KernelDeclaration(Amplitude.Site);

internal sealed record TabulatedDeclaration(CurveDeclaration Curve) : KernelDeclaration(Curve.Source.Site);

/// <summary><c>[PrescribedCorrelation]</c> or <c>[PrescribedSpectrum]</c>.</summary>
internal sealed record PrescriptionDeclaration(bool IsSpectrum, CurveDeclaration Curve, double WhiteNoise);
