namespace AgeDsl.Language;

/// <summary>Builds and evaluates formulas, folding constants and dropping terms that do nothing.</summary>
internal static class Algebra
{
    public static Expr Apply(Op op, params Expr[] operands)
    {
        if (operands.All(operand => operand.Op == Op.Constant))
        {
            return Compute(op, index => operands[index].Number);
        }

        return (op, operands) switch
        {
            (Op.Add, [var zero, var x]) when zero.Is(0) => x,
            (Op.Add or Op.Subtract, [var x, var zero]) when zero.Is(0) => x,
            (Op.Add, [var x, { Op: Op.Negate } negated]) => x - negated[0],
            (Op.Subtract, [var zero, var x]) when zero.Is(0) => -x,
            (Op.Subtract, [var x, { Op: Op.Negate } negated]) => x + negated[0],
            (Op.Multiply, [var x, var y]) when x.Is(0) || y.Is(0) => 0,
            (Op.Multiply, [var one, var x]) when one.Is(1) => x,
            (Op.Multiply, [var minusOne, var x]) when minusOne.Is(-1) => -x,
            (Op.Multiply, [var x, var minusOne]) when minusOne.Is(-1) => -x,
            (Op.Multiply or Op.Divide or Op.Power, [var x, var one]) when one.Is(1) => x,
            (Op.Divide, [var zero, _]) when zero.Is(0) => 0,
            (Op.Power, [_, var zero]) when zero.Is(0) => 1,
            (Op.Negate, [{ Op: Op.Negate } negated]) => negated[0],
            (Op.If, [{ Op: Op.Constant } condition, var then, var otherwise]) => condition.Is(0) ? otherwise : then,
            (Op.If, [_, var then, var otherwise]) when then.Equals(otherwise) => then,
            _ => new Expr(op, operands),
        };
    }

    /// <summary>Straight lines through (x1, y1), (x2, y2), ..., flat beyond them. The arguments are x, x1, y1, x2, y2, ...</summary>
    public static Expr Interpolate(IReadOnlyList<Expr> arguments)
    {
        // The first height, and then as much of each piece's rise as x has passed.
        Expr x = arguments[0];
        Expr sum = arguments[2];
        for (int end = 3; end + 1 < arguments.Count; end += 2)
        {
            Expr rise = arguments[end + 1] - arguments[end - 1];
            Expr along = (x - arguments[end - 2]) / (arguments[end] - arguments[end - 2]);
            sum += rise * Apply(Op.Min, 1, Apply(Op.Max, 0, along));
        }

        return sum;
    }

    public static Expr Substitute(this Expr formula, Func<string, Expr?> replacement)
    {
        Dictionary<Expr, Expr> rebuilt = [];
        foreach (Expr part in Expr.Parts([formula]))
        {
            rebuilt[part] = part.Op switch
            {
                Op.Constant => part,
                Op.Variable => replacement(part.Name) ?? part,
                _ => Apply(part.Op, [.. part.Operands.Select(operand => rebuilt[operand])]),
            };
        }

        return rebuilt[formula];
    }

    /// <summary>For checks at build time only: results come from generated code.</summary>
    public static double Evaluate(this Expr formula, Func<string, double> variable) => formula.Op switch
    {
        Op.Constant => formula.Number,
        Op.Variable => variable(formula.Name),
        _ => Compute(formula.Op, index => formula[index].Evaluate(variable)),
    };

    private static double Compute(Op op, Func<int, double> operand) => op switch
    {
        Op.Add => operand(0) + operand(1),
        Op.Subtract => operand(0) - operand(1),
        Op.Multiply => operand(0) * operand(1),
        Op.Divide => operand(0) / operand(1),
        Op.Power => Math.Pow(operand(0), operand(1)),
        Op.Negate => -operand(0),
        Op.Less => operand(0) < operand(1) ? 1 : 0,
        Op.LessOrEqual => operand(0) <= operand(1) ? 1 : 0,
        Op.Greater => operand(0) > operand(1) ? 1 : 0,
        Op.GreaterOrEqual => operand(0) >= operand(1) ? 1 : 0,
        Op.Equal => operand(0) == operand(1) ? 1 : 0,
        Op.NotEqual => operand(0) != operand(1) ? 1 : 0,
        Op.If => operand(0) != 0 ? operand(1) : operand(2),
        Op.Min => Math.Min(operand(0), operand(1)),
        Op.Max => Math.Max(operand(0), operand(1)),
        Op.Abs => Math.Abs(operand(0)),
        Op.Exp => Math.Exp(operand(0)),
        Op.Log => Math.Log(operand(0)),
        Op.Sqrt => Math.Sqrt(operand(0)),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
