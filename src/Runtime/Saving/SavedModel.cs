using KernelGen.Discrete;
using KernelGen.Loops;
using static KernelGen.Saving.StateBytes;

namespace KernelGen.Saving;

/// <summary>The process that a state was saved from, and how another may take that state over.</summary>
internal sealed record SavedModel(ModelSignature Signature, Traits Traits)
{
    public static SavedModel Of(CompiledProcess process, Traits traits) => new(ModelSignature.Of(process.Discrete), traits);

    /// <summary>What restoring does to a path: nothing, as null, or a conversion if the process has the same spectrum in another form.</summary>
    /// <param name="process">The process.</param>
    /// <param name="traits">Its traits.</param>
    /// <param name="canAdopt">Whether it has Adopt, for a refusal to point to.</param>
    /// <exception cref="ArgumentException">The process is of another model.</exception>
    public Func<PathState, PathState>? ToRestore(CompiledProcess process, Traits traits, bool canAdopt)
    {
        if (IsExactly(process, traits))
            return null;
        var own = ModelSignature.Of(process.Discrete);
        string advice = canAdopt && traits.Kind == TraitKind.None ? " If it was changed on purpose, Adopt goes on from its past under the new law." : "";
        if (own.Band is var (tolerance, lowest) && Signature.Band is { } band && !(ModelSignature.Near(tolerance, band.Tolerance) && ModelSignature.Near(lowest, band.Lowest)))
            throw OfAnotherModel("depth or tolerance", advice);
        Leeway? leeway = process.Discrete.Leeway ?? SpectrumComparison.LeewayOfRounding(process);

        // The same memory needs no search to explain it, so the levels may differ only by the rounding of a target.
        if (own.HasMemoryOf(Signature) && !ModelSignature.Near(own.Innovation, Signature.Innovation, (leeway?.Tolerance ?? 0) / 100 * own.Innovation))
            throw OfAnotherModel("amount of noise", advice);
        if (leeway is null || !new SpectrumComparison(process.Filter, traits, Signature, Traits).AgreesWithin(leeway))
            throw OfAnotherModel("damping or memory", advice);
        return StateConversion.Of(process, traits, Signature).Convert;
    }

    /// <summary>What adopting does to a path of any linear model. It is null if the process is of that very model.</summary>
    /// <exception cref="ArgumentException">The time step differs, or either is not linear.</exception>
    public Func<PathState, PathState>? ToAdopt(CompiledProcess process, Traits traits) =>
        traits.Kind != TraitKind.None || Traits.Kind != TraitKind.None ? throw Require.Refuse(
            "saved", $"Adopt takes only linear Gaussian processes, and the {(traits.Kind == TraitKind.None ? "saved" : "new")} one has a prescribed distribution or a Response. Restore takes a state of the same declaration.")
        : IsExactly(process, traits) ? null : StateConversion.Of(process, traits, Signature).Adopt;

    private bool IsExactly(CompiledProcess process, Traits traits)
    {
        var own = ModelSignature.Of(process.Discrete);
        if ((traits.Difference(Traits, process.Discrete.Leeway?.Tolerance ?? 0) ?? (ModelSignature.Near(own.TimeStep, Signature.TimeStep) ? null : "time step")) is string difference)
            throw OfAnotherModel(difference);
        return own.HasMemoryOf(Signature) && ModelSignature.Near(own.Innovation, Signature.Innovation);
    }
}
