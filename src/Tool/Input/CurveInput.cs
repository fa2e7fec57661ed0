using KernelGen.Discrete;
using KernelGen.Inverse;
using KernelGen.Kernels;
using KernelGen.Tables;
using KernelGen.Tool.Output;

namespace KernelGen.Tool.Input;

/// <summary>The files of --table and --correlation, read as the attributes read theirs.</summary>
internal static class CurveInput
{
    public static MemoryKernel Kernel(string path, double? timeStep, Terminal terminal) =>
        Use(path, timeStep, terminal, curve => curve.Abscissas is null || curve.Spacing is not null
            ? MemoryKernel.Tabulated(curve.Values, curve.Spacing ?? timeStep!.Value)
            : TabulatedMemory.Uneven(curve.Abscissas, curve.Values));

    public static DiscreteModel Correlation(
        string path, double? timeStep, double whiteNoise, Terminal terminal, List<string> warnings) =>
        Use(path, timeStep, terminal, curve =>
        {
            string name = InputFile.NameOf(path);
            double step = timeStep ?? curve.Spacing
                ?? throw new ToolException($"{name}: the lags are not evenly spaced, so give the time step with --dt.");

            double[] values = curve.Abscissas is null || curve.Spacing == step
                ? curve.Values
                : Resample(curve.Abscissas, curve.Values, step);
            Prescription solved = Prescriber.FromCorrelation(values, step, whiteNoise);
            if (solved.AddedWhiteNoise > 0)
            {
                warnings.Add(
                    "The correlation is singular to rounding, so white noise of "
                    + $"{Format.Number(solved.AddedWhiteNoise)} of C(0) was added.");
            }

            return solved.Model;
        });

    private static T Use<T>(string path, double? timeStep, Terminal terminal, Func<CurveTable, T> use)
    {
        CurveTable curve = InputFile.Read(
            new(path, IsCurve: true), terminal, null, table => CurveFile.Read(table, timeStep));
        if (curve.Abscissas is null && timeStep is null)
            throw new ToolException($"{InputFile.NameOf(path)} has one column, so give the spacing of its rows with --dt.");
        if (curve.Abscissas is [> 0 and double first, ..])
        {
            throw new ToolException(
                $"{InputFile.NameOf(path)} starts at time {first}. Its first row must give the value at time 0.");
        }

        try
        {
            return use(curve);
        }
        catch (ArgumentException refusal)
        {
            throw new ArgumentException($"{InputFile.NameOf(path)}: {refusal.Reason()}", refusal);
        }
    }

    private static double[] Resample(double[] times, double[] values, double step)
    {
        if (times.Length == 1)
            return values;
        var line = MathNet.Numerics.Interpolation.LinearSpline.InterpolateSorted(times, values);
        return [.. Enumerable.Range(0, (int)TimeGrid.Steps(times[^1], step) + 1).Select(lag => line.Interpolate(lag * step))];
    }
}
