using System.Net;

namespace KernelGen.Tool.Report;

/// <summary>A titled plot, or only its caption where there is nothing to draw.</summary>
/// <param name="Title">The heading.</param>
/// <param name="Svg">The drawing, or an empty string.</param>
/// <param name="Caption">What it shows.</param>
internal sealed record Figure(string Title, string Svg, string Caption)
{
    public bool IsWide { get; init; }

    /// <summary>What the key calls the values that are set against the model, if there is a key.</summary>
    public string? DataName { get; init; }
}

/// <summary>Lays out a report as one page with no script and nothing to fetch.</summary>
internal static class HtmlPage
{
    /// <summary>The equation of a joint fit, as HTML.</summary>
    public const string JointEquation = "<i>V</i><sub><i>n</i></sub> = Σ <i>F</i><sub><i>r</i></sub> <i>V</i><sub><i>n</i>−<i>r</i></sub> + <i>e</i><sub><i>n</i></sub>";

    private const string Equation =
        "d<i>V</i> = −<i>ν V</i> d<i>t</i> − [∫ <i>μ</i>(<i>s</i>) <i>V</i>(<i>t</i> − <i>s</i>) d<i>s</i>] d<i>t</i> "
        + "+ <i>σ</i> d<i>W</i>";

    /// <param name="title">The heading.</param>
    /// <param name="findings">The table of facts, and the warnings.</param>
    /// <param name="allClear">What is said where there is no warning.</param>
    /// <param name="figures">The plots.</param>
    /// <param name="equation">The form of the model, as HTML.</param>
    public static string Render(string title, Findings findings, string allClear, IEnumerable<Figure> figures, string equation = Equation)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        IEnumerable<string> verdicts = findings.Warnings
            .Select(warning => $"<p class=\"verdict warning\">{Text(warning)}</p>")
            .DefaultIfEmpty($"<p class=\"verdict\">{Text(allClear)}</p>");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <header><h1>{Text(title)}</h1><p class="equation">{equation}</p></header>
            {string.Join('\n', verdicts)}
            <dl>
            {string.Join('\n', findings.Facts.Select(fact => $"<div><dt>{Text(fact.Label)}</dt><dd>{Text(fact.Value)}</dd></div>"))}
            </dl>
            <div class="figures">
            {string.Join('\n', figures.Select(Render))}
            </div>
            <footer>Made by KernelGen {typeof(HtmlPage).Assembly.GetName().Version!.ToString(3)}. The model is that of Melnyk, Yampol'skii and Usatenko, arXiv:1904.03514.</footer>
            </main>
            </body>
            </html>

            """;
    }

    private static string Render(Figure figure)
    {
        string key = figure.DataName is { } data
            ? $"<span class=\"key data\">{Text(data)}</span><span class=\"key model\">model</span>"
            : "";
        return $"<figure{(figure.IsWide ? " class=\"wide\"" : "")}><header><h2>{Text(figure.Title)}</h2>{key}</header>\n"
            + $"{figure.Svg}\n<figcaption>{Text(figure.Caption)}</figcaption></figure>";
    }

    private static string Text(string text) => WebUtility.HtmlEncode(Format.OneLine(text));
}
