using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tests;

/// <summary>Descriptions of processes for tests to compile, without a front end.</summary>
internal static class Specs
{
    public static Setting<double>? Given(double? value) => value is double given ? new(given, default) : null;

    public static CurveSpec Correlation(double? whiteNoise = null) => new PrescriptionSpec(default, IsSpectrum: false, Given(whiteNoise));

    public static CurveSpec Spectrum(double? whiteNoise = null) => new PrescriptionSpec(default, IsSpectrum: true, Given(whiteNoise));

    public static CurveSpec Kernel() => new TableSpec(default);

    public static NoiseSpec PowerLaw(double exponent, double level, double depth, double? tolerance = null) =>
        new PowerLawSpec(default, Given(exponent)!, Given(level)!) { Depth = Given(depth), Tolerance = Given(tolerance) };

    public static CurveSpec Of(this CurveSpec curve, Func<double, double> function, double depth, double? tolerance = null) =>
        curve with { Sources = [new Formula(function)], Depth = Given(depth), Tolerance = Given(tolerance) };

    public static CurveSpec Of(this CurveSpec curve, double[] abscissas, Func<double, double> function, double? depth = null, double? tolerance = null) =>
        curve with { Sources = [new Rows(abscissas, [.. abscissas.Select(function)])], Depth = Given(depth), Tolerance = Given(tolerance) };

    /// <summary>Zero, and then so many rows a decade.</summary>
    public static double[] Logarithmic(double from, int decades, int rows) =>
        [0, .. Enumerable.Range(0, decades * rows + 1).Select(i => from * Math.Pow(10, (double)i / rows))];

    public static ProcessSpec Process(double timeStep, params PartSpec[] parts) => new(default(Site)) { TimeStep = Given(timeStep), Parts = [.. parts] };

    public static CompileResult Compile(this ProcessSpec spec) => ProcessCompiler.Compile(spec, Wording.Attributes, default);

    public static ProcessPlan Plan(this ProcessSpec spec)
    {
        CompileResult result = spec.Compile();
        Assert.True(result.Plan is not null, result.Error?.Message);
        return result.Plan;
    }

    private sealed record Formula(Func<double, double> Function) : FunctionSource(default(Site))
    {
        public override Func<double[], double> OpenWhole(CancellationToken cancellation) =>
            x => Function(x[0]) is var value && double.IsFinite(value) ? value : throw new RefusalException(Rule.CannotEvaluate, default, $"F({x[0]}) is not finite.");
    }

    private sealed record Rows(double[] Abscissas, double[] Values) : TableSource("File", default, "rows.csv")
    {
        public override Tables.CurveTable Read(string? column, double? expectedSpacing, CancellationToken cancellation) => new(Values, Abscissas, null);
    }
}
