using KernelGen.Messages;

namespace KernelGen.Compiler;

/// <summary>What every stage of the compiler is given, and what it has found besides the plan.</summary>
internal sealed record CompileContext(ProcessSpec Spec, Wording Wording, CancellationToken Cancellation)
{
    public List<Problem> Warnings { get; } = [];

    /// <summary>The continuous model with σ = 1, once it has passed its checks. Its time step may still fail.</summary>
    public MemoryModel? Model { get; set; }

    public int Channels => Spec.Channels?.Value ?? 1;

    public Scheme Scheme => Spec.Scheme?.Value ?? Scheme.Trapezoid;

    /// <summary>The front end's name for a setting or a part.</summary>
    public string Name(string setting) => Wording.Name(setting);

    /// <summary>Refuses the first of these settings that was given. The message is made from the front end's name for it.</summary>
    public void ForbidAny(IEnumerable<(string Name, Site? Site)> settings, Func<string, string> message)
    {
        if (settings.FirstOrDefault(setting => setting.Site is not null) is (string name, Site site))
            throw new RefusalException(new(Rule.Contradiction, site, message(Name(name))));
    }

    /// <summary>Refuses a number where it was written, if it was given and fails a check.</summary>
    public void CheckRange(Setting<double>? number, Func<double, string, double> check, string setting)
    {
        if (number is not null)
            RefusalException.Guard(Rule.BadNumber, number.Site, () => check(number.Value, Name(setting)));
    }
}
