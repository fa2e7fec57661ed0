using System.Globalization;
using KernelGen.Generator.Functions;

namespace KernelGen.Tests;

/// <summary>Every function that the interpreter offers, against values from mpmath (Reference/functions.py).</summary>
public class LibraryFunctionTests
{
    private static readonly ILookup<string, (double[] Arguments, double? Value)> Cases = (
        from line in File.ReadLines(Repository.PathOf("tests", "Generator.Tests", "Reference", "functions.txt"))
        let words = line.Split(' ')
        from sides in words.Skip(1).Select(word => word.Split('='))
        select (Name: words[0], Arguments: sides[0].Split(',').Select(Number).ToArray(), Value: sides[1]))
        .ToLookup(row => row.Name, row => (row.Arguments, row.Value == "none" ? null : (double?)Number(row.Value)));

    public static TheoryData<string> Names => new(Cases.Select(function => function.Key));

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithIndependentValues(string name) => Assert.All(Cases[name], known =>
    {
        int index = IndexOf(name, known.Arguments.Length);
        string call = $"{name}({string.Join(", ", known.Arguments)})";
        double Value() => LibraryFunctions.Call(index, known.Arguments);
        if (known.Value is not double expected)
        {
            bool refused = Record.Exception(() => Value()) is ArgumentException or ArithmeticException;
            Assert.True(refused || !double.IsFinite(Value()), call);
            return;
        }

        // Large orders go through exp(ln Γ), which turns the rounding of a logarithm near 10⁶ into 2e-10.
        double tolerance = name.StartsWith("Bit", StringComparison.Ordinal) ? 0
            : !LibraryFunctions.IsSpecial(index) ? 1e-14
            : known.Arguments[0] >= 1e4 && known.Arguments[0] <= 1e5 ? 1e-9 : 1e-12;
        Close.Relative(expected, Value(), tolerance, call);
    });

    [Fact]
    public void EveryFunctionOfferedHasSeveralValues() => Assert.Equal(
        Enumerable.Range(0, LibraryFunctions.Count),
        Cases.SelectMany(function => function
                .Where(known => known.Value is not null).Select(known => IndexOf(function.Key, known.Arguments.Length)))
            .CountBy(index => index).Where(values => values.Value >= 3).Select(values => values.Key).Order());

    [Fact]
    public void OfMathOnlyWhatTheManualExcludesIsMissing() => Assert.Equal(
        ["ReciprocalEstimate", "ReciprocalSqrtEstimate", "SinCos"],
        typeof(Math).GetMethods()
            .Where(method => method.GetParameters().Any(parameter => parameter.ParameterType == typeof(double)))
            .Where(math => LibraryFunctions.IndexOf("System.Math", math.Name, math.GetParameters().Length) is null)
            .Select(method => method.Name).Where(name => name != "Round").Order());

    private static int IndexOf(string name, int arity) =>
        LibraryFunctions.IndexOf("double", name, arity)
        ?? LibraryFunctions.IndexOf("MathNet.Numerics.SpecialFunctions", name, arity)
        ?? throw new InvalidOperationException($"{name} with {arity} arguments is not offered.");

    private static double Number(string text) =>
        double.Parse(text.Replace("inf", "Infinity"), CultureInfo.InvariantCulture);
}
