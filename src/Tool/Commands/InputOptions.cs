using System.CommandLine;
using KernelGen.Tool.Input;
using static KernelGen.Tool.Commands.OptionKinds;

namespace KernelGen.Tool.Commands;

/// <summary>The file and the options that say how to read it. They make a <see cref="Recording"/>.</summary>
internal sealed class InputOptions(Terminal terminal)
{
    private readonly Argument<string> _file =
        new("FILE") { Description = "A text table or a workbook; - reads standard input." };
    private readonly Option<string?> _column = Text("--column", "NAME|NUMBER", "The column to fit. Numbers count from 1.");
    private readonly Option<string?> _time = Text(
        "--time", "NAME|NUMBER|none", "The time column, where it is not the obvious one.");
    private readonly Option<double?> _timeStep = Positive(
        "--dt", "The time step. The default comes from the time column, or is 1.");
    private readonly Option<double?> _missing = Number("--missing", "A value that stands for a gap, such as -9999.");
    private readonly Option<string?> _sheet = Text("--sheet", "NAME|NUMBER", "The sheet of a workbook.");
    private readonly Option<string?> _encoding = Text(
        "--encoding", "NAME", "The code page of a file that is neither Unicode nor Windows-1252.");

    public void AddTo(Command command)
    {
        command.Add(_file);
        Array.ForEach<Option>([_column, _time, _timeStep, _missing, _sheet, _encoding], command.Add);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_file);

    public Recording Read(ParseResult parsed, List<string> warnings, Action<double> progress)
    {
        var source = new InputSource(Path(parsed), parsed.GetValue(_encoding), parsed.GetValue(_sheet));
        Recording recording = InputFile.Read(source, terminal, progress, table =>
        {
            var columns = ColumnChoice.Make(table, parsed.GetValue(_column), parsed.GetValue(_time));
            return new RecordingReader(table, columns, parsed.GetValue(_timeStep), warnings)
                .Read(parsed.GetValue(_missing));
        });
        if (FarValues.Warning(recording.Values.Span) is string far)
            warnings.Add(far);

        // The buffers that grew while reading are several times the series, and the fit is about to want as much.
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return recording;
    }
}
