using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace KernelGen.Tool.Commands;

/// <summary>Kinds of option. A bad value gets a message with the option, what it takes and what it got.</summary>
internal static class OptionKinds
{
    private const double MostExact = 1L << 53;

    public static Option<bool> Flag(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help, Validators = { RefuseAnOptionAsValue } };

    /// <summary>An option that takes one word each time, and may be repeated.</summary>
    public static Option<string[]> Texts(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help, Arity = ArgumentArity.OneOrMore, Validators = { RefuseAnOptionAsValue } };

    public static Option<bool> Json() => Flag("--json", "Prints the results as JSON.");

    public static Option<string?> ReportFile() => Text("--report", "FILE.html", "Writes a self-contained page with plots.");

    public static Option<double?> Number(
        string name, string help, string demand = "a finite number", Func<double, bool>? allows = null) =>
        Parsed<double>(name, "X", help, demand, text =>
            ToNumber(text) is double number && (allows?.Invoke(number) ?? true) ? number : null);

    public static Option<double?> Positive(string name, string help) =>
        Number(name, help, "a positive number", number => number > 0);

    public static Option<double?> NotNegative(string name, string help) =>
        Number(name, help, "zero or positive", number => number >= 0);

    /// <summary>A whole number, which may be written as 1e6.</summary>
    public static Option<long?> Whole(string name, string value, string help, long least, long most) =>
        Parsed<long>(name, value, help, least < 0 ? "a whole number" : $"a whole number from {least} to {most:N0}", text =>
        {
            long? whole = long.TryParse(text, CultureInfo.InvariantCulture, out long exact) ? exact
                : ToNumber(text) is double number && number % 1 == 0 && Math.Abs(number) < MostExact ? (long)number : null;
            return whole >= least && whole <= most ? whole : null;
        });

    public static Option<T?> Choice<T>(string name, string help, params (string Word, T Value)[] choices)
        where T : struct =>
        Parsed<T>(
            name,
            string.Join('|', choices.Select(choice => choice.Word)),
            help,
            $"{string.Join(", ", choices[..^1].Select(choice => choice.Word))} or {choices[^1].Word}",
            text => choices.Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
                .Select(choice => (T?)choice.Value).FirstOrDefault());

    /// <summary>An option that takes several numbers and may be repeated.</summary>
    public static Option<string[]> Repeated(string name, string values, string help) =>
        new(name) { HelpName = values, Description = help, Arity = ArgumentArity.OneOrMore, AllowMultipleArgumentsPerToken = true };

    /// <summary>The numbers of each use of a repeated option. The parser itself runs them all together.</summary>
    public static IEnumerable<double[]> Uses(this ParseResult parsed, Option option, int least, int most)
    {
        for (int i = 0; i < parsed.Tokens.Count; i++)
        {
            if (parsed.Tokens[i].Type != TokenType.Option || parsed.Tokens[i].Value != option.Name)
                continue;
            IEnumerable<Token> tokens = parsed.Tokens.Skip(i + 1).TakeWhile(token => token.Type == TokenType.Argument);
            string[] words = [.. tokens.Select(token => token.Value)];
            double[] numbers = [.. words.Select(ToNumber).OfType<double>()];
            yield return numbers.Length == words.Length && words.Length >= least && words.Length <= most
                ? numbers
                : throw new ToolException(
                    $"{option.Name} takes the finite numbers {option.HelpName}, but got '{string.Join(' ', words)}'.");
        }
    }

    /// <summary>The parser takes whatever follows, so "--report --json" would write a file of that name.</summary>
    private static void RefuseAnOptionAsValue(OptionResult result)
    {
        if (result.Tokens.FirstOrDefault(token => token.Value is ['-', '-', >= 'a' and <= 'z', ..] or "-o" or "-h") is { } option)
            result.AddError($"{result.Option.Name} needs {result.Option.HelpName}, but is followed by the option {option.Value}.");
    }

    private static double? ToNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;

    private static Option<T?> Parsed<T>(string name, string value, string help, string demand, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = value,
            Description = help,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                T? parsed = parse(result.Tokens[0].Value);
                if (parsed is null)
                    result.AddError($"{name} must be {demand}, but is '{result.Tokens[0].Value}'.");
                return parsed;
            },
        };
}
