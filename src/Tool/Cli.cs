using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using KernelGen.Tables;
using KernelGen.Tool.Commands;

namespace KernelGen.Tool;

/// <summary>Parses a command line, runs it, and turns each failure into one line and an exit code.</summary>
internal static class Cli
{
    private const int Failed = 1, Misused = 2, BrokenPipe = 32;

    public static int Run(string[] arguments, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var root = new Command("kernelgen", "Fits, analyzes and simulates stochastic processes with memory.")
        {
            new FitCommand(terminal), new AnalyzeCommand(terminal), new SimulateCommand(terminal),
            new HelpOption(), new VersionOption(),
        };
        try
        {
            // Bundling would take -0.5 for options, and response files would take @data.csv for a list of them.
            ParseResult parsed = root.Parse(
                arguments is [] ? ["--help"] : arguments,
                new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
                return Fail(terminal, Misuse(parsed), Misused);
            return parsed.Invoke(
                new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (IOException closed) when (closed.HResult == BrokenPipe && !OperatingSystem.IsWindows())
        {
            // The reader, such as head, has all that it wants.
            return 0;
        }
        catch (Exception failure)
        {
            return Fail(terminal, Cause(failure), Failed);
        }
    }

    private static string Misuse(ParseResult parsed)
    {
        string command = parsed.CommandResult.Command.Name;
        string? unknown = parsed.Tokens.Select(token => token.Value).FirstOrDefault(word =>
            word.StartsWith("--", StringComparison.Ordinal) && word != "--"
                && parsed.CommandResult.Command.Options.All(option => option.Name != word));
        string cause = parsed.CommandResult == parsed.RootCommandResult && parsed.UnmatchedTokens is [string first, ..]
            ? $"'{first}' is not a command; they are fit, analyze and simulate."
            : unknown is not null ? $"There is no option '{unknown}'."
            : parsed.Errors[0].SymbolResult is ArgumentResult { Argument.Name: "FILE", Tokens: [] }
                ? "Give the FILE to fit."
            : parsed.Errors[0].Message;
        return $"{cause} See 'kernelgen {(command == "kernelgen" ? "" : command + " ")}--help'.";
    }

    private static string Cause(Exception failure) => failure switch
    {
        ToolException or TableException or IOException or UnauthorizedAccessException => failure.Message,
        _ when failure.IsRefusal() => failure.Reason(),
        OverflowException => failure.Message,
        OutOfMemoryException => "There is not enough memory.",
        _ => $"Unexpected {failure.GetType().Name}: {failure.Message}",
    };

    private static int Fail(Terminal terminal, string cause, int code)
    {
        terminal.Error.WriteLine($"error: {Format.OneLine(cause)}");
        return code;
    }
}
