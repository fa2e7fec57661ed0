using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace KernelGen.Generator.Functions;

/// <summary>Reads <c>is</c> and <c>switch</c> as comparisons with a subject that is evaluated once.</summary>
internal sealed class PatternReader(ExpressionReader expressions, IOperation subject)
{
    private readonly Node _store = expressions.Store(null, expressions.Read(subject));

    private Node Subject => new(Op.Read, [], _store.Number);

    public Node Is(IPatternOperation pattern) => new(Op.Sequence, [_store, Test(pattern)]);

    public Node Switch(ISwitchExpressionOperation choice, Node unmatched) => First(
        choice.Arms, arm => (Test(arm.Pattern, arm.Guard), expressions.Read(arm.Value)), unmatched);

    public Node Switch(ISwitchOperation choice, Func<IEnumerable<IOperation>, Node> statements) => new(Op.Switch,
    [
        First(
            choice.Cases.OrderBy(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation)),
            section => (Any([.. section.Clauses]), statements(section.Body)),
            Node.Nothing),
    ]);

    private Node First<T>(IEnumerable<T> cases, Func<T, (Node Test, Node Result)> read, Node unmatched) =>
        new(Op.Sequence, [_store, Node.FirstOf([.. cases.Select(read)], unmatched)]);

    private Node Any(ICaseClauseOperation[] clauses) =>
        Node.FirstOf([.. clauses.Select(clause => (Test(clause), Node.Constant(1)))], Node.Constant(0));

    private Node Test(IOperation pattern, IOperation? guard) =>
        guard is null ? Test(pattern) : Node.And(Test(pattern), expressions.Read(guard));

    private Node Test(IOperation pattern) => expressions.Nested(pattern, () => pattern switch
    {
        IDiscardPatternOperation or IDefaultCaseClauseOperation => Node.Constant(1),
        IDeclarationPatternOperation { DeclaredSymbol: var name } =>
            new(Op.Sequence, [expressions.Store(name, Subject), Node.Constant(1)]),
        IPatternCaseClauseOperation clause => Test(clause.Pattern, clause.Guard),
        ISingleValueCaseClauseOperation clause => Matches(clause.Value),
        IConstantPatternOperation constant => Matches(constant.Value),
        IRelationalPatternOperation bound =>
            expressions.Binary(bound.OperatorKind, Subject, expressions.Read(bound.Value), bound),
        INegatedPatternOperation not => new(Op.Not, [Test(not.Pattern)]),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
            Node.And(Test(both.LeftPattern), Test(both.RightPattern)),
        IBinaryPatternOperation either => Node.Or(Test(either.LeftPattern), Test(either.RightPattern)),
        _ => throw expressions.Unsupported(pattern),
    });

    // Unlike ==, a pattern matches NaN.
    private Node Matches(IOperation constant) => expressions.Read(constant) switch
    {
        { Op: Op.Constant, Number: double.NaN } => new(Op.Not, [new(Op.Equal, [Subject, Subject])]),
        var value => new(Op.Equal, [Subject, value]),
    };
}
