using System.Text.Json.Nodes;
using KernelGen.Compiler;
using KernelGen.Fitting;
using KernelGen.Kernels;
using KernelGen.Messages;
using KernelGen.Spectral;
using KernelGen.Tool.Input;

namespace KernelGen.Tool.Fitting;

/// <summary>The continuous process with at most one kernel, read with white measurement noise.</summary>
internal sealed class FittedProcess : FittedModel
{
    // The trapezoid scheme is the cheaper one, and is kept where its correlation is off by less than this share of C(0).
    private const double MostSchemeError = 0.002;

    private readonly ModelKind _kind;
    private readonly ContinuousFit _fit;

    public FittedProcess(Recording recording, ModelKind kind)
        : base(recording)
    {
        _kind = kind;
        _fit = ContinuousFit.Of(
            recording.Values.Span, recording.TimeStep, kind == ModelKind.Ou ? KernelKind.None : Enum.Parse<KernelKind>(kind.ToString()));
        Model = new MemoryFit(_fit).Model;
    }

    public MemoryModel Model { get; }

    public override double Mean => _fit.Mean;

    public override Misfit? Misfit => _fit.Misfit;

    public override double Noise => _fit.Estimates["noise"].Value;

    public override IEnumerable<FitRequest> Rivals =>
        ((ModelKind[])[ModelKind.Delta, ModelKind.Step, ModelKind.Exponential, ModelKind.Ar]).Except([_kind]).Select(kind => new FitRequest(kind));

    public override Doubt? Doubt
    {
        get
        {
            if (_fit.IsWhite)
            {
                return new(
                    "the data cannot be told from white noise",
                    "The data cannot be told from white noise, so the estimates are chance. Any process in them forgets within "
                    + "one time step, or is lost in the measurement noise.");
            }

            if (Kernel is not null && !_fit.NeedsKernel)
                return new("the data show no such kernel", "The data show no such kernel: --model ou fits as well, and the kernel's numbers are chance.");

            // Beside a kernel, a damping of zero is a result like any other.
            string loose = string.Join(" or the ", _fit.Estimates
                .Where(pair => pair.Value.StandardError > Math.Abs(pair.Value.Value) / 2)
                .Select(pair => pair.Key).Where(name => name != "noise" && (Kernel is null || name != "damping")));
            string remedy = Math.Abs(Model.Correlation(Recording.TimeStep)) < Model.Variance / 2
                ? "The process forgets most of its value within one time step, so sample it faster."
                : "That takes a longer record.";
            return loose.Length == 0 ? null
                : new($"the data do not fix the {loose}", $"The data do not fix the {loose} to within half. {remedy}");
        }
    }

    public override IEnumerable<Fact> Facts =>
    [
        new("Model", Form),
        .. _fit.Estimates.OrderBy(pair => pair.Key == "noise").Select(pair => new Fact(Label(pair.Key), WithError(pair.Value))),
        new("Standard deviation", $"{Format.Number(Math.Sqrt(Model.Variance))} without the measurement noise"),
    ];

    public override JsonObject Json => new()
    {
        ["damping"] = Model.Damping,
        ["sigma"] = Model.Sigma,
        ["variance"] = Findings.Number(Model.Variance),
        ["estimates"] = Estimates(_fit.Estimates),
    };

    private FormulaKernel? Kernel => (FormulaKernel?)_fit.Kernel;

    private string Form => Kernel is null ? "Ornstein–Uhlenbeck" : $"Damping and {Kernel.Family.Name.ToLowerInvariant()} kernel";

    public override double Spectrum(double angle) => _fit.Spectrum(angle);

    /// <summary>That of the data, so with the measurement noise at lag 0.</summary>
    public double[] Autocovariance(int maxLag) =>
        [.. Enumerable.Range(0, maxLag + 1).Select(lag => Model.Correlation(lag * Recording.TimeStep) + (lag == 0 ? Noise * Noise : 0))];

    public override Declaration Declare()
    {
        double timeStep = Recording.TimeStep;
        CompileResult plain = Compile(timeStep, Scheme.Trapezoid);
        if (plain.Plan is { Origin: ContinuousOrigin { TimeStepError: <= MostSchemeError } })
            return Declare(plain.Plan, "");

        // The search for a long exact table can take half a minute, which only a model that the data support is worth.
        if (((Fault is null && Doubt is null) || TimeStepAdvice.CanBeExact(Model, timeStep)) && Compile(timeStep, Scheme.Exact).Plan is { } exact)
            return Declare(exact, ", Scheme = Scheme.Exact");
        if (plain is { Plan: not null, Warnings: [] })
            return Declare(plain.Plan, "");

        if (Compile(null, Scheme.Trapezoid).Plan is { } other)
        {
            return Declare(other, "") with
            {
                Warning = $"The class has a time step of {Format.Time(other.Discrete.TimeStep, Recording.TimeUnit)}, because the model cannot be simulated at that of the data.",
            };
        }

        return plain.Plan is null ? throw new ToolException("No class can be written: the fitted model is so close to instability that no time step was found to simulate it.")
            : Declare(plain.Plan, "") with
            {
                Accepted = [.. plain.Warnings.Select(warning => warning.Rule).Distinct()],
                Warning = $"The class only roughly follows the fitted model. {string.Join(' ', plain.Warnings.Select(warning => warning.Message))}",
            };
    }

    private static string Label(string name) => name switch
    {
        "damping" => "Damping ν",
        "sigma" => "Sigma σ",
        "noise" => "Measurement noise",
        _ => char.ToUpperInvariant(name[0]) + name[1..],
    };

    private Declaration Declare(ProcessPlan plan, string scheme)
    {
        IEnumerable<string>? arguments = Kernel?.Family.Parameters.Where(parameter => !parameter.IsOptional)
            .Select((parameter, i) => $"{parameter.Name}: {Kernel.Arguments[i]:R}");
        return new(plan.Discrete, $"{Form}, without the measurement noise of {Format.Number(Noise, 3)}", Recording.TimeUnit)
        {
            Settings = $", Damping = {Model.Damping:R}, Sigma = {Model.Sigma:R}{scheme}",
            Attribute = arguments is null ? null : $"[{Kernel!.Family.Name}Kernel({string.Join(", ", arguments)})]",
        };
    }

    private CompileResult Compile(double? timeStep, Scheme scheme) => ProcessCompiler.Compile(
        new(default(Site))
        {
            TimeStep = timeStep is double step ? new(step, default) : null,
            Damping = new(Model.Damping, default),
            Sigma = new(Model.Sigma, default),
            Scheme = new(scheme, default),
            Parts = Kernel is null ? [] : [new FormulaSpec(default, Kernel.Family, [.. Kernel.Arguments.Select(x => new Setting<double>(x, default))])],
        },
        Wording.Attributes,
        default);
}
