using System.Globalization;

namespace KernelGen.Generator.Functions;

/// <summary>Evaluates a <see cref="FunctionProgram"/> within limits on time and stack. The user's code never runs.</summary>
internal sealed class Interpreter(FunctionProgram program, CancellationToken cancellation)
{
    private const int DeepestNesting = 600, SpecialFunctionCost = 50;
    private const long MostStepsACall = 2_000_000, MostSteps = 200_000_000;

    private long _steps, _limit;
    private int _nesting;
    private double[] _arguments = [];

    // Set by return, break and continue until the statement that they leave takes it back.
    private Op? _jump;

    /// <summary>The function's value, which is finite.</summary>
    public double At(params double[] arguments)
    {
        cancellation.ThrowIfCancellationRequested();
        (_arguments, _limit, _nesting, _jump) = (arguments, Math.Min(MostSteps, _steps + MostStepsACall), 0, null);
        FunctionBody function = program.Functions[0];
        double[] variables = new double[function.Variables];
        arguments.CopyTo(variables, 0);
        double value = Run(function, variables);
        return Require.IsFinite(value)
            ? value
            : throw Failure(function.Site, double.IsNaN(value) ? "gives NaN" : "gives infinity");
    }

    private static double Truth(bool condition) => condition ? 1 : 0;

    private double Run(FunctionBody function, double[] variables)
    {
        double value = Evaluate(function.Body, variables);
        bool returned = _jump == Op.Return;
        _jump = null;
        return returned ? value : throw Failure(function.Site, "returns nothing");
    }

    private double Evaluate(Node node, double[] variables)
    {
        if (++_steps > _limit)
        {
            throw Failure(
                program.Functions[0].Site,
                _limit < MostSteps
                    ? "does not finish"
                    : $"has used up the {MostSteps / 1_000_000} million operations allowed");
        }
        if (++_nesting > DeepestNesting)
            throw Failure(program.Functions[0].Site, "recurses too deeply");

        EquatableArray<Node> of = node.Operands;
        double value = node.Op switch
        {
            Op.Constant => node.Number,
            Op.Read => variables[(int)node.Number],
            Op.Write => variables[(int)node.Number] = Evaluate(of[0], variables),
            Op.Call or Op.Library => Call(node, variables),
            Op.Negate => -Evaluate(of[0], variables),
            Op.Not => 1 - Evaluate(of[0], variables),
            Op.ToSingle => (float)Evaluate(of[0], variables),
            Op.ToInteger => ToInteger(Evaluate(of[0], variables), node),
            Op.If => Evaluate(Choose(of, variables), variables),
            Op.Sequence => Sequence(of, variables),
            Op.Loop => Loop(of, variables),
            Op.Switch => EndSwitch(Evaluate(of[0], variables)),
            Op.Return or Op.Break or Op.Continue => Jump(node.Op, Sequence(of, variables)),
            Op.Element => Evaluate(Index(node, variables), variables),
            Op.Length => Index(node, variables).Operands.Count,
            Op.Throw => throw Failure(node.Site, "throws"),
            _ => Binary(node.Op, Evaluate(of[0], variables), Evaluate(of[1], variables)),
        };
        _nesting--;
        return value;
    }

    private static double Binary(Op op, double left, double right) => op switch
    {
        Op.Add => left + right,
        Op.Subtract => left - right,
        Op.Multiply => left * right,
        Op.Divide => left / right,
        Op.Remainder => left % right,
        Op.BitAnd => (long)left & (long)right,
        Op.BitOr => (long)left | (long)right,
        Op.BitXor => (long)left ^ (long)right,
        Op.Shift => Math.Floor(left * Portable.Pow(2, right)),
        Op.Equal => Truth(left == right),
        Op.Less => Truth(left < right),
        Op.LessOrEqual => Truth(left <= right),
        Op.Greater => Truth(left > right),
        _ => Truth(left >= right),
    };

    // Adding zero turns −0, which no integer is, into 0.
    private double ToInteger(double value, Node node) => Math.Abs(Math.Truncate(value)) <= node.Number
        ? Math.Truncate(value) + 0.0
        : throw Failure(node.Site, "overflows an integer or divides one by zero");

    private double Jump(Op jump, double value)
    {
        _jump = jump;
        return value;
    }

    private Node Choose(EquatableArray<Node> cases, double[] variables)
    {
        int i = 0;
        while (i + 1 < cases.Count && Evaluate(cases[i], variables) == 0)
            i += 2;
        return cases[Math.Min(i + 1, cases.Count - 1)];
    }

    private Node Index(Node path, double[] variables)
    {
        Node place = path.Operands[0];
        for (int i = 1; i < path.Operands.Count; i++)
        {
            double index = Evaluate(path.Operands[i], variables);
            place = index >= 0 && index < place.Operands.Count
                ? place.Operands[(int)index]
                : throw Failure(path.Site, FormattableString.Invariant($"reads element {index} of an array that has {place.Operands.Count}"));
        }

        return place;
    }

    private double EndSwitch(double value)
    {
        _jump = _jump == Op.Break ? null : _jump;
        return value;
    }

    private double Sequence(EquatableArray<Node> statements, double[] variables)
    {
        double value = 0;
        for (int i = 0; i < statements.Count && _jump is null; i++)
            value = Evaluate(statements[i], variables);
        return value;
    }

    private double Loop(EquatableArray<Node> parts, double[] variables)
    {
        while (Evaluate(parts[0], variables) != 0)
        {
            double value = Evaluate(parts[1], variables);
            if (_jump == Op.Return)
                return value;
            bool left = _jump == Op.Break;
            _jump = null;
            if (left || Evaluate(parts[2], variables) == 0)
                break;
        }

        return 0;
    }

    private double Call(Node call, double[] variables)
    {
        int index = (int)call.Number;
        double[] arguments = new double[call.Op == Op.Call ? program.Functions[index].Variables : call.Operands.Count];
        for (int i = 0; i < call.Operands.Count; i++)
            arguments[(int)call.Operands[i].Number] = Evaluate(call.Operands[i].Operands[0], variables);
        if (call.Op == Op.Call)
            return Run(program.Functions[index], arguments);

        _steps += LibraryFunctions.IsSpecial(index) ? SpecialFunctionCost : 0;
        try
        {
            return LibraryFunctions.Call(index, arguments);
        }
        catch (Exception refusal) when (refusal is ArgumentException or ArithmeticException or IndexOutOfRangeException)
        {
            throw Failure(call.Site, $"makes a call that fails ({refusal.Message})");
        }
    }

    private RefusalException Failure(Site site, string what) =>
        new(Rule.CannotEvaluate, site, $"{program.Functions[0].Name}({string.Join(", ", _arguments.Select(argument => argument.ToString("G6", CultureInfo.InvariantCulture)))}) {what}.");
}
