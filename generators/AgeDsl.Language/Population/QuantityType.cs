namespace AgeDsl.Language;

/// <summary>A number of a population model: fixed, a list by age, a formula, or a parameter to estimate.</summary>
/// <param name="variables">What its formula may use beyond <see cref="Variables"/>, the parameters and the tables.</param>
internal sealed class QuantityType(params string[] variables) : KeyType
{
    public static readonly IReadOnlyList<string> Variables = ["age", "year", "length", "female"];

    public static readonly QuantityType Any = new();

    private static readonly Key Phase = new("phase", NumberType.Whole(1, 1000), "It is the stage of the search from which it moves.");

    private static readonly Shape Prior = new(
        "prior",
        "a prior",
        new("mean", NumberType.Any, "It is the prior's centre."),
        new("sd", NumberType.Positive, "It is the prior's SD.", IsRequired: true),
        new("form", new ChoiceType("prior_form", "normal", "lognormal", "beta", "symmetric_beta", "gamma"), "It names the distribution."),
        new("emphasis", NumberType.Positive, "It is how much the prior counts."))
    {
        Refine = CheckPrior,
    };

    private static readonly Shape Change = new(
        "yearly_change",
        "a change by year",
        new("sd", Any, "It is the SD of one year's deviation or step.", IsRequired: true),
        new("years", RangeType.Years, "It is the years that have one."),
        new("random", FlagType.Any, "It has them integrated out, so that their SD can be estimated."),
        new("starts", Any, "It gives the start of each year's, as a table's column does."),
        Phase);

    private static readonly ParameterSchema Parameter = new(
        new("value", NumberType.Any, "It fixes the level about which it changes over time."),
        new("scale", new ChoiceType("parameter_scale", "linear", "log"), "It is the scale on which it is estimated and changes."),
        new("by", new ListType(new ChoiceType("parameter_key", "stock", "area", "fleet", "sex", "year", "age"), isDistinct: true),
            "It lists what it has separate values for."),
        new("prior", Prior, "It is a prior, by default normal on the parameter's scale."),
        new("deviations", new ShorthandType(Change, "sd"), "It adds a deviation in each year."),
        new("random_walk", new ShorthandType(Change, "sd"), "It adds a step in each year."),
        new("blocks", new ListType(NumberType.Year, isDistinct: true), "It lists the years in which it takes a new value."),
        new("trend", NumberType.Whole(1, 6), "It is the degree of a polynomial trend."),
        new("age_groups", new AgeGroupsType(Any), "It gives each of some ranges of ages a value of its own."),
        new("periods", new MapType(Any, PeriodFault), "It gives other values to some ranges of years."),
        new("starts", Any, "It gives the start of each of its values by year or age."),
        Phase);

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

    private static string? PeriodFault(string name)
    {
        static int YearIn(string text)
        {
            bool isYear = text.Length is > 0 and <= 4 && text.All(char.IsDigit);
            return isYear ? (int?)NumberType.Parse(text) ?? -1 : -1;
        }

        int[] ends = [.. name.Split([".."], StringSplitOptions.None).Select(YearIn)];
        return ends.Length <= 2 && ends[0] >= 0 && ends[0] <= ends[^1] ? null : "it must be a year, or a range of years such as 1990..1995";
    }

    private static Block CheckPrior(Block prior, Scope scope)
    {
        string form = prior.Word("form") ?? "normal";
        prior.RefuseForForm(scope, form, form == "symmetric_beta" ? ["mean"] : []);
        prior.Require(scope, "for its centre", form == "symmetric_beta" ? [] : ["mean"]);
        if (form is "lognormal" or "gamma" && prior.Number("mean") <= 0)
        {
            scope.Problems.Add(Catalogue.OutOfRange, prior["mean"]!.Position, $"The mean of a {form} prior must be above 0.");
        }

        return prior;
    }

    private static Value ReadParameter(YamlNode node, Scope scope)
    {
        Value parameter = Parameter.Read(node, scope);
        (parameter as Block)?.Exclude(scope, "value", "start", "min", "max", "prior", "starts", "phase");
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
