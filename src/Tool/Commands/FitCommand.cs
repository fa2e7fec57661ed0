using System.CommandLine;
using KernelGen.Discrete;
using KernelGen.Fitting.Joint;
using KernelGen.Tool.Fitting;
using KernelGen.Tool.Fitting.Joint;
using KernelGen.Tool.Input;
using KernelGen.Tool.Report;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>From a measured file to a model, a report and a class.</summary>
internal sealed class FitCommand : Command
{
    private readonly Terminal _terminal;
    private readonly InputOptions _input;
    private readonly Option<ModelKind?> _model = Choice(
        "--model",
        "ar, the default, follows any series. ou, delta, step and exponential give the damping and kernel of the process, with "
            + "standard errors. sensor gives the N, B and K of IEEE 952.",
        [.. Enum.GetValues<ModelKind>().Select(kind => (FitRequest.WordOf(kind), kind))]);
    private readonly Option<long?> _order = Whole(
        "--order", "N", "The number of coefficients. The default is chosen from the data.", 0, TimeGrid.MaxSteps);
    private readonly Option<FitMethod?> _method = Choice(
        "--method", "The estimator. The default is burg.", ("burg", FitMethod.Burg), ("yule-walker", FitMethod.YuleWalker));
    private readonly Option<bool> _detrend = Flag("--detrend", "Removes a straight line first.");
    private readonly Option<string[]> _cycle = Texts(
        "--cycle", "PERIOD", "Removes the mean cycle with this period first, such as 86400 or 24h. It may be repeated.");
    private readonly Option<bool> _phase = Flag("--phase", "Takes the values as time errors in seconds, and fits the fractional frequency.");
    private readonly Option<string?> _emit = Text(
        "--emit", "DIR", "Writes a partial class that simulates the fit there.");
    private readonly Option<string?> _name = Text("--name", "NAME", "The emitted class, such as Wind or Lab.Wind.");
    private readonly Option<bool> _keep = Flag("--keep-distribution", "Gives the emitted class the data's own distribution, and not a Gaussian one.");
    private readonly Option<bool> _force = Flag("--force", "Lets --emit overwrite files.");
    private readonly Option<bool> _json = Json();
    private readonly Option<string?> _report = ReportFile();

    public FitCommand(Terminal terminal)
        : base("fit", "Fits a process to a measured series, or to several together.")
    {
        (_terminal, _input) = (terminal, new(terminal));
        _input.AddTo(this);
        Array.ForEach<Option>([_model, _order, _method, _detrend, _cycle, _phase, _emit, _name, _keep, _force, _json, _report], Add);
        SetAction(Run);
    }

    // A file may take long to read, so these are refused first.
    private static void CheckJoint(FitRequest request, int columns)
    {
        if (request.Kind != ModelKind.Ar)
            throw new ToolException($"--model {request.Word} fits one column, but there are {columns}. Leave it out to fit them together, or fit each alone.");
        if (request.KeepsDistribution)
            throw new ToolException($"--keep-distribution goes with one column, but there are {columns}. A class of several channels is always Gaussian.");
        JointAutoregression.CheckSize(columns, request.Order);
    }

    private void Run(ParseResult parsed)
    {
        string file = _input.Path(parsed);
        var request = new FitRequest(
            parsed.GetValue(_model) ?? ModelKind.Ar, (int?)parsed.GetValue(_order), parsed.GetValue(_method) ?? FitMethod.Burg)
        {
            KeepsDistribution = parsed.GetValue(_keep),
            Detrends = parsed.GetValue(_detrend),
            Cycles = [.. (parsed.GetValue(_cycle) ?? []).Select(Period.Parse)],
            IsOfTimeErrors = parsed.GetValue(_phase),
        };
        int columns = _input.Columns(parsed).Length;
        if (columns > 1)
            CheckJoint(request, columns);
        if (request.Kind != ModelKind.Ar && Array.Find<Option>([_order, _method, _keep], option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new ToolException($"{stray.Name} goes with --model ar, and means nothing to --model {request.Word}.");

        string? report = parsed.GetValue(_report);
        if (report is not null)
            OutputFile.Check(_report.Name, report, [file]);
        ClassEmitter? emitter = (parsed.GetValue(_emit), parsed.GetValue(_name)) switch
        {
            (null, null) when request.KeepsDistribution => throw new ToolException("--keep-distribution goes with --emit, as in --emit Models --name Wind."),
            (null, null) => null,
            (string folder, string name) => new(folder, name, parsed.GetValue(_force), file, needsTable: request.Kind == ModelKind.Ar, hasChannels: columns > 1),
            _ => throw new ToolException("--emit and --name go together, as in --emit Models --name Wind."),
        };

        List<string> warnings = [];
        Findings findings = _terminal.WithProgress(progress =>
        {
            Recording[] recordings = _input.Read(parsed, request.Kind == ModelKind.Sensor, warnings, share => progress("Reading", share));
            if (request.IsOfTimeErrors)
                recordings = Array.ConvertAll(recordings, errors => TimeErrors.ToFrequency(errors, warnings));
            progress("Fitting", 0);
            if (recordings is [Recording only])
            {
                var study = new FitStudy(only, request, warnings);
                progress("Writing", 0);
                if (report is not null)
                    OutputFile.Write(report, FitReport.Page(study));
                emitter?.Write(study.Subject, study.DeclareClass(), [study.Column], [study.Model.Mean], warnings);
                return study.Findings();
            }

            var joint = new JointStudy(recordings, request, warnings);
            progress("Writing", 0);
            if (report is not null)
                OutputFile.Write(report, new JointReport(joint).Page());
            emitter?.Write(joint.Subject, joint.Declare(), joint.Columns, joint.Fit.Means, warnings);
            return joint.Findings();
        });

        findings.Print(_terminal, parsed.GetValue(_json));
        TextWriter notes = parsed.GetValue(_json) ? _terminal.Error : _terminal.Out;
        if (report is not null)
            notes.WriteLine($"Wrote {report}.");
        Array.ForEach(emitter?.Notes ?? [], notes.WriteLine);
    }
}
