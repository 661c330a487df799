namespace AgeDsl.Generator;

/// <summary>Writes a formula as a struct, with its first and second derivatives if it has parameters.</summary>
internal sealed class FormulaEmitter(MemberNames members, TypeNames types)
{
    private readonly Dictionary<(string Text, Expr Formula), string> names = [];
    private readonly List<string> structs = [];

    public IReadOnlyList<string> Structs => structs;

    /// <summary>The name of the formula's struct. Equal formulas share one.</summary>
    public string Add(FormulaValue formula, string suggestedName)
    {
        if (!names.TryGetValue((formula.Text, formula.Formula), out string? name))
        {
            names[(formula.Text, formula.Formula)] = name = members.Claim(suggestedName);
            structs.Add(Struct(name, formula));
        }

        return name;
    }

    private string Struct(string name, FormulaValue formula)
    {
        IReadOnlyList<string> parameters = formula.Parameters;
        string inputs = $"in {types.Core("FormulaPoint")} at, {types.System("ReadOnlySpan")}<double> parameters";
        List<string> body = [$"public static string Text => {Code.Literal(formula.Text)};"];
        if (parameters.Count > 0)
        {
            body.Add($"public static string[] Parameters => [{string.Join(", ", parameters.Select(Code.Literal))}];");
        }

        if (formula.Formula.Variables().Contains("year"))
        {
            body.Add("public static bool UsesYear => true;");
        }

        body.Add(Method($"public static double Value({inputs})", [("return", formula.Formula)], parameters));
        body.AddRange(parameters.Count > 0 ? Derivatives(formula, inputs) : []);
        string kind = types.Core(parameters.Count > 0 ? "IParametricFormula" : "IFormula");
        return Code.Members($"private readonly struct {name} : {kind}", body);
    }

    // The Hessian is the lower triangle, row by row.
    private IEnumerable<string> Derivatives(FormulaValue formula, string inputs)
    {
        IReadOnlyList<string> parameters = formula.Parameters;
        List<(string, Expr)> gradient = [];
        List<(string, Expr)> hessian = [];
        for (int row = 0; row < parameters.Count; row++)
        {
            Expr slope = formula.Formula.Derivative(parameters[row]);
            gradient.Add(($"gradient[{row}] =", slope));
            foreach (string other in parameters.Take(row + 1))
            {
                hessian.Add(($"hessian[{hessian.Count}] =", slope.Derivative(other)));
            }
        }

        string span = types.System("Span") + "<double>";
        yield return Method($"public static void Gradient({inputs}, {span} gradient)", gradient, parameters);
        yield return Method($"public static void Hessian({inputs}, {span} hessian)", hessian, parameters);
    }

    // A part that is needed more than once is computed once, into a local.
    private string Method(string signature, List<(string Target, Expr Value)> statements, IReadOnlyList<string> parameters)
    {
        List<Expr> roots = [.. statements.Select(statement => statement.Value)];
        IReadOnlyList<Expr> parts = Expr.Parts(roots);
        ILookup<Expr, Expr> uses = parts.SelectMany(part => part.Operands).Concat(roots).ToLookup(part => part);
        var locals = new Identifiers("at", "parameters", "gradient", "hessian");
        Dictionary<string, string> variables = FormulaValue.BuiltInVariables.ToDictionary(name => name, name => "at." + Identifiers.Pascal(name));
        var printer = new ExpressionPrinter(types, name => variables[name]);

        List<string> lines = [];
        foreach ((string parameter, int index) in parameters.Select((name, index) => (name, index)).Where(each => uses.Contains(Expr.Variable(each.name))))
        {
            variables[parameter] = locals.Claim(Identifiers.Camel(parameter));
            lines.Add($"double {variables[parameter]} = parameters[{index}];");
        }

        foreach ((Expr part, int index) in parts.Where(part => part.Operands.Count > 0 && !part.IsComparison && uses[part].Count() > 1)
            .Select((part, index) => (part, index)))
        {
            string local = locals.Claim($"term{index + 1}");
            lines.Add($"double {local} = {printer.Print(part)};");
            printer.Remember(part, local);
        }

        return Code.Body(signature, [.. lines, .. statements.Select(statement => $"{statement.Target} {printer.Print(statement.Value)};")]);
    }
}
