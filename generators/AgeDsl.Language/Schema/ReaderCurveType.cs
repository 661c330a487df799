namespace AgeDsl.Language;

/// <summary>A reader's mean or SD: a named form, a formula, or <c>same_as</c> another reader.</summary>
internal sealed class ReaderCurveType : KeyType
{
    public static readonly ReaderCurveType Mean = new(
        ["age"],
        new()
        {
            ["unbiased"] = [],
            ["offset"] = ["offset"],
            ["proportional"] = ["slope"],
            ["curvilinear"] = ["low", "rate", "high"],
            ["linear"] = ["intercept", "slope"],
            ["power"] = ["scale", "power"],
        });

    public static readonly ReaderCurveType Sd = new(
        ["age", "mean"],
        new()
        {
            ["constant_cv"] = ["cv"],
            ["curvilinear_sd"] = ["low", "rate", "high"],
            ["curvilinear_cv"] = ["low", "rate", "high"],
            ["linear_sd"] = ["low", "high"],
            ["linear_cv"] = ["low", "high"],
            ["constant_sd"] = ["sd"],
            ["power_sd"] = ["scale", "power"],
            ["spline"] = null,
            ["piecewise"] = null,
        });

    private readonly string[] variables;

    private ReaderCurveType(string[] variables, Dictionary<string, string[]?> forms)
    {
        this.variables = variables;
        Forms = forms;
    }

    private Shape Shape => field ??= new(
        "reader_curve",
        "a reader's curve",
        new("form", new ChoiceType("reader_form", [.. Forms.Keys]), "It names the form of the curve."),
        new("knots", new ListType(NumberType.Age), "It lists the ages at which a spline or piecewise SD is estimated."),
        new("parameters", new MapType(ParameterSchema.Plain), "It gives starts, bounds or fixed values to the form's parameters."),
        new("same_as", TextType.DataName, "It names the reader whose curve this is."))
    {
        Refine = CheckForm,
    };

    /// <summary>The parameters of each form; null for a form that has one for each knot.</summary>
    public IReadOnlyDictionary<string, string[]?> Forms { get; }

    public override string Expected => $"a formula, {{ same_as: READER }}, or one of {List([.. Forms.Keys])}";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.AnyOf(Shape.Describe(definitions), JsonSchema.Words(Forms.Keys), JsonSchema.OfType("number", "string"));

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is YamlMap)
        {
            return Shape.Read(node, scope);
        }

        bool isWord = node is YamlScalar { IsEmpty: false } word && Names.ParameterFault(word.Text) is null && !scope.Parameters.Contains(word.Text);
        if (isWord)
        {
            var spelledOut = new YamlMap(node.Position, [new(new YamlScalar(node.Position, "form"), node)]);
            return Shape.Read(spelledOut, scope with { Owner = node.Position });
        }

        Value formula = new FormulaType(variables).Read(node, scope);
        return formula is InvalidValue ? formula : new Block(node.Position, Shape, []).With("formula", formula);
    }

    private Block CheckForm(Block curve, Scope scope)
    {
        curve.Exclude(scope, "same_as", "form", "knots", "parameters");
        curve.Require(scope, "or 'same_as'", curve.Has("same_as") ? [] : ["form"]);
        if (curve.Word("form") is not { } form)
        {
            return curve;
        }

        double[] knots = [.. (curve["knots"] as ListValue)?.Items.Cast<NumberValue>().Select(knot => knot.Number) ?? []];
        curve.Require(scope, $"for a {form}, as in {{ form: {form}, knots: [1, 5, 10, 20] }}", Forms[form] is null ? ["knots"] : []);
        if (knots.Length > 0
            && (Forms[form] is not null || knots.Length is < 2 or > Limits.FormulaParameters || !knots.SequenceEqual(knots.Distinct().OrderBy(knot => knot))))
        {
            scope.Problems.Add(Catalogue.OutOfRange, curve["knots"]!.Position,
                $"'knots' are 2 to {Limits.FormulaParameters} rising ages, for 'spline' and 'piecewise' only.");
        }

        string[] known = Forms[form] ?? [.. knots.Select((_, index) => $"log_sd_{index + 1}")];
        foreach (Entry unknown in curve.Parameters.Where(parameter => !known.Contains(parameter.Name)))
        {
            scope.Problems.Add(Catalogue.UnknownKey, unknown.Position, $"{Quote(unknown.Name)} is not a parameter of '{form}'. {Suggest(unknown.Name, known)}");
        }

        return curve;
    }
}
