using System.CommandLine;
using KernelGen.Channels;
using KernelGen.Compiler;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>Streams the samples of a model.</summary>
internal sealed class SimulateCommand : Command
{
    private const long MostSteps = 1_000_000_000_000_000;

    private readonly Terminal _terminal;
    private readonly ModelOptions _model;
    private readonly Option<long?> _samples = Whole(
        "--samples", "N", "How many samples of each path to write.", 1, MostSteps);
    private readonly Option<long?> _paths = Whole(
        "--paths", "P", "How many independent paths. The default is one.", 1, int.MaxValue);
    private readonly Option<long?> _channels = Whole(
        "--channels", "K", "How many channels step together. --samples and --every then count frames of K samples.", 1, ChannelSystem.MostChannels);
    private readonly Option<double?> _channelCorrelation = Number(
        "--channel-correlation", "The correlation of every pair of channels. The default is 0.");
    private readonly Option<long?> _seed = Whole(
        "--seed", "S", "Fixes the samples. The default is 0.", long.MinValue, long.MaxValue);
    private readonly Option<long?> _every = Whole(
        "--every", "K", "Writes every Kth sample of the same path.", 1, MostSteps);
    private readonly Option<string?> _output = Text(
        "--output", "FILE", "A CSV file, unless it ends in .npy or .wav. The default is standard output.");

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Writes samples of a model.")
    {
        (_terminal, _model) = (terminal, new(terminal));
        _samples.Required = true;
        _channelCorrelation.HelpName = "R";
        _output.Aliases.Add("-o");
        Array.ForEach<Option>([.. _model.All, _samples, _paths, _channels, _channelCorrelation, _seed, _every, _output], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetValue(_output) ?? "-";
        if (path != "-")
            OutputFile.Check("-o", path, _model.Files(parsed));

        int? channels = (int?)parsed.GetValue(_channels);
        (ProcessSpec spec, CompileResult result) = _model.Compile(parsed, channels, parsed.GetValue(_channelCorrelation));

        // The options can describe no other channels than copies of one process.
        var copies = (CopiesPlan?)result.Channels;
        ProcessPlan plan = copies?.Source ?? result.Plan ?? throw _model.Refusal(result.Error!);
        List<string> warnings = [.. result.Warnings.Select(warning => warning.Message)];
        if (plan.Origin is PrescribedOrigin { AddedNoiseNote: string note })
            warnings.Add(note);
        if (plan.Origin is ContinuousOrigin && spec.TimeStep is null)
            warnings.Add($"There is no --dt, so the time step is a suitable one: {Format.Number(plan.Discrete.TimeStep)}.");

        var request = new SampleRequest(
            plan.Discrete,
            parsed.GetValue(_samples)!.Value,
            (int?)parsed.GetValue(_paths),
            parsed.GetValue(_seed) ?? 0,
            parsed.GetValue(_every) ?? 1)
        {
            Channels = channels,
            Copies = copies?.Discrete,
        };
        if ((double)request.Samples * request.Every * request.Width > MostSteps)
            throw new ToolException($"--samples × --every × --paths{(channels is null ? "" : " × --channels")} is more than the limit of {MostSteps:0e0} steps.");
        bool isNpy = path.EndsWith(".npy", StringComparison.OrdinalIgnoreCase);
        bool isWav = path.EndsWith(".wav", StringComparison.OrdinalIgnoreCase);
        if (isWav)
            WavSamples.Check(request, warnings);
        else if (!isNpy)
            CsvSamples.Check(request);
        _terminal.Warn(warnings);

        Action<Stream, SampleRequest, Action<double>> write = isNpy ? NpySamples.Write : isWav ? WavSamples.Write : CsvSamples.Write;
        if (path == "-")
        {
            write(_terminal.Output, request, _ => { });
            return;
        }

        _terminal.WithProgress(progress =>
        {
            OutputFile.Write(path, stream => write(stream, request, share => progress("Simulating", share)));
            return path;
        });
    }
}
