namespace AgeDsl.Generator;

/// <summary>Prints a formula as a C# expression, with only the parentheses that it needs.</summary>
/// <param name="isOfTerms">Whether it works on a population model's arrays rather than on doubles.</param>
internal sealed class ExpressionPrinter(TypeNames types, Func<string, string> variable, bool isOfTerms = false)
{
    private readonly Dictionary<Expr, string> locals = [];

    private enum Binding { Conditional, Sum, Product, Prefix, Atom }

    public void Remember(Expr part, string local) => locals[part] = local;

    public string Print(Expr formula) => Print(formula, Binding.Conditional);

    private static string Symbol(Op op) => op switch
    {
        Op.Add => "+",
        Op.Subtract => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Greater => ">",
        Op.GreaterOrEqual => ">=",
        Op.Equal => "==",
        _ => "!=",
    };

    // Always with a point, so that C# never divides integers.
    private static string Real(double number) =>
        Code.Literal(number) is var text && text.All(digit => char.IsDigit(digit) || digit == '-') ? text + ".0" : text;

    private string Print(Expr formula, Binding needed)
    {
        (string text, Binding binding) = Describe(formula);
        return binding < needed ? $"({text})" : text;
    }

    private (string Text, Binding Binding) Describe(Expr f) => f.Op switch
    {
        _ when locals.TryGetValue(f, out string? local) => (local, Binding.Atom),
        Op.Power or > Op.Negate when isOfTerms => Call($"{types.Core("Term")}.{f.Op}", f),
        _ when f.IsComparison => ($"{Condition(f)} ? 1.0 : 0.0", Binding.Conditional),
        Op.Constant => (Real(f.Number), f.Number < 0 ? Binding.Prefix : Binding.Atom),
        Op.Variable => (variable(f.Name), Binding.Atom),
        Op.Add or Op.Subtract => ($"{Print(f[0], Binding.Sum)} {Symbol(f.Op)} {Print(f[1], Binding.Product)}", Binding.Sum),
        Op.Multiply or Op.Divide => ($"{Print(f[0], Binding.Product)} {Symbol(f.Op)} {Print(f[1], Binding.Prefix)}", Binding.Product),
        Op.Negate => ($"-{Print(f[0], Binding.Atom)}", Binding.Prefix),
        Op.If => ($"{Condition(f[0])} ? {Print(f[1], Binding.Sum)} : {Print(f[2])}", Binding.Conditional),
        Op.Power => Call($"{types.System("Math")}.Pow", f),
        _ => Call($"{types.System("Math")}.{f.Op}", f),
    };

    private (string, Binding) Call(string function, Expr call) => ($"{function}({string.Join(", ", call.Operands.Select(Print))})", Binding.Atom);

    private string Condition(Expr test) => test.IsComparison
        ? $"{Print(test[0], Binding.Sum)} {Symbol(test.Op)} {Print(test[1], Binding.Sum)}"
        : $"{Print(test, Binding.Sum)} != 0.0";
}
