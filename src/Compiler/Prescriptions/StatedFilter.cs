using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Tables;

namespace KernelGen.Compiler;

/// <summary>
/// The poles and zeros that the comments of a spectrum's table may state, as "# pole CORNER [DAMPING]" and "# zero …". They
/// spare the search, and may be more than it could find. The rows stay the target: a filter that parts from them is not used.
/// </summary>
internal static class StatedFilter
{
    public static string Comment(Section section) =>
        FormattableString.Invariant($"# {(section.Sign < 0 ? "pole" : "zero")} {section.Corner:R} {section.Damping:R}").TrimEnd();

    /// <summary>The stated filter, if there is one and it has the table's spectrum.</summary>
    public static Approximated? Find(Curve table, string[] comments, double timeStep, double lowest, double tolerance)
    {
        Section[] sections = [.. comments.Select(Parse).OfType<Section>()];
        if (sections is [] || sections.Sum(section => section.Sign * section.Order) > 0)
            return null;

        Chain chain = new Cascade(1, sections).ToChain(timeStep);
        double[] levels = [.. table.Abscissas.Zip(table.Values, (omega, power) => power / timeStep * Portable.Pow(chain.InverseAt(new(0, omega * timeStep)).Modulus, 2))];
        double level = (levels.Min() + levels.Max()) / 2, error = levels.Max() / level - 1;
        return levels.Min() > 0 && error <= tolerance / 2
            ? new((Chain)chain.WithInnovation(Math.Sqrt(level)), new(tolerance, lowest), error, Decibels: null)
            : null;
    }

    private static Section? Parse(string comment) => comment.Trim().Split(' ') switch
    {
        ["#", "pole" or "zero", _] and var words when Positive(words[2]) is double corner => new(words[1] == "pole" ? -1 : 1, corner),
        ["#", "pole" or "zero", _, _] and var words when Positive(words[2]) is double corner && Positive(words[3]) is double damping =>
            new(words[1] == "pole" ? -1 : 1, corner, damping),
        _ => null,
    };

    private static double? Positive(string word) =>
        WrittenNumber.TryParse(word.AsSpan(), out WrittenNumber number) && number.Value is > 0 and <= double.MaxValue ? number.Value : null;
}
