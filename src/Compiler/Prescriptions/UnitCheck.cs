using System.Text.RegularExpressions;
using KernelGen.Tables;

namespace KernelGen.Compiler;

/// <summary>Warns if the titles in a spectrum's file show another unit than the one in which it is read.</summary>
internal static class UnitCheck
{
    // The first that a title shows is the likeliest, since "dBc/Hz" and "V/√Hz" have hertz in them too.
    private static readonly (SpectrumUnit Unit, Regex Sign)[] Signs =
    [
        (SpectrumUnit.Dbc, Pattern(@"(?<!\p{L})dbc(?!\p{L})")),
        (SpectrumUnit.Decibels, Pattern(@"(?<!\p{L})(db(m|w|v|u|a|fs|[uµ]v|spl|rad)?|decibels?)(?!\p{L})|(?-i:\p{Ll}Db(?!\p{Ll}))")),
        (SpectrumUnit.PerRootHertz, Pattern(@"(√|sqrt|root|(?<!\p{L})rt)[\W_]*(hz|hertz)|hz[\^*({ ]*[-−]?(1/2|0?\.5|½)")),
        (SpectrumUnit.PerHertz, Pattern(@"hz(?!\p{L})|hertz")),
    ];

    private static readonly Regex NotHertz = Pattern(@"(?<!\p{L})[kmg]hz(?!\p{L})|(kilo|mega|giga|milli)hertz|rad(ians?)?(/|\ per\ )s|(?<!\p{L})[rc]pm(?!\p{L})");

    private static readonly Regex SquarePerHertz = Pattern(@"(?<=[\p{L})])(?<!/s)(²|(\^|\*\*)?2)\)?\s*/\s*hz");

    public static void Run(CompileContext context, PrescriptionSpec spec, CurveTable table)
    {
        string? multiple = table.AbscissaTitles.FirstOrDefault(NotHertz.IsMatch);
        (SpectrumUnit unit, string? title) = Signs.Select(sign => (sign.Unit, Title: table.Titles.Concat(table.AbscissaTitles).FirstOrDefault(sign.Sign.IsMatch)))
            .FirstOrDefault(found => found.Title is not null);
        string file = ((TableSource)spec.Source).Name;
        if (spec.Unit is null && title is not null)
        {
            Warn(
                $"{file} has the title {TableException.Quote(title)}, but is read as a two-sided spectrum in radians per unit time. "
                + $"Set {context.Wording.Set("Unit", context.Name($"SpectrumUnit.{unit}"))}, or another unit, to say what it holds.");
        }
        else if (spec.Unit is { } given && title is not null && !Agrees(given.Value, unit, table))
        {
            Warn(
                $"{file} has the title {TableException.Quote(title)}, but is read with {context.Wording.Set("Unit", context.Name($"SpectrumUnit.{given.Value}"))}. "
                + $"If the title is right, set {context.Wording.Set("Unit", context.Name($"SpectrumUnit.{unit}"))}.");
        }
        else if (spec.Unit is { Value: not SpectrumUnit.PerRadian } && multiple is not null)
        {
            Warn(
                $"{file} has the title {TableException.Quote(multiple)}, but its frequencies are read as cycles per unit of time. "
                + "If the time step is in seconds, write them in hertz.");
        }

        // Channels with spectra of their own read a file that they share once each.
        void Warn(string message)
        {
            var warning = new Problem(Rule.UnitInTitle, spec.Source.Site, message);
            if (!context.Warnings.Contains(warning))
                context.Warnings.Add(warning);
        }
    }

    // Every unit has hertz in it, so only a square over hertz rules the others out. Phase noise is often titled with plain decibels.
    // Whoever sets PerRadian has seen the title.
    private static bool Agrees(SpectrumUnit given, SpectrumUnit shown, CurveTable table) =>
        given == shown || given == SpectrumUnit.PerRadian || (given, shown) == (SpectrumUnit.Dbc, SpectrumUnit.Decibels)
        || (shown == SpectrumUnit.PerHertz && !table.Titles.Any(SquarePerHertz.IsMatch));

    private static Regex Pattern(string pattern) => new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
