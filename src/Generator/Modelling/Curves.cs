using KernelGen.Discrete;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Functions;
using KernelGen.Tables;

namespace KernelGen.Generator.Modelling;

/// <summary>Turns the three sources of a curve into points.</summary>
internal static class Curves
{
    private const int MostPoints = 4 * TimeGrid.MaxSteps;

    /// <summary>A length of memory in steps, refused where it was written if it is too long.</summary>
    public static double Steps(Number time, double timeStep) =>
        RefusalException.Guard(Rules.TooLong, time.Site, () => TimeGrid.Steps(time.Value, timeStep));

    /// <summary>How much of a curve over time is used: all of it, unless Depth cuts it short.</summary>
    public static (double Time, double Steps) Depth(CurveDeclaration declared, Curve curve, double timeStep)
    {
        Number depth = declared.Depth?.Value < curve.End ? declared.Depth : new(curve.End, declared.Source.Site);
        return (depth.Value, Steps(depth, timeStep));
    }

    /// <summary>A kernel or a correlation, which starts at time 0.</summary>
    public static Curve OverTime(CurveDeclaration declared, double timeStep, CancellationToken cancellation)
    {
        Curve curve = declared.Source is FunctionSource function
            ? Sample(declared, new(function.Program, cancellation), timeStep)
            : Table(declared, timeStep, cancellation);
        return curve.Abscissas[0] == 0 ? curve : throw new RefusalException(
            Rules.BadFile,
            declared.Source.Site,
            $"{((FileSource)declared.Source).Name} starts at time {curve.Abscissas[0]:G6}. Its first row must give the value at time 0.");
    }

    /// <summary>Values or a file. Without a default spacing, values alone must come with their own.</summary>
    public static Curve Table(CurveDeclaration declared, double? defaultSpacing, CancellationToken cancellation)
    {
        Site site = declared.Source.Site;
        CurveTable table = declared.Source is FileSource file
            ? Read(file, defaultSpacing, cancellation)
            : new([.. ((ValuesSource)declared.Source).Values], null, null);
        if (table.Values.Length == 0)
            throw new RefusalException(Rules.IncompleteCurve, site, $"Values is empty.");
        if (table.Abscissas is double[] abscissas)
        {
            return declared.Spacing is Number extra
                ? throw new RefusalException(
                    Rules.Contradiction,
                    extra.Site,
                    $"The file's first column already says where its values lie. Remove Spacing.")
                : new(abscissas, table.Values, abscissas[0] == 0 ? table.Spacing : null);
        }

        double spacing = declared.Spacing?.Value ?? defaultSpacing ?? throw new RefusalException(
            Rules.IncompleteCurve, site, $"The values of a spectrum need Spacing: the distance between them, in radians per unit time.");
        return Require.IsFinite(spacing * table.Values.Length)
            ? Curve.Even(table.Values, spacing)
            : throw new RefusalException(
                Rules.Overflow,
                declared.Spacing?.Site ?? site,
                $"The span of {table.Values.Length} values at spacing {spacing:G6} overflows.");
    }

    private static CurveTable Read(FileSource file, double? expectedSpacing, CancellationToken cancellation)
    {
        try
        {
            return CurveFile.Read(file.Text, file.Name, cancellation, expectedSpacing);
        }
        catch (TableException fault)
        {
            throw new RefusalException(new(Rules.BadFile, file.Site, fault.Message));
        }
    }

    // On the grid of the spacing, and at the depth itself if that lies between two points.
    private static Curve Sample(CurveDeclaration declared, Interpreter function, double timeStep)
    {
        Number depth = declared.Depth!;
        double steps = Steps(depth, timeStep), spacing = declared.Spacing?.Value ?? timeStep;
        double points = declared.Spacing is null ? steps : depth.Value / spacing;
        if (points > MostPoints)
        {
            throw new RefusalException(
                Rules.TooLong,
                declared.Spacing!.Site,
                $"Depth/Spacing is {points:G6} points, and the limit is {MostPoints:N0}.");
        }

        int whole = (int)(points * (1 + 1e-13));
        double[] times = [.. Enumerable.Range(0, whole + 1).Select(i => i * spacing)];
        bool even = whole > 0 && points <= whole * (1 + 1e-13);
        double[] at = even ? [.. times.Take(whole), depth.Value] : [.. times, depth.Value];
        return new(even ? times : at, [.. at.Select(function.At)], even ? spacing : null);
    }
}
