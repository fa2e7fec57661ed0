using KernelGen.Discrete;
using KernelGen.Kernels;

namespace KernelGen.Compiler;

/// <summary>Replaces the tabulated kernels that are too long for a table, or have a tolerance, by one sum of exponentials.</summary>
internal static class LongKernels
{
    public static (ExponentialSum Kernel, Accuracy Accuracy) Fit(CompileContext context, CurvePoints[] curves, MemoryKernel[] others)
    {
        Setting<double> tolerance = Approximations.Tolerance(curves.Select(curve => curve.Spec));
        double timeStep = context.Spec.TimeStep!.Value, lowest = curves.Min(curve => CurvePoints.LowestAngle(curve.BandDepth, timeStep));

        // The exact scheme samples the fitted model, which is nearest to the kernel under the trapezoid scheme's weights.
        Scheme scheme = context.Scheme == Scheme.Euler ? Scheme.Euler : Scheme.Trapezoid;
        var approximator = new KernelApproximator(
            context.Spec.Damping?.Value ?? 0, others, scheme, timeStep, lowest, tolerance.Value, context.Cancellation)
        {
            Wording = context.Wording,
            Advice = Approximations.TableAdvice(context, curves, timeStep),
        };

        // A table that could run as it is keeps the meaning that it has then.
        KernelTransform Transform(CurvePoints curve) => RefusalException.Guard(Rule.CannotApproximate, curve.Spec.Source.Site, () => curve.Uncut(
            timeStep, band: 0, endsAtZero: curve.Spec.Source is TableSource && TimeGrid.Fits(curve.OverTime().End, timeStep), approximator.Transform));

        KernelTransform[] transforms = [.. curves.Select(Transform).OrderBy(transform => transform.At(lowest).Real)];
        (ExponentialSum kernel, double error) = RefusalException.Guard(Rule.CannotApproximate, tolerance.Site, () => approximator.Solve(transforms));
        int states = kernel.Modes.Sum(mode => mode.Pole.Imaginary == 0 ? 1 : 2);
        return (kernel, new(states, error, tolerance.Value, curves.Max(curve => curve.BandDepth.Value)));
    }
}
