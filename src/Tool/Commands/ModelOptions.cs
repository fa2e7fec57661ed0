using System.CommandLine;
using System.Text.RegularExpressions;
using KernelGen.Compiler;
using KernelGen.Kernels;
using KernelGen.Messages;
using KernelGen.Tool.Input;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>The options that describe a model, which analyze and simulate share. They make a <see cref="ProcessSpec"/>.</summary>
internal sealed partial class ModelOptions(Terminal terminal)
{
    private static readonly Wording Wording = new(OptionOf, " ");

    private static readonly (string Word, SpectrumUnit Unit)[] Units =
    [
        ("per-radian", SpectrumUnit.PerRadian), ("per-hertz", SpectrumUnit.PerHertz), ("per-root-hertz", SpectrumUnit.PerRootHertz),
        ("db", SpectrumUnit.Decibels), ("dbc", SpectrumUnit.Dbc),
    ];

    private readonly Option<double?> _damping = Number("--damping", "The damping ν. The default is 0.");
    private readonly Option<double?> _sigma = NotNegative(
        "--sigma", "The noise intensity σ, not the standard deviation. The default is 1.");
    private readonly Option<double?> _variance = Positive("--variance", "Sets σ so that the process has this variance.");
    private readonly Option<double?> _timeStep = Positive(
        "--dt", "The time step, and the spacing of a kernel or a correlation with one column.");
    private readonly Option<Scheme?> _scheme = Choice(
        "--scheme", "The default is trapezoid.", ("trapezoid", Scheme.Trapezoid), ("euler", Scheme.Euler), ("exact", Scheme.Exact));
    private readonly (KernelFamily Family, Option<string[]> Option)[] _kernels = [.. KernelFamily.All.Select(family => (family, OptionOf(family)))];
    private readonly Option<string[]> _table =
        new("--table") { HelpName = "FILE", Description = "Adds the μ(t) of a file.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> _correlation = Text(
        "--correlation", "FILE", "Takes C(t) from a file, in place of damping, σ and kernels.");
    private readonly Option<string?> _spectrum = Text(
        "--spectrum", "FILE", "Takes a spectrum from a file. It needs --dt and --depth.");
    private readonly Option<SpectrumUnit?> _spectrumUnit = Choice(
        "--spectrum-unit", "What --spectrum holds. The default, per-radian, is the two-sided S(ω). The others are one-sided, over hertz.", Units);
    private readonly Option<string?> _column = Text("--column", "NAME|NUMBER", "The column of values in a file that has several.");
    private readonly Option<string[]> _powerLaw = Repeated(
        "--power-law", "EXPONENT LEVEL", "Adds noise of LEVEL/f^EXPONENT per hertz, one-sided. It needs --dt and --depth.");
    private readonly Option<string[]> _sensor = Repeated(
        "--sensor", "N B K", "Adds a sensor's noise density, bias instability and random walk (IEEE 952). It needs --dt and --depth.");
    private readonly Option<double?> _tolerance = Number(
        "--tolerance",
        "Replaces a table by exponential states, within this relative error of the spectrum. Noises, and depths beyond 65,536 steps, get 0.01.",
        "above 0 and below 1, such as 0.01 for 1%",
        number => number is > 0 and < 1);
    private readonly Option<double?> _depth = Positive("--depth", "The length of the memory, a time. It cuts a longer file short.");
    private readonly Option<double?> _spacing = Positive("--spacing", "The distance between the rows of a file with one column.");
    private readonly Option<double?> _whiteNoise = NotNegative(
        "--white-noise", "Adds this fraction of C(0) at lag 0 to --correlation or --spectrum.");

    // What an error at each site begins with, where its message does not name the option.
    private readonly List<string> _labels = [""];

    public Option[] All =>
    [
        _damping, _sigma, _variance, _timeStep, _scheme, .. _kernels.Select(kernel => kernel.Option),
        _table, _correlation, _spectrum, _spectrumUnit, _column, _depth, _spacing, _whiteNoise, _powerLaw, _sensor, _tolerance,
    ];

    public IEnumerable<string> Files(ParseResult parsed) =>
        [.. parsed.GetValue(_table) ?? [], parsed.GetValue(_correlation) ?? "", parsed.GetValue(_spectrum) ?? ""];

    public (ProcessSpec Spec, CompileResult Result) Compile(ParseResult parsed, int? channels = null, double? channelCorrelation = null)
    {
        ProcessSpec spec = Read(parsed) with
        {
            Channels = Setting(channels),
            ChannelCorrelation = channelCorrelation is double uniform ? new(default, new(uniform, Label("--channel-correlation"))) : null,
        };
        return (spec, ProcessCompiler.Compile(spec, Wording, default));
    }

    public ToolException Refusal(Problem error) =>
        new(error.Rule == Rule.BadFile ? error.Message : _labels[error.Site.Index] + error.Message);

    // WhiteNoise is --white-noise, [StepKernel] is --step and [PrescribedSpectrum] is --spectrum.
    private static string OptionOf(string setting) => setting switch
    {
        "timeStep" => "--dt",
        "Scheme.Exact" => "exact",
        "Unit" => "--spectrum-unit",
        _ when Array.Find(Units, unit => setting == $"SpectrumUnit.{unit.Unit}").Word is string word => word,
        "Density" => "N",
        "BiasInstability" => "B",
        "RandomWalk" => "K",
        [>= 'a' and <= 'z', ..] => setting,
        _ => "-" + Capital().Replace(AttributeFrame().Replace(setting, ""), "-$0").ToLowerInvariant(),
    };

    private static Option<string[]> OptionOf(KernelFamily family) => Repeated(
        OptionOf(family.Name),
        string.Join(' ', family.Parameters.Select(x => x.IsOptional ? $"[{x.Name}]" : x.Name)).ToUpperInvariant(),
        $"Adds μ(t) = {family.Definition}.");

    private static Setting<T>? Setting<T>(T? value)
        where T : struct => value is T given ? new(given, default) : null;

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();

    [GeneratedRegex(@"^\[(Prescribed)?|(Kernel|Noise)?\]$")]
    private static partial Regex AttributeFrame();

    private ProcessSpec Read(ParseResult parsed)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

        if (Has(_whiteNoise) && !Has(_correlation) && !Has(_spectrum))
            throw new ToolException("--white-noise goes with --correlation or --spectrum.");
        if (Has(_spectrumUnit) && !Has(_spectrum))
            throw new ToolException("--spectrum-unit goes with --spectrum.");
        if (Array.Find<Option>([_column, _spacing], Has) is { } option && !Array.Exists<Option>([_table, _correlation, _spectrum], Has))
            throw new ToolException($"{option.Name} goes with --table, --correlation or --spectrum.");
        if (Array.Find<Option>([_depth, _tolerance], Has) is { } shared && !Array.Exists<Option>([_table, _correlation, _spectrum, _powerLaw, _sensor], Has))
            throw new ToolException($"{shared.Name} goes with --table, --correlation, --spectrum, --power-law or --sensor.");
        if (!Array.Exists(All, Has))
            throw new ToolException("Give a model, such as --damping 1, --step 4 1 or --correlation FILE.");

        Setting<double>? whiteNoise = Setting(parsed.GetValue(_whiteNoise));
        return new(default(Site))
        {
            TimeStep = Setting(parsed.GetValue(_timeStep)),
            Damping = Setting(parsed.GetValue(_damping)),
            Sigma = Setting(parsed.GetValue(_sigma)),
            Variance = Setting(parsed.GetValue(_variance)),
            Scheme = Setting(parsed.GetValue(_scheme)),
            NonStationary = NonStationary.Warn,
            Parts =
            [
                .. Curves(parsed, new PrescriptionSpec(default, IsSpectrum: false, whiteNoise), parsed.GetValue(_correlation)),
                .. Curves(parsed, new PrescriptionSpec(default, IsSpectrum: true, whiteNoise) { Unit = Setting(parsed.GetValue(_spectrumUnit)) }, parsed.GetValue(_spectrum)),
                .. Noises(parsed, _powerLaw, 2, x => new PowerLawSpec(default, x[0], x[1])),
                .. Noises(parsed, _sensor, 3, x => new SensorSpec(default, x[0], x[1], x[2])),
                .. _kernels.SelectMany(kernel => Kernels(parsed, kernel.Family, kernel.Option)),
                .. Curves(parsed, new TableSpec(default), parsed.GetValue(_table) ?? []),
            ],
        };
    }

    private IEnumerable<PartSpec> Kernels(ParseResult parsed, KernelFamily family, Option option)
    {
        Site site = Label(option.Name);
        return parsed.Uses(option, family.Parameters.Count(x => !x.IsOptional), family.Parameters.Length).Select(numbers =>
            new FormulaSpec(default, family, [.. family.Parameters.Select((_, i) => i < numbers.Length ? new Setting<double>(numbers[i], site) : null)]));
    }

    private IEnumerable<PartSpec> Noises(ParseResult parsed, Option option, int count, Func<Setting<double>[], NoiseSpec> create)
    {
        Site site = Label(option.Name);
        return parsed.Uses(option, count, count).Select(numbers => create([.. numbers.Select(x => new Setting<double>(x, site))]) with
        {
            Depth = Setting(parsed.GetValue(_depth)),
            Tolerance = Setting(parsed.GetValue(_tolerance)),
        });
    }

    private IEnumerable<PartSpec> Curves(ParseResult parsed, CurveSpec curve, params IEnumerable<string?> files) =>
        files.OfType<string>().Select(file => curve with
        {
            Sources = [new CurveInput(Label(InputFile.NameOf(file)), file, terminal)],
            Column = parsed.GetValue(_column) is string column ? new(column, default) : null,
            Depth = Setting(parsed.GetValue(_depth)),
            Tolerance = Setting(parsed.GetValue(_tolerance)),
            Spacing = Setting(parsed.GetValue(_spacing)),
        });

    private Site Label(string text)
    {
        _labels.Add($"{text}: ");
        return new(_labels.Count - 1);
    }
}
