using System.CommandLine;
using KernelGen.Tool.Input;
using KernelGen.Tool.Modelling;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>The options that describe a model, which analyze and simulate share.</summary>
internal sealed class ModelOptions(Terminal terminal)
{
    private readonly Option<double?> _damping = Number("--damping", "The damping ν. The default is 0.");
    private readonly Option<double?> _sigma = Number(
        "--sigma", "The noise intensity σ, not the standard deviation. The default is 1.", "zero or positive", x => x >= 0);
    private readonly Option<double?> _variance = Positive("--variance", "Sets σ so that the process has this variance.");
    private readonly Option<double?> _timeStep = Positive(
        "--dt", "The time step, and the spacing of a table with one column.");
    private readonly Option<Scheme?> _scheme = Choice(
        "--scheme", "The default is trapezoid.", ("trapezoid", Scheme.Trapezoid), ("euler", Scheme.Euler));
    private readonly Option<string[]> _delta = Repeated(
        "--delta", "STRENGTH DELAY", "Adds μ(t) = strength/delay · δ(t − delay).");
    private readonly Option<string[]> _step = Repeated(
        "--step", "STRENGTH DEPTH", "Adds μ(t) = strength/depth² for t < depth.");
    private readonly Option<string[]> _exponential = Repeated(
        "--exponential", "AMPLITUDE RATE [FREQUENCY]", "Adds μ(t) = amplitude · exp(−rate·t) · cos(frequency·t).");
    private readonly Option<string[]> _table =
        new("--table") { HelpName = "FILE", Description = "Adds the μ(t) of a file.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> _correlation = Text(
        "--correlation", "FILE", "Takes C(t) from a file, in place of damping, σ and kernels.");
    private readonly Option<double?> _whiteNoise = Number(
        "--white-noise", "Adds this fraction of C(0) to --correlation at lag 0.", "zero or positive", noise => noise >= 0);

    public Option[] All =>
        [_damping, _sigma, _variance, _timeStep, _scheme, _delta, _step, _exponential, _table, _correlation, _whiteNoise];

    public IEnumerable<string> Files(ParseResult parsed) =>
        (parsed.GetValue(_table) ?? []).Append(parsed.GetValue(_correlation) ?? "");

    public GivenModel Read(ParseResult parsed, List<string> warnings)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

        Option[] continuous = [_damping, _sigma, _scheme, _delta, _step, _exponential, _table];
        (double? timeStep, double? variance) = (parsed.GetValue(_timeStep), parsed.GetValue(_variance));
        if (Has(_sigma) && Has(_variance))
            throw new ToolException("--sigma and --variance both set the noise. Give one of them.");
        if (parsed.GetValue(_correlation) is string file)
        {
            if (Array.Find(continuous, Has) is { } extra)
                throw new ToolException($"--correlation fixes the whole model, so {extra.Name} cannot stand beside it.");
            DiscreteModel model = CurveInput.Correlation(
                file, timeStep, parsed.GetValue(_whiteNoise) ?? 0, terminal, warnings);
            return new PrescribedModel(
                variance is double wanted ? model.WithVariance(wanted) : model, InputFile.NameOf(file));
        }

        if (Has(_whiteNoise))
            throw new ToolException("--white-noise goes with --correlation.");
        if (!Array.Exists(All, Has))
            throw new ToolException("Give a model, such as --damping 1, --step 4 1 or --correlation FILE.");

        MemoryKernel[] kernels =
        [
            .. Kernels(parsed, _delta, 2, x => MemoryKernel.Delta(x[0], x[1])),
            .. Kernels(parsed, _step, 2, x => MemoryKernel.Step(x[0], x[1])),
            .. Kernels(parsed, _exponential, 3, x => MemoryKernel.Exponential(x[0], x[1], x.ElementAtOrDefault(2))),
            .. (parsed.GetValue(_table) ?? []).Select(table => CurveInput.Kernel(table, timeStep, terminal)),
        ];
        var memory = new MemoryModel(parsed.GetValue(_damping) ?? 0, parsed.GetValue(_sigma) ?? 1, kernels);
        return new ContinuousModel(memory, variance, timeStep, parsed.GetValue(_scheme) ?? Scheme.Trapezoid);
    }

    private static MemoryKernel[] Kernels(ParseResult parsed, Option option, int most, Func<double[], MemoryKernel> create)
    {
        try
        {
            return [.. parsed.Uses(option, 2, most).Select(create)];
        }
        catch (ArgumentException refusal)
        {
            throw new ToolException($"{option.Name}: {refusal.Reason()}");
        }
    }
}
