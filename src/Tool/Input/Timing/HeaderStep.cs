using System.Text.RegularExpressions;
using KernelGen.Tables;

namespace KernelGen.Tool.Input.Timing;

/// <summary>Finds a sampling rate or a time step in the lines above the data: a label, a number and perhaps a unit.</summary>
internal static partial class HeaderStep
{
    private const int LongestLine = 4096;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    private const string Joint = "[ _.-]{0,2}", Sampling = "sampl(e|es|ing)|acq(uisition)?|log(ging)?|record(ing)?|update|abtast";

    /// <summary>These can only be about the sampling, wherever they stand.</summary>
    private const string SureLabel = $@"(?<!\p{{L}})(?<sure>
        (?<rate>({Sampling}){Joint}freq(uency|uenz)? | ({Sampling}|scan|data|frame|output|measurement|storage){Joint}rate
            | s(rate|freq) | odr | (sampled|recorded|logged|acquired)\ at | (samples|frames|scans){Joint}(per|/){Joint}s(ec(ond)?)?)
        | ({Sampling}|scan|data|measurement|storage){Joint}intervall? | sampl(e|ing){Joint}(period|time|step|spacing)
        | (time|x|h|horizontal){Joint}(step|interval|incr(ement)?|resolution|delta) | (delta{Joint}|Δ)[tx]
        | (sampled|recorded|logged|acquired)\ every)";

    /// <summary>
    /// These are about something else if a word stands before them, as in "heart rate". A plain frequency or period is as often
    /// that of the signal, and so is no label.
    /// </summary>
    private const string ShortLabel = @"(?<![\p{L}_][ -]?)((?<rate>rate|fs|sps|fps) | interval | increment | sampling | dt | (?-i:Ts))";

    private const string Word = @"[\p{L}/]+(\ per\ \p{L}+)?", IsNoLabel = @"(?!\w*\ *[:=])";
    private const string UnitOfLabel = $@"(\ *[(\[](in\ )?(?<unit>[^)\]]*)[)\]] | [ _]*(in[ _])?(?!(is|of|was)\b)(?<unit>{Word}))??";

    // A comma lies within the number, unless one has set the number apart from its label. So does a space, if a unit or nothing follows.
    private const string Value = @"(?>(?<clock>(?<!time\W+)\d+:\d\d:\d\d(\.\d+)?)
        | (?<number>\d{1,3}([\ '’]\d{3})+(?=\ ?\p{L}|\s*$) | \+?\.?\d+((\.|(?<!,[\s""]*[\d.]+),)\d+)*(e[-+]?\d+)?)
            (/(?<divisor>\d+(\.\d+)?))?)(?![-:/]\d)";

    // Any other word after the number is the unit of some other quantity, unless it is the next label or in the next cell.
    private const string UnitOfValue = $@"(?>\ ?[(\[]?(?<unit>(?>(per\ |1(?=/))?{Word}|%)){IsNoLabel}
        | (?=(?<nextCell>[\s,;|""]+[(\[]?(?<unit>(?>{Word})){IsNoLabel})))?";

    // A plain m is a minute only as in "1h30m" and "1m30s", since it is more often a height.
    private const string PartUnit = @"h(ours?|rs?)?|min(ute)?s?|(?<=\dh\ ?\d+)m|s(ec(ond)?s?|ek(unden?)?)?|ms", PartJoint = @"[,.]?\ (and\ )? | \ ?[+&]\ ?";

    // As in "1 h 30 min", "1 hour and 30 minutes" and "1h30". A word after a part makes it another quantity, as in "10 ms jitter".
    private const string LesserParts = $@"(({PartJoint})?(?<part>[0-9]+([.,][0-9]+)?)\ ?(?<partUnit>{PartUnit})
            (?!-?\p{{L}} | \.?\ \(?(?!and\ \d|per\ ){IsNoLabel}\p{{L}}))*
        ((?<=\d(h|min))(?<sixtieths>[0-5][0-9])\b)?";

    /// <summary>The step, with a warning that says where it comes from; or null if none is stated.</summary>
    public static (TimeStep Step, string Warning)? Find(TableReader table)
    {
        bool hasDecimalCommas = table.Columns.Any(column => column.UsualMark == ',');
        TimeStep[] steps =
        [
            .. (from line in Lines(table.Heading)
                where line.Text.Length <= LongestLine
                let text = OtherSpace().Replace(line.Text, " ")
                from match in Labelled().Matches(text).Concat(Unlabelled().Matches(text))
                let step = StepOf(match, hasDecimalCommas)
                where step is { Value: > 0 and < double.PositiveInfinity }
                group step with { Source = $"{TableException.Quote(Stated(text, match))} on line {line.Number}" }
                    by match.Groups["sure"].Success).MaxBy(kind => kind.Key)?.AsEnumerable() ?? [],
        ];
        if (steps is not [var first, ..])
            return null;
        TimeStep? other = Array.Find(steps, step => (first.In(step.Unit) with { IsExact = false }).Agreed(step.Value) is null);
        string conflict = other is null ? "" : $", though {other.Source} gives {other}";
        return (first, $"The time step is taken as {first}, from {first.Source}{conflict}. If that is wrong, set --dt.");
    }

    // Digits straight after the match may be a part of the value that was not understood, so the user must see them.
    private static string Stated(string line, Match match) => match.Value.TrimStart() + Remainder().Match(line[(match.Index + match.Length)..]).Value;

    /// <summary>Each line, and each of its cells with the number below it.</summary>
    private static IEnumerable<(int Number, string Text)> Lines(IReadOnlyList<SampleRow> heading) => heading.SelectMany((row, i) =>
        row.Cells.Index()
            .Where(cell => row is { Count: > 1, Score: 0 } && heading.ElementAtOrDefault(i + 1)?.KindAt(cell.Index) == CellKind.Number)
            .Select(cell => $"{cell.Item}: {heading[i + 1].Cells[cell.Index]}")
            .Prepend(row.Text)
            .Select(text => (row.Line, text)));

    private static TimeStep? StepOf(Match match, bool hasDecimalCommas)
    {
        if (Stamp.Parse(match.Groups["clock"].Value) is { Clock: long ticks })
            return new((double)ticks / TimeSpan.TicksPerSecond, "s");
        if (!WrittenNumber.TryParse(match.Groups["number"].Value, out WrittenNumber number))
            return null;

        // The mark in 1,000 is decimal only if it is that of the data.
        double value = number.MayBeThousands && number.Mark == ',' != hasDecimalCommas ? Math.Round(1000 * number.Value) : number.Value;
        value /= WrittenNumber.TryParse(match.Groups["divisor"].Value, out WrittenNumber divisor) ? divisor.Value : 1;

        string[] units = [.. match.Groups["unit"].Captures.Select(unit => unit.Value)];
        if (units is [.., "m" or "M"] && match.Groups["part"].Success && MinutesAndSeconds().IsMatch(match.Value))
            units[^1] = "min";
        if (match.Groups["nextCell"].Success && WithUnit(value, units[^1]) is null)
            units = units[..^1];
        if (units is [.., var whole] && TimeUnits.Named(whole) is string named)
            value += LesserSeconds(match, TimeUnits.Seconds(named)) / TimeUnits.Seconds(named);

        return units is [.., var last] ? WithUnit(value, last) : match.Groups["rate"].Success ? new(1 / value, "s") : new(value, null);
    }

    /// <summary>What follows the value in smaller units. A part that is not less than the unit before it is another quantity.</summary>
    private static double LesserSeconds(Match match, double unit)
    {
        double sum = 0;
        foreach ((Capture part, Capture name) in match.Groups["part"].Captures.Zip(match.Groups["partUnit"].Captures))
        {
            double lesser = TimeUnits.Seconds(TimeUnits.Named(name.Value) ?? "min"), seconds = double.Parse(part.Value.Replace(',', '.')) * lesser;
            if (seconds >= unit)
                return sum;
            (sum, unit) = (sum + seconds, lesser);
        }

        return sum + (match.Groups["sixtieths"] is { Success: true } rest ? double.Parse(rest.Value) * unit / 60 : 0);
    }

    /// <summary>The unit decides between a rate and a step, since loggers also write "Sample rate: 5 min".</summary>
    private static TimeStep? WithUnit(double value, string unit)
    {
        unit = unit.Replace("per ", "/", StringComparison.OrdinalIgnoreCase).Replace(" ", "");
        if (RateUnit().Match(unit) is not { Success: true } rate)
            return TimeUnits.Named(PerSample().Replace(unit, "")) is string named ? new(value, named) : null;

        double factor = rate.Groups["prefix"].Value switch
        {
            "" => 1,
            "m" when unit == "mHz" => 1e-3,
            "k" or "K" => 1e3,
            "m" or "M" => 1e6,
            _ => 1e9,
        };
        return (rate.Groups["time"].Success ? TimeUnits.Named(rate.Groups["time"].Value) : "s") is string time
            ? new(1 / (factor * value), time)
            : null;
    }

    [GeneratedRegex(
        $@"({SureLabel}|{ShortLabel}){UnitOfLabel}[\s:=,;|""']+((is|of|was)\ )?{Value}{UnitOfValue}{LesserParts}",
        Options | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Labelled();

    /// <summary>A unit that needs no label, as in "500 samples/s", "2 ms/sample" and "360 Hz sampling".</summary>
    [GeneratedRegex(
        $@"(?<![\w.,]){Value}\ ?(?<sure>(?<unit>[kMG]?(sps|fps|((?-i:Sa?)|samples|frames|scans)(/|\ per\ )\p{{L}}+)
                | (?<!\d\ ?({PartUnit})\ (and\ )?[\d.]+\ ?)\p{{L}}+(/|\ per\ )sample)\b
            | (?<unit>[kMG]?Hz)\ sampl(ing|e\ rate){IsNoLabel})",
        Options | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Unlabelled();

    [GeneratedRegex(@"^((?<prefix>[kMG])?(hz|hertz|sps|fps|(1|sa?|(sample|frame|scan|point|pt)s?)?/(?<time>\p{L}+))|(?<prefix>k))$", Options)]
    private static partial Regex RateUnit();

    [GeneratedRegex(@"^[ '’](?>\d[\d:.]*)(?! ?\p{L})")]
    private static partial Regex Remainder();

    [GeneratedRegex(@"\dm ?[0-5]?\d([.,]\d+)? ?s", Options)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex(@"\p{Zs}")]
    private static partial Regex OtherSpace();

    [GeneratedRegex("/(sample|frame|scan|point|pt)$", Options)]
    private static partial Regex PerSample();
}
