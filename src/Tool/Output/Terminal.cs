using System.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace KernelGen.Tool.Output;

/// <summary>
/// The standard streams. On a terminal it draws tables and progress bars; in a pipe it writes plain lines.
/// </summary>
internal sealed class Terminal(
    Func<Stream> openInput, Stream output, TextWriter error, bool isInteractive = false) : IDisposable
{
    private const string ShowCursor = "\e[?25h";

    public Stream Output { get; } = output;

    public TextWriter Out { get; } = isInteractive
        ? Console.Out
        : new StreamWriter(output, leaveOpen: true) { AutoFlush = true };

    public TextWriter Error { get; } = error;

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        bool isInteractive = !Console.IsOutputRedirected && !Console.IsErrorRedirected;
        return new(() => new StandardPipe(Console.OpenStandardInput(), null), OpenOutput(), Console.Error, isInteractive);
    }

    public Stream OpenInput() => openInput();

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Error.WriteLine($"warning: {Format.OneLine(warning)}");
    }

    public void Show(IReadOnlyList<Fact> facts)
    {
        if (!isInteractive)
        {
            int width = facts.Max(fact => fact.Label.Length) + 2;
            foreach (Fact fact in facts)
                Out.WriteLine(fact.Label.PadRight(width) + Format.OneLine(fact.Value));
            return;
        }

        Table table = new Table().HideHeaders().RoundedBorder().BorderColor(Color.Grey).AddColumns("", "");
        foreach (Fact fact in facts)
        {
            table.AddRow(
                new Text(fact.Label, new Style(decoration: Decoration.Bold)), new Text(Format.OneLine(fact.Value)));
        }

        AnsiConsole.Write(table);
    }

    /// <summary>Runs work that reports its stage and the share of it that is done; 0 means unknown.</summary>
    public T WithProgress<T>(Func<Action<string, double>, T> work)
    {
        if (!isInteractive)
            return work((_, _) => { });

        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Error), Interactive = InteractionSupport.Yes });
        using var interruption = new Interruption(() => Error.WriteLine(ShowCursor));
        return console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask("Starting", maxValue: 1);

                // A task that reaches its end stops its clock, but another stage may follow.
                return work(
                    (stage, share) =>
                        (task.Description, task.IsIndeterminate, task.Value) = (stage, share == 0, Math.Min(share, 0.999)));
            });
    }

    public void Dispose() => Output.Dispose();

    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
                return new StandardPipe(Console.OpenStandardOutput(), pipe);
            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
