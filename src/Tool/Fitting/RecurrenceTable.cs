using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Compiler;
using KernelGen.Discrete;
using KernelGen.Tables;

namespace KernelGen.Tool.Fitting;

/// <summary>Declares a fitted recurrence by a table. Every later release must read what any format has meant.</summary>
internal static class RecurrenceTable
{
    public const string CorrelationFormat = "# KernelGen correlation table, format 1";
    public const string SpectrumFormat = "# KernelGen spectrum table, format 2";

    // The memory beyond the last lag of an exact table may add up to this share of a(1).
    private const double LostMemory = 0.002;

    // An exact table of so many lags runs about as fast as the states that would replace it.
    private const int ShortTable = 256;

    // A chain has a state for each tap, and its cost grows as their square. Beyond so many, a long table is quicker.
    private const int MostTapsForStates = 32;

    /// <summary>The lags 0 … order fix an autoregression. White noise gets a second lag, so that the table shows its step.</summary>
    public static Declaration OfTaps(DiscreteModel model, int order, string summary, string? unit)
    {
        double[] covariance = model.Autocovariance(Math.Max(1, order));
        DiscreteModel rebuilt = Rebuild(covariance, model.TimeStep);
        double change = rebuilt.Coefficients(order).Zip(model.Coefficients(order), (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max();
        string head = $"{CorrelationFormat}\n# The autocovariance of a fitted model. Every digit counts: do not round it.\ntime,autocovariance\n";
        return new(rebuilt, summary, unit)
        {
            Curve = new(default, IsSpectrum: false, null) { Sources = [Table("correlation", head, Curve.Even(covariance, model.TimeStep))] },
            Warning = change <= 1e-6 || model.Filter.States > 0 ? null
                : "The series is so smooth that its correlation does not fix the coefficients in double precision: the class has the "
                    + $"fitted correlation up to lag {order}, but its coefficients differ by up to {Format.Number(change, 2)}.",
        };
    }

    /// <summary>By its spectrum with its poles and zeros, or by an exact table where that runs faster.</summary>
    public static Declaration OfLongMemory(DiscreteModel model, Section[] sections, int taps, int length, string summary, string? unit)
    {
        int? lags = MemoryLength(model.Filter, taps);
        if (lags <= ShortTable || (lags is not null && taps > MostTapsForStates))
            return OfTaps(model, lags.Value, summary, unit);

        // The band begins where the spectrum has levelled off, so that the class has the variance of the fit.
        double timeStep = model.TimeStep, steps = length;
        bool IsLevel(double angle) => Math.Abs(model.Spectrum(angle / timeStep) / model.Spectrum(0) - 1) < 0.002;
        while (steps < 1e9 && !(IsLevel(2 * Math.PI / steps) && IsLevel(Math.PI / steps)))
            steps *= 2;
        double depth = DecimalNumbers.ToDigits(steps * timeStep, 2);
        Curve table = SpectrumCurve.Of(model.Spectrum, Math.PI / depth, Math.PI / timeStep);
        string head = $"{SpectrumFormat}\n# The two-sided spectrum of a fitted model, in radians per unit time, after the model's own poles and zeros.\n"
            + string.Concat(sections.Select(section => StatedFilter.Comment(section) + "\n")) + "omega,spectrum\n";
        var curve = new PrescriptionSpec(default, IsSpectrum: true, null)
        {
            Sources = [Table("spectrum", head, table)],
            Depth = new(depth, default),
            Tolerance = new(Approximator.DefaultTolerance, default),
        };
        CompileResult result = Declaration.Compile(timeStep, curve);
        return new(result.Plan?.Discrete ?? throw new ToolException($"No class can be written. {result.Error!.Message}"), summary, unit) { Curve = curve };
    }

    /// <summary>An exact table of so many lags, for when the long memory of a model cannot be kept. The cause is a clause.</summary>
    public static Declaration Shortened(DiscreteModel model, int lags, string summary, string? unit, string cause) => OfTaps(model, lags, summary, unit) with
    {
        Warning = $"{cause}, so the class has the fitted correlation only up to lag {lags:N0}.",
    };

    // The solver's own message would advise a setting that this command does not have.
    private static DiscreteModel Rebuild(double[] covariance, double timeStep)
    {
        try
        {
            return DiscreteModel.FromCorrelation(covariance, timeStep);
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            throw new ToolException(
                $"No class can be written: the series has so little noise that no table in double precision holds its model. {Advice.Rounding}");
        }
    }

    // The lag after which the coefficients no longer count, if a table can be that long.
    private static int? MemoryLength(LinearFilter filter, int taps)
    {
        double[] coefficients = filter.Coefficients(TimeGrid.MaxSteps);
        double atZero = filter.InverseAt(0).Real, allowed = LostMemory * Math.Min(1, atZero);
        double lost = Math.Abs(1 - coefficients.Sum() - atZero);
        if (!(lost < allowed))
            return null;
        int lag = coefficients.Length;
        while (lag > taps + 2 && (lost += Math.Abs(coefficients[lag - 1])) < allowed)
            lag--;
        return lag;
    }

    private static EmittedTable Table(string kind, string head, Curve curve) => EmittedTable.Of(kind, head, curve.Abscissas.Zip(curve.Values, (x, y) => (double[])[x, y]));
}
