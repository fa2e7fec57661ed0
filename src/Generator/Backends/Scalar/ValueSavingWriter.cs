using KernelGen.Generator.Writing;
using static KernelGen.Generator.Writing.Members;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes how a struct is saved. It hands its fields to the runtime, which knows the format and converts between models.</summary>
internal static class ValueSavingWriter
{
    public const string Fields = "global::KernelGen.CompilerServices.StructFields";

    private const string Format = SourceFile.Own + "Saving.Format";

    public static void WriteMembers(CodeWriter code, TypeShape type)
    {
        // Debian's Mono cannot resolve the indexer of a ReadOnlySpan.
        string element = code.Host.HasVectors ? "processes[i]" : "global::System.Runtime.InteropServices.MemoryMarshal.GetReference(processes.Slice(i))";
        var members = new OptionalMembers(type);
        Write(members.Save, $"{Fields} fields = {Format}.Begin(1);\n{Field}.Put(fields);\nreturn fields.ToBytes();");
        Write(members.Restore, $"{Field}.Take({Format}.Restore(saved, isOne: true));");
        Write(members.Adopt, $"{Field}.Take({Format}.Adopt(saved, isOne: true));");
        Write(members.SaveAll, $"""
            {Fields} fields = {Format}.Begin(processes.Length);
            for (int i = 0; i < processes.Length; i++)
                {element}.{Field}.Put(fields);
            return fields.ToBytes();
            """);
        Write(members.RestoreAll, TakeAll("Restore"));
        Write(members.AdoptAll, TakeAll("Adopt"));

        string TakeAll(string method) => $"""
            {Fields} fields = {Format}.{method}(saved, isOne: false);
            {type.NameWithParameters}[] processes = new {type.NameWithParameters}[fields.Count];
            for (int i = 0; i < processes.Length; i++)
                processes[i].{Field}.Take(fields);
            return processes;
            """;

        void Write(Member member, string body)
        {
            if (!members.All.Contains(member))
                return;
            using (member.Open(code))
                code.Line(body);
        }
    }

    /// <param name="code">Where to write.</param>
    /// <param name="arguments">What the format needs to know besides the recurrence.</param>
    public static void WriteFormat(CodeWriter code, IEnumerable<string> arguments)
    {
        using (SourceFile.OwnType(code, "static class Saving", "The runtime's side of Save and Restore."))
            code.Line($"public static readonly global::KernelGen.CompilerServices.StructFormat Format = new({string.Join(", ", arguments.Prepend("Constants.Process"))});");
    }

    /// <summary>Writes the methods of the state that put and take its fields, in the order of the saved format.</summary>
    public static void WriteFields(CodeWriter code, ValuePlan plan)
    {
        string[] words = ["_noise.S0", "_noise.S1", "_noise.S2", "_noise.S3"], slots = [.. plan.Step.Slots.Select(slot => $"_{slot.Name}")];
        string everyPast = $"for (int i = 0; i < {plan.PastLength}; i++)", place = plan.HasRing ? $"(_position + i) % {plan.PastLength}" : "i";
        code.Gap();
        using (code.Block($"public readonly void Put({Fields} fields)"))
        {
            code.Line(string.Join("\n", words.Select(word => $"fields.PutWord(unchecked((long){word}));")));
            code.Line($"fields.PutWord({(plan.HasRing ? "((long)_position << 32) + " : "")}_stage);");
            code.Line(string.Join("\n", slots.Prepend(plan.KeepsSample ? "_sample" : "_last").Prepend("_ahead").Prepend("_before").Select(number => $"fields.Put({number});")));
            if (plan.PastLength > 0)
                code.Line($"Past past = _past;\n{everyPast}\n    fields.Put(Past.At(ref past, {place}));");
        }

        code.Gap();
        using (code.Block($"public void Take({Fields} fields)"))
        {
            code.Line(string.Join("\n", words.Select(word => $"{word} = unchecked((ulong)fields.TakeWord());")));
            code.Line("long clock = fields.TakeWord();\n_stage = unchecked((int)clock);");
            if (plan.HasRing)
                code.Line($"_position = (int)(clock >> 32) % {plan.PastLength};");
            code.Line(string.Join("\n", slots.Prepend(plan.KeepsSample ? "_sample" : "_").Prepend("_ahead").Prepend("_before").Select(number => $"{number} = fields.Take();")));
            if (plan.PastLength > 0)
                code.Line($"{everyPast}\n    Past.At(ref _past, {place}) = fields.Take();");
        }
    }
}
