using KernelGen.Discrete;
using KernelGen.Numerics;
using KernelGen.Tables;

namespace KernelGen.Compiler;

/// <summary>Turns the source of a curve into points.</summary>
internal sealed class CurvePoints(CompileContext context, CurveSpec spec)
{
    private const int MostPoints = 4 * TimeGrid.MaxSteps;

    private readonly Site _site = spec.Source.Site;
    private readonly double? _timeStep = context.Spec.TimeStep?.Value;

    /// <summary>A length of memory in steps, refused where it was written if it is too long.</summary>
    public static double Steps(Setting<double> time, double timeStep) =>
        RefusalException.Guard(Rule.TooLong, time.Site, () => TimeGrid.Steps(time.Value, timeStep));

    /// <summary>How much of a curve over time is used: all of it, unless Depth cuts it short.</summary>
    public Setting<double> Depth(Curve curve) => spec.Depth?.Value < curve.End ? spec.Depth : new(curve.End, _site);

    /// <summary>A kernel or a correlation, which starts at time 0.</summary>
    public Curve OverTime()
    {
        if (spec.Source is not TableSource source)
            return Sample(((FunctionSource)spec.Source).Open(context.Cancellation), _timeStep!.Value);
        Curve curve = Table(source, _timeStep, $"The file has one column, so give the spacing of its rows with {context.Name("timeStep")}.");
        return curve.Abscissas[0] == 0 ? curve : throw new RefusalException(
            Rule.BadFile, _site, $"{source.Name} starts at time {curve.Abscissas[0]:G6}. Its first row must give the value at time 0.");
    }

    /// <summary>A spectrum.</summary>
    public Curve OverFrequency(TableSource source) => Table(
        source, null, $"The values of a spectrum need {context.Name("Spacing")}: the distance between them, in radians per unit time.");

    private Curve Table(TableSource source, double? defaultSpacing, FormattableString needsSpacing)
    {
        CurveTable table = Read(source, defaultSpacing);
        if (table.Values.Length == 0)
            throw new RefusalException(Rule.IncompleteCurve, _site, $"{source.Name} is empty.");
        if (table.Abscissas is double[] abscissas)
        {
            return spec.Spacing is null ? new(abscissas, table.Values, abscissas[0] == 0 ? table.Spacing : null) : throw new RefusalException(
                Rule.Contradiction,
                spec.Spacing.Site,
                $"The file's first column already says where its values lie. Remove {context.Name("Spacing")}.");
        }

        double spacing = spec.Spacing?.Value ?? defaultSpacing ?? throw new RefusalException(Rule.IncompleteCurve, _site, needsSpacing);
        return Require.IsFinite(spacing * table.Values.Length) ? Curve.Even(table.Values, spacing) : throw new RefusalException(
            Rule.Overflow, spec.Spacing?.Site ?? _site, $"The span of {table.Values.Length} values at spacing {spacing:G6} overflows.");
    }

    private CurveTable Read(TableSource source, double? expectedSpacing)
    {
        try
        {
            return source.Read(spec.Column?.Value, expectedSpacing, context.Cancellation);
        }
        catch (TableException fault)
        {
            throw new RefusalException(new(Rule.BadFile, _site, fault.Message));
        }
    }

    // On the grid of the spacing, and at the depth itself if that lies between two points.
    private Curve Sample(Func<double, double> function, double timeStep)
    {
        Setting<double> depth = spec.Depth!;
        double steps = Steps(depth, timeStep), spacing = spec.Spacing?.Value ?? timeStep;
        double points = spec.Spacing is null ? steps : depth.Value / spacing;
        if (points > MostPoints)
        {
            throw new RefusalException(
                Rule.TooLong, spec.Spacing!.Site, $"Depth/Spacing is {points:G6} points, and the limit is {MostPoints:N0}.");
        }

        int whole = (int)(points * (1 + 1e-13));
        double[] times = [.. Enumerable.Range(0, whole + 1).Select(i => i * spacing)];
        bool even = whole > 0 && points <= whole * (1 + 1e-13);
        double[] at = even ? [.. times.Take(whole), depth.Value] : [.. times, depth.Value];
        return new(even ? times : at, [.. at.Select(function)], even ? spacing : null);
    }
}
