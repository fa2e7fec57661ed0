using System.ComponentModel;
using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Saving;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: saves the structs of one process, and checks and converts what they restore or adopt.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StructFormat
{
    private readonly CompiledProcess _process;
    private readonly Traits _traits = Traits.None;
    private readonly ChannelSignature? _channels;
    private readonly int _pathsEach = 1;

    /// <summary>For a linear Gaussian process.</summary>
    public StructFormat(CompiledProcess process) => _process = process;

    /// <summary>For a process with a prescribed distribution, given the function that turns a normal number into a sample.</summary>
    public StructFormat(CompiledProcess process, Func<double, double> quantile)
        : this(process) => _traits = Traits.OfDistribution(quantile);

    /// <summary>For a process with a response, given the numbers of its <see cref="ResponseLoop"/>.</summary>
    public StructFormat(CompiledProcess process, double decay, double implicitWeight)
        : this(process) => _traits = Traits.OfResponse(decay, implicitWeight);

    /// <summary>For correlated copies of a process.</summary>
    public StructFormat(CompiledProcess process, MultichannelModel copies)
        : this(process) => (_channels, _pathsEach) = (ChannelSignature.Of(copies.System), ((ChannelCopies)copies.System).Factor.Columns());

    private double[] Mixing => _channels?.Lists[0] ?? [];

    /// <summary>Room for so many structs to put their fields in.</summary>
    public StructFields Begin(int count) => new(SavedPaths.Empty(PathOwner.Struct, _process, _traits, Mixing, (long)count * _pathsEach), _pathsEach);

    /// <summary>The fields of structs of the same declaration.</summary>
    /// <param name="saved">The bytes.</param>
    /// <param name="isOne">Whether they must be those of one struct.</param>
    /// <exception cref="ArgumentException">They are damaged, or of another model.</exception>
    public StructFields Restore(ReadOnlySpan<byte> saved, bool isOne)
    {
        SavedPaths paths = Read(saved, isOne);
        return new(paths.For(_process, _traits, paths.Model.ToRestore(_process, _traits, canAdopt: _channels is null)), _pathsEach);
    }

    /// <summary>The fields with which structs go on from the past of another linear process, which may have been a class.</summary>
    /// <inheritdoc cref="Restore"/>
    public StructFields Adopt(ReadOnlySpan<byte> saved, bool isOne)
    {
        if (StateBytes.VersionOf(saved) == StateBytes.PathsVersion)
        {
            SavedPaths paths = Read(saved, isOne);
            return new(paths.For(_process, _traits, paths.Model.ToAdopt(_process, _traits)), _pathsEach);
        }

        // A struct cannot keep pending values, even of its own model. The class's generators seed its own.
        (SavedModel model, PathState old) = StateFormat.Read(saved);
        PathState state = (model.ToAdopt(_process, _traits) ?? StateConversion.Of(_process, _traits, model.Signature).Adopt)(old);
        var one = SavedPaths.Empty(PathOwner.Struct, _process, _traits, [], 1);
        var noise = new NormalGenerator((long)old.Noise[0], unchecked((long)old.Noise[1] + old.Pending), Purpose.Value, 0);
        one[0] = new(state with { Noise = [noise.S0, noise.S1, noise.S2, noise.S3] }, state.Slots[0]);
        return new(one, _pathsEach);
    }

    private SavedPaths Read(ReadOnlySpan<byte> saved, bool isOne)
    {
        var paths = SavedPaths.Read(saved, PathOwner.Struct);
        if ((paths.Mixing.Length != Mixing.Length ? "number of channels" : _channels?.Difference(_channels with { Lists = [paths.Mixing] })) is string difference)
            throw StateBytes.OfAnotherModel(difference);
        if (paths.Count % _pathsEach != 0)
            throw PathState.DoesNotFit();
        return !isOne || paths.Count == _pathsEach ? paths : throw SavedPaths.NotOne(paths.Count / _pathsEach);
    }
}
