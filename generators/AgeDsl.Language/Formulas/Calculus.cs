using static AgeDsl.Language.Algebra;

namespace AgeDsl.Language;

/// <summary>Symbolic derivatives. At a kink (min, max, abs, if) the branch in force is differentiated.</summary>
internal static class Calculus
{
    public static Expr Derivative(this Expr formula, string variable)
    {
        Dictionary<Expr, Expr> slopes = [];
        foreach (Expr part in Expr.Parts([formula]))
        {
            bool isTheVariable = part.Op == Op.Variable && part.Name == variable;
            slopes[part] = isTheVariable ? 1 : ChainRule(part, [.. part.Operands.Select(operand => slopes[operand])]);
        }

        return slopes[formula];
    }

    private static Expr ChainRule(Expr f, Expr[] d) => f.Op switch
    {
        _ when f.IsComparison || d.All(slope => slope.Is(0)) => 0,
        Op.Add => d[0] + d[1],
        Op.Subtract => d[0] - d[1],
        Op.Multiply => (d[0] * f[1]) + (f[0] * d[1]),
        Op.Divide => (d[0] - (f * d[1])) / f[1],
        Op.Power => (f[1] * Apply(Op.Power, f[0], f[1] - 1) * d[0]) + (f * LogOfBase(f[0]) * d[1]),
        Op.Negate => -d[0],
        Op.If => Apply(Op.If, f[0], d[1], d[2]),
        Op.Min => Apply(Op.If, Apply(Op.LessOrEqual, f[0], f[1]), d[0], d[1]),
        Op.Max => Apply(Op.If, Apply(Op.GreaterOrEqual, f[0], f[1]), d[0], d[1]),
        Op.Abs => Apply(Op.If, Apply(Op.Less, f[0], 0), -d[0], d[0]),
        Op.Exp => f * d[0],
        Op.Log => d[0] / f[0],
        Op.Sqrt => d[0] / (2 * f),
        _ => throw new ArgumentOutOfRangeException(nameof(f)),
    };

    // age^power is flat in the power at age 0, where the plain rule gives 0 times infinity.
    private static Expr LogOfBase(Expr x) => Apply(Op.If, Apply(Op.Greater, x, 0), Apply(Op.Log, x), 0);
}
