namespace KernelGen.Generator.Writing;

/// <summary>A public member of a generated class.</summary>
/// <param name="Name">The name that it takes in the user's class; empty for a member of a nested class.</param>
/// <param name="Signature">Its declaration, after <c>public</c>.</param>
/// <param name="Summary">Its doc comment.</param>
/// <param name="Nested">Its own members, if it is a class.</param>
internal sealed record Member(string Name, string Signature, string Summary, Member[]? Nested = null)
{
    /// <summary>The types of its parameters as C# writes them in full, or null if it is not a method.</summary>
    public string[]? ParameterTypes => Signature.Split('(') is [_, string list]
        ? [.. list.Split([',', ')'], StringSplitOptions.RemoveEmptyEntries).Select(parameter => parameter.Trim().Split(' ')[0])]
        : null;

    /// <summary>Writes it with one expression as its body, or with several as its statements.</summary>
    public void Write(CodeWriter code, params string[] body)
    {
        Document(code);
        if (body is [string expression])
        {
            code.Line($"public {Signature} => {expression};");
            return;
        }

        using (code.Block($"public {Signature}"))
            code.Line(string.Join(";\n", body) + ";");
    }

    public CodeWriter.Scope Open(CodeWriter code, string? attribute = null)
    {
        Document(code);
        if (attribute is not null)
            code.Line(attribute);
        return code.Block($"public {Signature}");
    }

    private void Document(CodeWriter code)
    {
        code.Gap();
        code.Summary(Summary);
        if (Name.Length > 0)
            code.Line(SourceFile.GeneratedCode);
    }
}

/// <summary>The public face of a generated class, for the working class and for the stand-in after an error.</summary>
internal static class Members
{
    public const string ConstructorName = ".ctor";

    /// <summary>The private members. C# reserves names with two underscores for tools.</summary>
    public const string Field = "__simulator", Response = "__Response";

    private const string Complex = "global::System.Numerics.Complex", Numbers = "global::System.ReadOnlySpan<double>";

    public static readonly Member TimeStep = new(nameof(MemberName.TimeStep), "double TimeStep", "The time between two samples.");
    public static readonly Member Next = new(nameof(MemberName.Next), "double Next()", "The next sample.");
    public static readonly Member Advance = new(
        nameof(MemberName.Advance),
        "double Advance(double elapsed)",
        "Moves on by any time, and returns the value then, on the straight line between two samples.");
    public static readonly Member Fill = new(
        nameof(MemberName.Fill), "void Fill(global::System.Span<double> destination)", "Writes the next samples, without allocating.");
    public static readonly Member Reset = new(
        nameof(MemberName.Reset),
        "void Reset(long seed, long stream = 0)",
        "Starts another path as a new instance would, without allocating.");
    public static readonly Member Characteristic = new(
        nameof(MemberName.Characteristic),
        $"static {Complex} Characteristic({Complex} rate)",
        "The function whose roots are the decay rates of the process.");
    public static readonly Member Model = new(
        nameof(MemberName.Model), "static global::KernelGen.MemoryModel Model", "The process in continuous time, with the σ in use.");
    public static readonly Member Discrete = new(
        nameof(MemberName.Discrete), "static global::KernelGen.DiscreteModel Discrete", "Exactly the recurrence that runs.");

    public static readonly Member NewStepper = new("", "Stepper()", "Starts at rest.");
    public static readonly Member Value = new("", "double Value", "The newest value.");
    public static readonly Member Step = new(
        "",
        "double Step(double noise, double force = 0)",
        "Takes one step and returns the new value. The noise has unit variance; the force adds to dV/dt.");
    public static readonly Member ResetHistory = new(
        "", $"void Reset({Numbers} history)", "Starts after a history, given oldest first and zero before it.");
    public static readonly Member Stepper = new(
        nameof(MemberName.Stepper), "sealed class Stepper", "One path for which the caller brings the noise and a force.", [NewStepper, Value, Step, ResetHistory]);

    public static readonly Member NewEnsemble = new(
        "",
        "Ensemble(int paths, long seed, long firstPath = 0)",
        "Starts the paths. Each depends only on the seed and its own number, counted from firstPath.");
    public static readonly Member Values = new(
        "", $"{Numbers} Values", "The newest value of each path. Read it again after every step.");
    public static readonly Member StepAll = new("", "void Step()", "Moves every path on by one step.");
    public static readonly Member StepForced = new(
        "",
        $"void Step({Numbers} forces)",
        "Moves every path on by one step, with a force for each that adds to dV/dt.");
    public static readonly Member ResetPath = new(
        "",
        "void ResetPath(int path, long seed)",
        "Starts the path at this index of Values as a new ensemble with this seed would, without allocating.");
    public static readonly Member ResetPathAtRest = new(
        "", "void ResetPath(int path, long seed, bool atRest)", "The same, or if it is to be at rest, with the same noise after a past of zeros.");

    public static readonly Member SavePaths = new("", "byte[] Save()", "The state of all paths, which every host and every later release can restore.");

    public static readonly Member RestorePaths = new(
        "", "void Restore(global::System.ReadOnlySpan<byte> saved)", "Goes on from the saved state of an ensemble with the same model and as many paths.");

    public static readonly Member Ensemble = new(
        nameof(MemberName.Ensemble),
        "sealed class Ensemble",
        "Many paths in lockstep, with streams of their own.",
        [NewEnsemble, Values, StepAll, StepForced, ResetPath, ResetPathAtRest, SavePaths, RestorePaths]);

    /// <summary>What <c>IMemoryProcess</c> asks for.</summary>
    public static readonly Member[] OfInterface = [TimeStep, Next, Fill, Reset];

    public static Member Constructor(TypeShape type) =>
        new(ConstructorName, $"{type.Name}(long seed, long stream = 0)", "Starts the path that the seed and stream fix bit for bit.");

    /// <summary>Every member but the constructor and the <see cref="OptionalMembers"/>.</summary>
    public static IEnumerable<Member> Named(TypeShape type)
    {
        if (type.HasChannels)
        {
            Member[] analysis = type.Kind == ProcessKind.Linear ? [FrameMembers.Characteristic, FrameMembers.Discrete] : [FrameMembers.Discrete];
            return [.. FrameMembers.OfInterface, .. analysis, .. type.IsStruct ? [FrameMembers.Advance] : new[] { Stepper, Ensemble }];
        }

        Member[] lacking = type.Kind switch
        {
            ProcessKind.Linear => [],
            ProcessKind.Nonlinear => [Characteristic, Discrete, Model],
            ProcessKind.Prescribed => [Model],
            ProcessKind.Distributed => [Model, Stepper],
        };
        Member[] all = [.. OfInterface, Characteristic, Discrete, Model, .. type.IsStruct ? [Advance] : new[] { Stepper, Ensemble }];
        return all.Except(lacking);
    }

    /// <summary>The names that the user's type must leave free, and for a method the overload that it takes.</summary>
    public static IEnumerable<(string Name, string[]? ParameterTypes)> Reserved(TypeShape type) =>
    [
        .. Named(type).Select(member => (member.Name, member.ParameterTypes)),
        .. (type.Kind == ProcessKind.Nonlinear ? [Field, Response] : new[] { Field }).Select(name => (name, (string[]?)null)),
    ];
}
