namespace AgeDsl.Language;

/// <summary>A number of a population model: fixed, a list by age, a formula, or a parameter to estimate.</summary>
/// <param name="variables">What its formula may use beyond <see cref="Variables"/>, the parameters and the tables.</param>
internal sealed class QuantityType(params string[] variables) : KeyType
{
    public static readonly IReadOnlyList<string> Variables = ["age", "year", "length", "female"];

    public static readonly QuantityType Any = new();

    private static readonly Shape Change = new(
        "yearly_change",
        "a change by year",
        new("sd", Any, "It is the SD of one year's deviation or step.", IsRequired: true),
        new("years", RangeType.Years, "It is the years that have one."));

    private static readonly ParameterSchema Parameter = new(
        new("value", NumberType.Any, "It fixes the level about which it changes over time."),
        new("scale", new ChoiceType("parameter_scale", "linear", "log"), "It is the scale on which it is estimated and changes."),
        new("by", new ListType(new ChoiceType("parameter_key", "stock", "area", "fleet", "sex", "year", "age"), isDistinct: true),
            "It lists what it has separate values for."),
        new(
            "prior",
            new Shape("prior", "a prior", new("mean", NumberType.Any, "It is the prior's centre.", IsRequired: true),
                new("sd", NumberType.Positive, "It is the prior's SD.", IsRequired: true)),
            "It is a normal prior on the parameter's scale."),
        new("deviations", new ShorthandType(Change, "sd"), "It adds a deviation in each year."),
        new("random_walk", new ShorthandType(Change, "sd"), "It adds a step in each year."),
        new("blocks", new ListType(NumberType.Year, isDistinct: true), "It lists the years in which it takes a new value."),
        new("trend", NumberType.Whole(1, 6), "It is the degree of a polynomial trend."));

    public override string Expected => "a number, a formula, a list by age, 'estimate', or keys such as { start: 0.2 }";

    public static Key Key(string name, string help, bool isRequired = false) => new(name, Any, help, isRequired);

    public static string? NameFault(string name) => Variables.Contains(name) || name is "spawners" or "abundance"
        ? "it already has a meaning in formulas"
        : Names.ParameterFault(name);

    public override JsonSchema Describe(SchemaDefinitions definitions) => definitions.Refer(
        Any, "quantity",
        () => JsonSchema.AnyOf(Parameter.Describe(definitions), JsonSchema.OfType("string", "array").With("items", JsonSchema.OfType("number"))));

    public override Value Read(YamlNode node, Scope scope) => node switch
    {
        YamlMap or YamlScalar { Text: "estimate" } => ReadParameter(node, scope),
        YamlList => ReadList(node, scope),
        YamlScalar { IsEmpty: false } text => ReadFormula(text, scope),
        _ => WrongType(node, scope),
    };

    private static Value ReadParameter(YamlNode node, Scope scope)
    {
        Value parameter = Parameter.Read(node, scope);
        (parameter as Block)?.Exclude(scope, "value", "start", "min", "max", "prior");
        return parameter;
    }

    private static Value ReadList(YamlNode node, Scope scope)
    {
        Value list = new ListType(NumberType.Any).Read(node, scope);
        return list is InvalidValue ? list : new Block(node.Position, Change, []).With("by_age", list);
    }

    private static List<string> TablesOf(Scope scope)
    {
        IEnumerable<YamlEntry> data = (scope.Root[Section.Data.Key] as YamlMap)?.Entries ?? [];
        return [.. data.Where(each => (each.Value as YamlMap)?["kind"] is YamlScalar { Text: "table" }).Select(each => each.Key.Text)];
    }

    private Value ReadFormula(YamlScalar text, Scope scope)
    {
        List<string> tables = TablesOf(scope);
        string[] builtIn = [.. Variables, .. variables];
        Expr? formula = FormulaParser.Parse(text, [.. builtIn, .. scope.Parameters], scope.Problems, tables);
        if (formula is null)
        {
            return new InvalidValue(text.Position);
        }

        if (formula.Op == Op.Constant)
        {
            return NumberType.Any.Check(formula.Number, text.Position, scope);
        }

        string[] names = [.. formula.Variables().Except(builtIn)];
        return new TermValue(text.Position, text.OneLine, formula, [.. names.Except(scope.Parameters)], [.. names.Intersect(scope.Parameters)]);
    }
}
