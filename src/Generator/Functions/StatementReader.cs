using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>Reads the statements of a function.</summary>
internal sealed class StatementReader(ExpressionReader expressions)
{
    public Node Read(IOperation? operation) =>
        operation is null ? Node.Nothing : expressions.Nested(operation, () => operation switch
    {
        IBlockOperation block => All(block.Operations),
        IEmptyOperation or ILocalFunctionOperation => Node.Nothing,
        IExpressionStatementOperation { Operation: IDeconstructionAssignmentOperation tuple } => expressions.Deconstruct(tuple),
        IExpressionStatementOperation statement => expressions.Read(statement.Operation),
        IVariableDeclarationGroupOperation group => All(group.Declarations.SelectMany(declaration => declaration.Declarators)),
        IVariableDeclaratorOperation variable =>
            expressions.Declare(variable.Symbol, variable.GetVariableInitializer()?.Value, variable),
        IReturnOperation { Kind: OperationKind.Return, ReturnedValue: { } value } => new(Op.Return, [expressions.Read(value)]),
        IConditionalOperation choice =>
            new(Op.If, [expressions.Read(choice.Condition), Read(choice.WhenTrue), Read(choice.WhenFalse)]),
        ISwitchOperation choice => new PatternReader(expressions, choice.Value).Switch(choice, All),
        IForLoopOperation loop =>
            new(Op.Sequence, [All(loop.Before), Loop(loop.Condition, loop.Body, loop.AtLoopBottom, null)]),
        IWhileLoopOperation { ConditionIsTop: true } loop => Loop(loop.Condition, loop.Body, [], null),
        IWhileLoopOperation loop => Loop(null, loop.Body, [], loop.Condition),
        IBranchOperation { BranchKind: BranchKind.Break } => new(Op.Break, []),
        IBranchOperation { BranchKind: BranchKind.Continue } => new(Op.Continue, []),
        IThrowOperation => expressions.Read(operation),
        _ => throw expressions.Unsupported(operation),
    });

    private Node All(IEnumerable<IOperation> operations) => new(Op.Sequence, [.. operations.Select(Read)]);

    private Node Loop(IOperation? top, IOperation body, IEnumerable<IOperation> after, IOperation? bottom) =>
        new(Op.Loop, [Condition(top), Read(body), new(Op.Sequence, [All(after), Condition(bottom)])]);

    private Node Condition(IOperation? condition) => condition is null ? Node.Constant(1) : expressions.Read(condition);
}
