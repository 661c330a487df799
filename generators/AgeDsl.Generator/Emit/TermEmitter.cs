namespace AgeDsl.Generator;

/// <summary>Writes a population model's formulas, and a typed member for each parameter and column that they use.</summary>
internal sealed class TermEmitter(MemberNames members, TypeNames types)
{
    private readonly Symbols parameters = new(members, "Parameters", "The parameters that the formulas of population models use.");
    private readonly Symbols columns = new(members, "Columns", "The tables and columns that the formulas of population models use.");

    public IEnumerable<string> Classes => new[] { parameters.Class, columns.Class }.OfType<string>();

    public string Emit(TermValue term)
    {
        var printer = new ExpressionPrinter(types, name => Variable(name, term), isOfTerms: true);
        return $"new({Code.Literal(term.Text)}, at => {printer.Print(term.Formula)})";
    }

    private string Variable(string name, TermValue term)
    {
        if (term.Parameters.Contains(name))
        {
            return $"at[{parameters.Of(name, types.Core("ModelParameter"), [name])}]";
        }

        return term.Columns.Contains(name)
            ? $"at[{columns.Of(name, types.Core("ModelColumn"), name.Split(['.'], 2))}]"
            : $"at.{Identifiers.Pascal(name)}";
    }

    /// <summary>A nested class, which is written only if it has a member.</summary>
    private sealed class Symbols(MemberNames members, string suggestedName, string summary)
    {
        private readonly Dictionary<string, string> fields = [];
        private readonly List<string> declarations = [];

        public string? Class => fields.Count == 0 ? null : Code.Body($"{Code.Summary(summary)}\nprivate static class {Name}", declarations);

        private string Name => field ??= members.Claim(suggestedName);

        private Identifiers Identifiers => field ??= new Identifiers([Name, .. MemberNames.Inherited]);

        public string Of(string name, string type, string[] arguments)
        {
            if (!fields.TryGetValue(name, out string? identifier))
            {
                identifier = Identifiers.Claim(Identifiers.Pascal(name));
                fields[name] = identifier;
                declarations.Add($"public static readonly {type} {identifier} = new({string.Join(", ", arguments.Select(Code.Literal))});");
            }

            return $"{Name}.{identifier}";
        }
    }
}
