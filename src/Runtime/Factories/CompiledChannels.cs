using System.ComponentModel;
using System.Numerics;
using KernelGen.Chains;
using KernelGen.Channels;
using KernelGen.Scalar;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: the constants of a process of several channels, and the tables that its paths share.</summary>
/// <remarks>Matrices are given row by row. In every table, a 0 and the number after it stand for so many zeros.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledChannels
{
    // The tables may take a tenth of a second, so threads that start together wait for one of them to make them.
    private readonly Lazy<Func<Func<IMemoryProcess>?, ScalarLoop?, FrameSimulator>> _factory;
    private bool _isWarm;

    internal CompiledChannels(MultichannelModel discrete, CompiledProcess? source = null)
    {
        Discrete = discrete;
        _factory = new(() => discrete.System switch
        {
            ChannelCopies copies => Factory(copies, source ?? DiscreteModelExtensions.Compiled(copies.Model)),
            Network network => Factory(network),
            var field => Factory((CoherentField)field),
        });
    }

    /// <summary>Exactly what runs.</summary>
    public MultichannelModel Discrete { get; }

    /// <summary>Describes independent paths of one process, mixed by a matrix with a row for each channel.</summary>
    public static CompiledChannels OfCopies(CompiledProcess source, int channels, double[] factor) =>
        new(new(new ChannelCopies(source.Discrete, Matrix(channels, factor))), source);

    /// <summary>Describes Present·V_n = Σ F_r V_{n−r} + Noise·ξ_n.</summary>
    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="channels">How many there are.</param>
    /// <param name="couplings">
    /// For each entry of F that is there: the channels from and to; the counts of its taps, windows and tails; the taps; the length
    /// and weight of each window; and the two parts of the weight and of the ratio of each tail.
    /// </param>
    /// <param name="present">The matrix Present.</param>
    /// <param name="noise">The matrix Noise.</param>
    /// <param name="startsAtRest">Whether paths start at rest, and not from the stationary law.</param>
    public static CompiledChannels OfNetwork(double timeStep, int channels, double[] couplings, double[] present, double[] noise, bool startsAtRest) =>
        new(new(new Network(timeStep, CouplingTable.Read(ZeroRuns.Unpack(couplings)), Matrix(channels, present), Matrix(channels, noise), startsAtRest)));

    /// <summary>Describes channels that are mixed from the filters of one chain for each channel. docs/channels.md defines it.</summary>
    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="channels">How many there are.</param>
    /// <param name="corners">tan(ωΔt/2) at the natural frequency of each stage.</param>
    /// <param name="dampings">The damping ratio of each stage, or 0 if it has only one state.</param>
    /// <param name="weights">A row for each filter, with the weight of each state.</param>
    /// <param name="mixing">A row for each channel, with the weight of each filter of the first chain, then of the second, and so on.</param>
    public static CompiledChannels OfField(double timeStep, int channels, double[] corners, double[] dampings, double[] weights, double[] mixing)
    {
        Section[] poles = [.. corners.Zip(ZeroRuns.Unpack(dampings), Section.Pole)];
        double[] all = ZeroRuns.Unpack(weights);
        int states = poles.Sum(pole => pole.Order);
        double[][] filters = [.. Enumerable.Range(0, all.Length / states).Select(m => all.AsSpan(m * states, states).ToArray())];
        return new(new(new CoherentField(timeStep, poles, filters, Matrix(channels, mixing))));
    }

    /// <summary>The determinant of a matrix, or infinity if an entry is not finite.</summary>
    public static Complex Determinant(Complex[,] matrix)
    {
        int[] rows = [.. Enumerable.Range(0, matrix.GetLength(0))];
        Complex[][] entries = [.. rows.Select(i => rows.Select(j => matrix[i, j]).ToArray())];
        return !entries.All(row => row.All(entry => Require.IsFinite(entry.Modulus))) ? double.PositiveInfinity : Elimination.Of(entries)?.Determinant ?? 0;
    }

    /// <summary>Makes room for one path, which <see cref="IMultichannelProcess.Reset"/> starts.</summary>
    /// <param name="newSource">For copies, makes a path of one channel. Without it, the runtime's loop is used.</param>
    /// <param name="loop">For a network, its step. Without it, the runtime reads the terms from tables.</param>
    public IMultichannelProcess NewSimulator(Func<IMemoryProcess>? newSource = null, ScalarLoop? loop = null)
    {
        FrameSimulator simulator = _factory.Value(newSource, loop);
        if (!_isWarm)
            simulator.WarmUp();
        _isWarm = true;
        return simulator;
    }

    private static double[,] Matrix(int rows, double[] packed) => Matrices.ByRows(rows, ZeroRuns.Unpack(packed));

    private static Func<Func<IMemoryProcess>?, ScalarLoop?, FrameSimulator> Factory(ChannelCopies copies, CompiledProcess source)
    {
        var mixing = new PackedMatrix(copies.Factor);
        return (newSource, _) => new CopySimulator(copies, mixing, newSource ?? (() => Simulators.Of(source)));
    }

    private static Func<Func<IMemoryProcess>?, ScalarLoop?, FrameSimulator> Factory(Network network)
    {
        NetworkStart? start = network.IsStationary ? new(network, CompiledProcess.CreateLineSum) : null;
        return (_, loop) => new NetworkSimulator(network, start, loop ?? new TableLoop(network.Loop));
    }

    private static Func<Func<IMemoryProcess>?, ScalarLoop?, FrameSimulator> Factory(CoherentField field)
    {
        var tables = new FieldTables(field);
        return (_, _) => new FieldSimulator(field, tables);
    }
}
