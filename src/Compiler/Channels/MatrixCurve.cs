using KernelGen.Channels;
using KernelGen.Discrete;
using KernelGen.Tables;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>A prescribed correlation that has a curve for every pair of channels, and so becomes a network.</summary>
internal sealed class MatrixCurve(CompileContext context, PrescriptionSpec spec, IEnumerable<CurveSource> entries)
{
    private const double MostDeparture = 0.01;
    private const int LeastLagsBeyond = 16;

    private readonly CurveSource[] _entries = [.. entries];

    /// <summary>Null if the part has one curve, which all channels share.</summary>
    public static MatrixCurve? Of(CompileContext context, PartSpec part)
    {
        int size = context.Channels;
        return part switch
        {
            PrescriptionSpec { IsSpectrum: false, Source: FunctionSource { Arity: 3 } function } spec =>
                new(context, spec, Enumerable.Range(0, size * size).Select(k => function.OfChannels(k / size, k % size))),
            PrescriptionSpec { IsSpectrum: false, Column: null, Source: TableSource table } spec
                when table.Guard(() => table.Open(context.Cancellation) is { } file ? CurveFile.ReadMatrix(file, size, context.Spec.TimeStep?.Value) : null) is { } curves =>
                new(context, spec, curves.Select(curve => new ReadColumn(table, curve))),
            _ => null,
        };
    }

    public PrescribedNetworkPlan Compile()
    {
        CheckAlone();
        CurvePoints first = Points(_entries[0]);
        double timeStep = context.Spec.TimeStep?.Value ?? first.OverTime().Spacing ?? throw new RefusalException(
            Rule.IncompleteCurve, spec.Source.Site, $"The lags are not evenly spaced, so give {context.Name("timeStep")}.");
        int size = context.Channels, mostLags = MatrixPrescriber.MostTaps / size;
        int lags = TimeGrid.Fits(first.Length, timeStep) ? (int)TimeGrid.Steps(first.Length, timeStep) : int.MaxValue;
        if (lags > mostLags)
        {
            throw new RefusalException(
                Rule.TooLong,
                spec.Depth?.Site ?? spec.Source.Site,
                $"A correlation of {size} channels may have at most {Count(mostLags, "lag")}, and this one has {first.Length / timeStep:N0}. Set {context.Wording.Set("Depth", Round(mostLags * timeStep, 15))}, or lengthen the time step.");
        }

        Curve[] curves = Array.ConvertAll(_entries, entry => Points(entry).OverTime());
        double whiteNoise = spec.WhiteNoise?.Value ?? 0;
        (MatrixPrescriber solver, (Network network, double added)) = RefusalException.Guard(Rule.NotRealisable, spec.Source.Site, () =>
        {
            var prescriber = new MatrixPrescriber([.. Enumerable.Range(0, lags + 1).Select(lag => At(curves, lag * timeStep))], timeStep, context.Cancellation);
            return (prescriber, prescriber.Solve(whiteNoise, context.Wording));
        });

        double[][,] beyond = Beyond(curves, Enumerable.Range(lags + 1, Math.Max(lags, LeastLagsBeyond)).Select(lag => lag * timeStep));
        if (spec.Depth is { } depth && beyond.Length > 0 && solver.Departure(beyond, network.Covariances(lags + 1, lags + beyond.Length)) is > MostDeparture and var departure)
        {
            context.Warnings.Add(Problem.Of(
                Rule.CutShort,
                depth.Site,
                $"{context.Name("Depth")} {Round(depth.Value)} cuts off a correlation that the process does not continue by itself: beyond it, the two differ by up to {Percent(departure)} of C(0). Raise {context.Name("Depth")} if those lags matter."));
        }

        return new(network, new([new PrescribedCurve(context, spec).Label], lags, added));
    }

    private CurvePoints Points(CurveSource entry) => new(context, spec with { Sources = [entry] });

    private double[,] At(Curve[] curves, double time) => Matrices.ByRows(context.Channels, Array.ConvertAll(curves, curve => curve.At(time)));

    private double[][,] Beyond(Curve[] curves, IEnumerable<double> times)
    {
        if (spec.Source is not FunctionSource)
            return [.. times.TakeWhile(time => time <= curves[0].End).Select(time => At(curves, time))];
        double[][] values = Array.ConvertAll(_entries, entry => PrescribedCurve.Continuation(((FunctionSource)entry).Open(context.Cancellation), times));
        return [.. Enumerable.Range(0, values.Min(entry => entry.Length)).Select(k => Matrices.ByRows(context.Channels, Array.ConvertAll(values, entry => entry[k])))];
    }

    private void CheckAlone()
    {
        ProcessSpec process = context.Spec;
        (string Name, Site? Site)[] rivals =
        [
            .. process.Parts.Where(part => !ReferenceEquals(part, spec)).Select(part => (part.Name, (Site?)part.Site)),
            (ChannelCorrelationSpec.Name, process.ChannelCorrelation?.Site), (CoherenceSpec.Name, process.Coherence?.Site),
            ("Variance", process.Variance?.Site), ("Tolerance", spec.Tolerance?.Site),
        ];
        context.ForbidAny(rivals, rival => $"A correlation for every pair of channels fixes the whole process exactly, so {rival} cannot stand beside it. Remove {rival}.");
    }

    /// <summary>One column of a file that has been read.</summary>
    private sealed record ReadColumn(TableSource File, CurveTable Curve) : TableSource(File.Setting, File.Site, File.Name)
    {
        public override CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) => Curve;
    }
}
