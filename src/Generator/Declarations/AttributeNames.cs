using KernelGen.Kernels;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Declarations;

/// <summary>The attributes that the generator reads.</summary>
internal static class AttributeNames
{
    public const string Process = nameof(MemoryProcessAttribute);
    public const string Tabulated = nameof(TabulatedKernelAttribute);
    public const string Correlation = nameof(PrescribedCorrelationAttribute);
    public const string Spectrum = nameof(PrescribedSpectrumAttribute);
    public const string PowerLaw = nameof(PowerLawNoiseAttribute);
    public const string Sensor = nameof(SensorNoiseAttribute);
    public const string Distribution = nameof(PrescribedDistributionAttribute);
    public const string Channel = nameof(ChannelAttribute);
    public const string ChannelCorrelation = nameof(ChannelCorrelationAttribute);
    public const string Coherence = nameof(CoherenceAttribute);

    /// <summary>The kernels and prescriptions.</summary>
    public static readonly string[] Parts = [.. KernelFamily.All.Select(Of), Tabulated, Correlation, Spectrum, PowerLaw, Sensor];

    public static readonly string[] All = [Process, .. Parts, Distribution, Channel, ChannelCorrelation, Coherence];

    public static string Of(KernelFamily family) => $"{family.Name}KernelAttribute";

    public static bool IsOurs(AttributeData attribute) =>
        attribute.AttributeClass is { ContainingNamespace: { Name: nameof(KernelGen), ContainingNamespace.IsGlobalNamespace: true } } type
        && Array.IndexOf(All, type.Name) >= 0;

    public static string Name(this AttributeData attribute) => attribute.AttributeClass?.Name ?? "";

    /// <summary>The attribute as it is written, such as <c>[DeltaKernel]</c>.</summary>
    public static string Written(this AttributeData attribute) => $"[{attribute.Name().Replace(nameof(Attribute), "")}]";

    public static bool Prescribes(this AttributeData attribute) => attribute.Name() is Correlation or Spectrum or PowerLaw or Sensor;
}
