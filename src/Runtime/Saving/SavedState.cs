using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Nonlinear;
using static KernelGen.Saving.StateBytes;

namespace KernelGen.Saving;

/// <summary>The content of a saved state.</summary>
internal sealed record SavedState(ModelSignature Model, Traits Traits, PathState Path)
{
    /// <summary>The path as a process must take it over: as it is, or converted if the process has its spectrum in another form.</summary>
    /// <exception cref="ArgumentException">It is of another model, or does not fit.</exception>
    public PathState For(CompiledProcess process, Traits traits)
    {
        var own = ModelSignature.Of(process.Discrete);
        if ((traits.Difference(Traits, process.Discrete.Leeway?.Tolerance ?? 0) ?? (ModelSignature.Near(own.TimeStep, Model.TimeStep) ? null : "time step")) is string difference)
            throw OfAnotherModel(difference);
        if (own.HasMemoryOf(Model) && ModelSignature.Near(own.Innovation, Model.Innovation))
            return Path.Values.Length >= process.Filter.Order ? Path : throw PathState.DoesNotFit();

        if (own.Band is var (tolerance, lowest) && Model.Band is { } band && !(ModelSignature.Near(tolerance, band.Tolerance) && ModelSignature.Near(lowest, band.Lowest)))
            throw OfAnotherModel("depth or tolerance");
        Leeway? leeway = process.Discrete.Leeway ?? SpectrumComparison.LeewayOfRounding(process);

        // The same memory needs no search to explain it, so the levels may differ only by the rounding of a target.
        if (own.HasMemoryOf(Model) && !ModelSignature.Near(own.Innovation, Model.Innovation, (leeway?.Tolerance ?? 0) / 100 * own.Innovation))
            throw OfAnotherModel("amount of noise");
        if (leeway is null || !new SpectrumComparison(process.Filter, traits, Model, Traits).AgreesWithin(leeway))
            throw OfAnotherModel("damping or memory");
        return new StateConversion(process, traits).Convert(Model, Path);
    }
}
