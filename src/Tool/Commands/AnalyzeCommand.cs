using System.CommandLine;
using KernelGen.Compiler;
using KernelGen.Tool.Modelling;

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

        (ProcessSpec spec, CompileResult result) = _model.Compile(parsed);
        ModelAnalysis model = result switch
        {
            { Model: not null } => new ContinuousAnalysis(spec, result),
            { Plan: { Origin: ApproximatedOrigin origin } plan } => new ApproximatedAnalysis(plan.Discrete, origin),
            { Plan: { } plan } => new PrescribedAnalysis(plan, spec.Parts.Cast<PrescriptionSpec>()),
            _ => throw _model.Refusal(result.Error!),
        };

        // A model is worth analysing even where its time step fails.
        List<string> warnings = [.. result.Warnings.Append(result.Error).OfType<Problem>().Select(problem => problem.Message)];
        Findings findings = model.Analyze(warnings);
        if (report is not null)
            OutputFile.Write(report, model.Report(findings));
        findings.Print(_terminal, parsed.GetValue(_json));
        if (report is not null && !parsed.GetValue(_json))
            _terminal.Out.WriteLine($"Wrote {report}.");
    }
}
