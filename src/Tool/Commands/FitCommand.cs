using System.CommandLine;
using KernelGen.Discrete;
using KernelGen.Tool.Fitting;
using KernelGen.Tool.Input;
using KernelGen.Tool.Report;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>From a measured file to a model, a report and a class.</summary>
internal sealed class FitCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _file =
        new("FILE") { Description = "A text table or a workbook; - reads standard input." };
    private readonly Option<string?> _column = Text("--column", "NAME|NUMBER", "The column to fit. Numbers count from 1.");
    private readonly Option<string?> _time = Text(
        "--time", "NAME|NUMBER|none", "The time column, where it is not the obvious one.");
    private readonly Option<double?> _timeStep = Positive(
        "--dt", "The time step. The default comes from the time column, or is 1.");
    private readonly Option<long?> _order = Whole(
        "--order", "N", "The number of coefficients. The default is chosen from the data.", 0, TimeGrid.MaxSteps);
    private readonly Option<FitMethod?> _method = Choice(
        "--method", "The estimator. The default is burg.", ("burg", FitMethod.Burg), ("yule-walker", FitMethod.YuleWalker));
    private readonly Option<double?> _missing = Number("--missing", "A value that stands for a gap, such as -9999.");
    private readonly Option<bool> _detrend = Flag("--detrend", "Removes a straight line first.");
    private readonly Option<string?> _emit = Text(
        "--emit", "DIR", "Writes a partial class and its correlation table there.");
    private readonly Option<string?> _name = Text("--name", "NAME", "The emitted class, such as Wind or Lab.Wind.");
    private readonly Option<bool> _force = Flag("--force", "Lets --emit overwrite files.");
    private readonly Option<bool> _json = Json();
    private readonly Option<string?> _report = ReportFile();
    private readonly Option<string?> _sheet = Text("--sheet", "NAME|NUMBER", "The sheet of a workbook.");
    private readonly Option<string?> _encoding = Text(
        "--encoding", "NAME", "The code page of a file that is neither Unicode nor Windows-1252.");

    public FitCommand(Terminal terminal)
        : base("fit", "Fits a process to a measured series.")
    {
        _terminal = terminal;
        Add(_file);
        Array.ForEach<Option>(
            [
                _column, _time, _timeStep, _missing, _order, _method, _detrend, _emit, _name, _force, _json, _report,
                _sheet, _encoding,
            ],
            Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string file = parsed.GetRequiredValue(_file);
        string? report = parsed.GetValue(_report);
        if (report is not null)
            OutputFile.Check(_report.Name, report, [file]);
        ClassEmitter? emitter = (parsed.GetValue(_emit), parsed.GetValue(_name)) switch
        {
            (null, null) => null,
            (string folder, string name) => new(folder, name, parsed.GetValue(_force), file),
            _ => throw new ToolException("--emit and --name go together, as in --emit Models --name Wind."),
        };

        List<string> warnings = [];
        Findings findings = _terminal.WithProgress(progress =>
        {
            Recording recording = Read(parsed, warnings, share => progress("Reading", share));
            progress("Fitting", 0);
            var study = new FitStudy(
                recording,
                (int?)parsed.GetValue(_order),
                parsed.GetValue(_method) ?? FitMethod.Burg,
                parsed.GetValue(_detrend),
                warnings);
            progress("Writing", 0);
            if (report is not null)
                OutputFile.Write(report, FitReport.Page(study));
            emitter?.Write(study, warnings);
            return study.Findings();
        });

        findings.Print(_terminal, parsed.GetValue(_json));
        TextWriter notes = parsed.GetValue(_json) ? _terminal.Error : _terminal.Out;
        if (report is not null)
            notes.WriteLine($"Wrote {report}.");
        if (emitter is not null)
        {
            notes.WriteLine($"Wrote {emitter.ClassPath} and {emitter.TablePath}. Add this to an ItemGroup of the project:");
            notes.WriteLine($"  {emitter.AdditionalFilesLine()}");
        }
    }

    private Recording Read(ParseResult parsed, List<string> warnings, Action<double> progress)
    {
        var source = new InputSource(parsed.GetRequiredValue(_file), parsed.GetValue(_encoding), parsed.GetValue(_sheet));
        Recording recording = InputFile.Read(source, _terminal, progress, table =>
        {
            var columns = ColumnChoice.Make(table, parsed.GetValue(_column), parsed.GetValue(_time));
            return new RecordingReader(table, columns, parsed.GetValue(_timeStep), warnings)
                .Read(parsed.GetValue(_missing));
        });

        // The buffers that grew while reading are several times the series, and the fit is about to want as much.
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return recording;
    }
}
