using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Generator.Backends.Stages;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>
/// Writes a process as a struct. It calls no library but the framework's, and keeps to what Unity's Burst accepts: no
/// objects, and no arrays but static readonly ones that are indexed directly.
/// </summary>
internal sealed class ValueWriter(CodeWriter code, ProcessPlan plan, StageWriter[] stages)
{
    private const string Field = Members.Field;

    private readonly (string Parameter, string Argument, string Constraint) _generic = StageWriter.GenericOf(stages);

    /// <summary>Writes the field of the given type that holds the whole state, and the constructor that seeds it.</summary>
    public static void WriteFieldAndConstructor(CodeWriter code, TypeShape type, string state)
    {
        code.Line($"{SourceFile.GeneratedCode}\nprivate {SourceFile.Own}{state} {Field};");
        using (Members.Constructor(type).Open(code))
        {
            foreach ((string field, bool isPointer) in type.UnsetFields.Append((Field, false)))
                code.Line(isPointer ? $"unsafe {{ this.{field} = default!; }}" : $"this.{field} = default!;");
            code.Line($"{Field}.Reset(seed, stream);");
        }
    }

    /// <summary>Writes a method that throws, except in a Unity player.</summary>
    public static void WriteThrow(CodeWriter code, string name, string exception) => code.Line($"""
        #if UNITY_5_3_OR_NEWER
        [global::System.Diagnostics.Conditional("ENABLE_UNITY_COLLECTIONS_CHECKS")]
        #endif
        private static void {name}() => throw new {exception};
        """);

    public void WriteMembers(TypeShape type)
    {
        WriteFieldAndConstructor(code, type, $"ProcessState{_generic.Argument}");
        Members.TimeStep.Write(code, Literal(plan.Discrete.TimeStep));
        Members.Next.Write(code, $"{Field}.Next()");
        Members.Advance.Write(code, $"{Field}.Advance(elapsed)");
        var optional = new OptionalMembers(type);
        if (optional.All.Contains(optional.Average))
            optional.Average.Write(code, $"{Field}.Average(elapsed)");
        Members.Fill.Write(code, $"{Field}.Fill(destination)");
        Members.Reset.Write(code, $"{Field}.Reset(seed, stream)");
        ValueSavingWriter.WriteMembers(code, type);
    }

    public void WriteState(TableSet tables)
    {
        var step = new ValueStepWriter(code, plan, stages);
        ValueStartWriter? start = plan.Start is RecurrenceLaw law ? new(code, law.Lattice, plan.Recurrence, tables) : null;
        using (SourceFile.OwnType(code, $"struct ProcessState{_generic.Parameter}{_generic.Constraint}", $"The whole state of one path, in {plan.Value.Bytes} bytes or fewer.", "internal"))
        {
            code.Line("""
                private const double Rounding = 1e-9; // A sample that the present misses by fewer steps is missed only by the rounding of the times.
                private const int Unseeded = 0;
                private const int Pending = 1; // The newest sample has been neither given nor passed.
                private const int Given = 2;
                private const int Stopped = 3; // It has overflowed.

                private NormalGenerator _noise;
                private double _before; // The sample before the newest, while the present lies between the two.
                private double _ahead; // How far the newest sample lies ahead of the present, in steps.
                """);
            step.WriteFields();
            code.Line("private int _stage;\n");
            using (code.Block("public void Reset(long seed, long stream)"))
            {
                code.Line("this = default;\n_noise = new NormalGenerator(seed, stream, Purpose.Value, 0);");
                start?.Write();
                if (plan.Filter is Chain chain)
                    ValueStartWriter.Write(code, chain);
                if (!plan.IsLinear)
                    step.WriteRestingResponse();
                if (step.HasSums)
                    code.Line("Resum();");
                code.Stage("The first sample lies at time 0.");
                code.Line("Step();\n_stage = Pending;");
            }

            WriteClock(step.Sample);
            step.WriteMethods();
            ValueSavingWriter.WriteFields(code, plan.Value);
            WriteThrows();
        }

        if (plan.Value.PastLength > 0)
            NumbersWriter.Write(code, "Past", plan.Value.PastLength, "The values before the newest.");
        if (start is { NeedsCore: true })
            NumbersWriter.Write(code, "Core", 1 + plan.Filter.States, "The newest value and the tails, while the start is drawn.");
    }

    private void WriteThrows()
    {
        code.Stage("A Unity player has no exceptions here, because Burst would abort it. The caller then gives NaN or infinity.");
        WriteThrow(code, "ThrowUnseeded", "InvalidOperationException(\"The process has no seed. Create it with a seed, or call Reset(seed).\")");
        WriteThrow(code, "ThrowBadTime", "ArgumentOutOfRangeException(\"elapsed\", \"The time must be finite and not negative, and at most 1e15 steps.\")");
        if (plan.Start is null)
        {
            WriteThrow(code, "ThrowOverflow", plan.IsLinear
                ? "OverflowException(\"The process has grown past the largest double. Reset it or take fewer steps.\")"
                : "OverflowException(\"The process is no longer finite: it has grown past the largest double, or its Response gave NaN or infinity.\")");
        }
    }

    private void WriteClock(string sample) => code.Line($$"""

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next()
        {
            _ahead = 0;
            if (_stage == Given)
                return Step();
            if (!IsRunning())
                return double.NaN;

            _stage = Given;
            return {{sample}};
        }

        public void Fill(Span<double> destination)
        {
            for (int i = 0; i < destination.Length; i++)
                destination[i] = Next();
        }

        public double Advance(double elapsed) => MoveOn(elapsed, out _) ? {{sample}} + _ahead * (_before - {{sample}}) : double.NaN;

        public double Average(double elapsed)
        {
            if (!MoveOn(elapsed, out double sum))
                return double.NaN;
            double steps = elapsed / {{Literal(plan.Discrete.TimeStep)}};
            return steps > 0 ? sum / steps : _ahead > 1 - Rounding ? _before : {{sample}};
        }

        // Makes samples until one lies at or after the present. The sum is their integral over the time that passes, in steps.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool MoveOn(double elapsed, out double sum)
        {
            double steps = elapsed / {{Literal(plan.Discrete.TimeStep)}};
            sum = (steps < _ahead ? steps : _ahead) * {{sample}};
            if (!(elapsed >= 0 && steps <= 1e15))
            {
                ThrowBadTime();
                return false;
            }

            if (!IsRunning())
                return false;
            double ahead = _ahead - steps;
            for (; ahead < 0; ahead++)
            {
                _before = {{sample}};
                sum += (ahead < -1 ? 1 : -ahead) * Step();
            }

            _ahead = ahead;
            _stage = ahead > Rounding ? Pending : Given;
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsRunning()
        {
            if (_stage == Unseeded)
                ThrowUnseeded();{{(plan.Start is null ? "\n    if (_stage == Stopped)\n        ThrowOverflow();" : "")}}
            return _stage is Pending or Given;
        }
        """);
}
