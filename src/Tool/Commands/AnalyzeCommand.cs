using System.CommandLine;
using KernelGen.Tool.Modelling;
using KernelGen.Tool.Output;

namespace KernelGen.Tool.Commands;

/// <summary>What a model will do, before it is run.</summary>
internal sealed class AnalyzeCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ModelOptions _model;
    private readonly Option<bool> _json = OptionKinds.Json();
    private readonly Option<string?> _report = OptionKinds.ReportFile();

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Gives a model's regime, roots, thresholds and variance, and a suitable time step.")
    {
        (_terminal, _model) = (terminal, new(terminal));
        Array.ForEach<Option>([.. _model.All, _json, _report], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string? report = parsed.GetValue(_report);
        if (report is not null)
            OutputFile.Check(_report.Name, report, _model.Files(parsed));

        List<string> warnings = [];
        GivenModel model = _model.Read(parsed, warnings);
        Findings findings = model.Analyze(warnings);
        if (report is not null)
            OutputFile.Write(report, model.Report(findings));
        findings.Print(_terminal, parsed.GetValue(_json));
        if (report is not null && !parsed.GetValue(_json))
            _terminal.Out.WriteLine($"Wrote {report}.");
    }
}
