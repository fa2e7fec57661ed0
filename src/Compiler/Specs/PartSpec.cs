using KernelGen.Kernels;

namespace KernelGen.Compiler;

/// <summary>A kernel or a prescription.</summary>
/// <param name="Name">Its attribute, such as <c>[DeltaKernel]</c>.</param>
/// <param name="Site">The whole of it.</param>
internal abstract record PartSpec(string Name, Site Site)
{
    /// <summary>Whether it gives an independent part of the samples, and not a term of the memory.</summary>
    public virtual bool Prescribes => false;

    /// <summary>The channel whose past a kernel remembers.</summary>
    public Setting<int>? From { get; init; }

    /// <summary>The channel on which it acts.</summary>
    public Setting<int>? To { get; init; }
}

/// <summary>A part that may be replaced by exponential states.</summary>
internal abstract record ShapeSpec(string Name, Site Site) : PartSpec(Name, Site)
{
    public Setting<double>? Depth { get; init; }

    public Setting<double>? Tolerance { get; init; }
}

/// <summary>A kernel with an argument for each parameter of its family; null where an optional one is left out.</summary>
internal sealed record FormulaSpec(Site Site, KernelFamily Family, EquatableArray<Setting<double>?> Arguments)
    : PartSpec($"[{Family.Name}Kernel]", Site);

/// <summary>A part that is given by a curve, which needs exactly one source.</summary>
internal abstract record CurveSpec(string Name, Site Site) : ShapeSpec(Name, Site)
{
    public EquatableArray<CurveSource> Sources { get; init; }

    public Setting<string>? Column { get; init; }

    public Setting<double>? Spacing { get; init; }

    public CurveSource Source => Sources[0];
}

/// <summary>A kernel of any shape.</summary>
internal sealed record TableSpec(Site Site) : CurveSpec("[TabulatedKernel]", Site);

/// <summary>A correlation or a spectrum that the process must have.</summary>
internal sealed record PrescriptionSpec(Site Site, bool IsSpectrum, Setting<double>? WhiteNoise)
    : CurveSpec(IsSpectrum ? "[PrescribedSpectrum]" : "[PrescribedCorrelation]", Site)
{
    /// <summary>What the numbers of a spectrum mean.</summary>
    public Setting<SpectrumUnit>? Unit { get; init; }

    public override bool Prescribes => true;
}
