using System.CommandLine;
using KernelGen.Tool.Input;
using KernelGen.Tool.Input.Timing;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>The file and the options that say how to read it. They make a <see cref="Recording"/> of each column.</summary>
internal sealed class InputOptions(Terminal terminal)
{
    private readonly Argument<string> _file =
        new("FILE") { Description = "A text table, a workbook, a .npy or a .wav file, plain or gzipped; - reads standard input." };
    private readonly Option<string[]> _column = Texts(
        "--column", "NAME|NUMBER", "The column to fit. Numbers count from 1. Repeat it to fit several columns together.");
    private readonly Option<string?> _time = Text(
        "--time", "NAME|NUMBER|none", "The time column, where it is not the obvious one.");
    private readonly Option<double?> _timeStep = Positive(
        "--dt", "The time step. The default comes from the time column, or is 1.");
    private readonly Option<string?> _timeUnit = Text(
        "--time-unit", "UNIT", $"The unit of the time column and the time step: {string.Join(", ", TimeUnits.Names)}.");
    private readonly Option<string[]> _missing = Texts(
        "--missing", "X", "A number or word that stands for a gap, such as -9999. It may be repeated.");
    private readonly Option<string[]> _where = Texts(
        "--where", "COLUMN=VALUE", "Reads only the rows with this value. It may be repeated.");
    private readonly Option<string?> _sheet = Text("--sheet", "NAME|NUMBER", "The sheet of a workbook.");
    private readonly Option<string?> _encoding = Text(
        "--encoding", "NAME", "The code page of a file that is neither Unicode nor Windows-1252.");

    public void AddTo(Command command)
    {
        command.Add(_file);
        Array.ForEach<Option>([_column, _time, _timeStep, _timeUnit, _missing, _where, _sheet, _encoding], command.Add);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_file);

    public string[] Columns(ParseResult parsed) => parsed.GetValue(_column) ?? [];

    public Recording[] Read(ParseResult parsed, bool keepsMeanStep, List<string> warnings, Action<double> progress)
    {
        var request = new InputRequest(Path(parsed))
        {
            Encoding = parsed.GetValue(_encoding),
            Sheet = parsed.GetValue(_sheet),
            Columns = Columns(parsed),
            Time = parsed.GetValue(_time),
            TimeStep = parsed.GetValue(_timeStep),
            TimeUnit = parsed.GetValue(_timeUnit) is not string unit ? null : TimeUnits.Named(unit)
                ?? throw new ToolException($"--time-unit must be one of {string.Join(", ", TimeUnits.Names)}, but is '{unit}'."),
            KeepsMeanStep = keepsMeanStep,
            Missing = parsed.GetValue(_missing) ?? [],
            Where = parsed.GetValue(_where) ?? [],
        };
        Recording[] recordings = InputFile.Read(request, terminal, progress, (table, ownStep) =>
        {
            RowFilter.Apply(table, request.Where);
            Recording[] read = new RecordingReader(table, ColumnChoice.Make(table, request, ownStep is not null), request).Read(ownStep);
            warnings.AddRange(table.Warnings);
            return read;
        });
        foreach (Recording recording in recordings)
        {
            string?[] found = [FarValues.Warning(recording.Values.Span), SlowColumn.HeldWarning(recording.Values.Span)];
            warnings.AddRange(found.OfType<string>().Select(warning => recordings.Length > 1 ? recording.About(warning) : warning));
        }

        // The buffers that grew while reading are several times the series, and the fit is about to want as much.
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return recordings;
    }
}
