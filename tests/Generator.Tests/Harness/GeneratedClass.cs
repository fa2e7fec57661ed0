using System.Numerics;
using System.Reflection;

namespace KernelGen.Tests;

/// <summary>Calls the members of a class that was compiled during a test.</summary>
internal sealed class GeneratedClass(Type type)
{
    public delegate ReadOnlySpan<double> Getter();

    public Type Type => type;

    public MemoryModel Model => (MemoryModel)type.GetProperty("Model")!.GetValue(null)!;

    public DiscreteModel Discrete => (DiscreteModel)type.GetProperty("Discrete")!.GetValue(null)!;

    public MultichannelModel Channels => (MultichannelModel)type.GetProperty("Discrete")!.GetValue(null)!;

    public Func<Complex, Complex> Characteristic => Static<Func<Complex, Complex>>("Characteristic");

    public T Static<T>(string name)
        where T : Delegate => type.GetMethod(
            name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)!.CreateDelegate<T>();

    public IMemoryProcess New(long seed, long stream = 0) => (IMemoryProcess)Create(type, seed, stream);

    public IMultichannelProcess NewChannels(long seed, long stream = 0) => (IMultichannelProcess)Create(type, seed, stream);

    public Stepper NewStepper()
    {
        object stepper = Create(type.GetNestedType("Stepper")!);
        return new(
            Bind<Func<double>>(stepper, "get_Value"),
            Bind<Func<double, double, double>>(stepper, "Step"),
            Bind<Action<ReadOnlySpan<double>>>(stepper, "Reset"));
    }

    public Ensemble NewEnsemble(int paths, long seed, long firstPath = 0)
    {
        object ensemble = Create(type.GetNestedType("Ensemble")!, paths, seed, firstPath);
        return new(
            Bind<Getter>(ensemble, "get_Values"),
            Bind<Action>(ensemble, "Step"),
            Bind<Action<ReadOnlySpan<double>>>(ensemble, "Step"),
            Bind<Action<int, long>>(ensemble, "ResetPath"),
            Bind<Action<int, long, bool>>(ensemble, "ResetPath"),
            Bind<Func<byte[]>>(ensemble, "Save"),
            Bind<Action<ReadOnlySpan<byte>>>(ensemble, "Restore"));
    }

    /// <summary>The method <c>Advance</c> of a boxed struct.</summary>
    public static Func<double, double> Advance(IMemoryProcess value) => Bind<Func<double, double>>(value, "Advance");

    /// <summary>A method of an instance, or of a boxed struct.</summary>
    public static T Bind<T>(object target, string name)
        where T : Delegate => (T)Delegate.CreateDelegate(typeof(T), target, name);

    private static object Create(Type type, params object[] arguments) => Activator.CreateInstance(
        type, BindingFlags.Instance | BindingFlags.Public | BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    public sealed record Stepper(Func<double> Value, Func<double, double, double> Step, Action<ReadOnlySpan<double>> Reset);

    public sealed record Ensemble(
        Getter Values,
        Action Step,
        Action<ReadOnlySpan<double>> StepForced,
        Action<int, long> ResetPath,
        Action<int, long, bool> ResetPathAtRest,
        Func<byte[]> Save,
        Action<ReadOnlySpan<byte>> Restore);
}
