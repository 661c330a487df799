namespace AgeDsl.Language;

/// <summary>One candidate model of how each reader errs.</summary>
internal static class ReaderModelSchema
{
    public static readonly Key Outliers = new("outliers", ParameterSchema.Plain, "It is the share of readings that could be any age: a number, or 'estimate'.");

    public static readonly Key SelectBy = new("select_by", new ChoiceType("information_criterion", "bic", "aic"), "It is how models are ranked.");

    private static readonly Shape Reader = new(
        "reader",
        "a reader",
        new("sd", ReaderCurveType.Sd, "It is the SD of a reading, such as constant_cv.", IsRequired: true),
        new("mean", ReaderCurveType.Mean, "It is the expected reading."),
        ErrorModelSchema.Distribution,
        ErrorModelSchema.Cells,
        ErrorModelSchema.Below);

    private static readonly Shape Model = new(
        "reader_model",
        "a model of readers",
        new("readers", new MapType(new KnownOr(Reader), areDataNames: true), "It describes each reader, or 'all'.", IsRequired: true),
        new("parameters", new MapType(ParameterSchema.Plain, Names.ParameterFault), "It declares the parameters of the formulas."),
        Outliers,
        new("exact", ParameterSchema.Plain, "It is the share of readings that are the true age: a number, or 'estimate'."),
        new("copied", ParameterSchema.Plain, "It is the share of later readings that only repeat a fish's first: a number, or 'estimate'."),
        new("true_age", new ChoiceType("true_age", "estimated", "mean_reading"), "It is what stands for a fish's true age."))
    {
        Refine = (model, scope) =>
        {
            CheckCircles(model, "mean", scope);
            CheckCircles(model, "sd", scope);
            CheckUse(model, scope);
            CheckShares(model, scope.Problems);
            model.Exclude(scope, "exact", "copied");
            return model;
        },
    };

    public static Key Models { get; } = new("models", new MapType(Model, Names.DeclarationFault), "It holds the models to fit.");

    public static void CheckShares(Block owner, ProblemList problems)
    {
        foreach ((string key, string noun) in new[] { (Outliers.Name, "An outlier share"), ("exact", "An exact share"), ("copied", "A copied share") })
        {
            foreach (Entry given in (owner[key] as Block)?.Entries.Where(entry => entry.Value is NumberValue { Number: < 0 or >= 1 }) ?? [])
            {
                problems.Add(Catalogue.OutOfRange, given.Value.Position, $"{noun} must be at least 0, and below 1.");
            }
        }
    }

    private static void CheckUse(Block model, Scope scope)
    {
        List<string> used = [.. model.Values().OfType<FormulaValue>().SelectMany(formula => formula.Parameters)];
        foreach (Entry unused in model.Parameters.Where(parameter => !used.Contains(parameter.Name) && !model.Values().OfType<InvalidValue>().Any()))
        {
            scope.Problems.Add(Catalogue.Unsuitable, unused.Position,
                $"No formula uses {Quote(unused.Name)}. A named form takes its own: {{ form: constant_cv, parameters: {{ cv: ... }} }}.");
        }
    }

    private static void CheckCircles(Block model, string key, Scope scope)
    {
        IReadOnlyList<Entry> readers = model.EntriesOf("readers");
        static TextValue? Target(Entry? reader, string key) => ((reader?.Value as Block)?[key] as Block)?["same_as"] as TextValue;
        Entry? Next(Entry? reader) => Target(reader, key) is { } name
            ? readers.FirstOrDefault(other => other.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
                ?? readers.FirstOrDefault(other => other.Name == "all")
            : null;

        foreach (Entry reader in readers)
        {
            Entry? reached = Next(reader);
            for (int step = 0; step < readers.Count && reached is not null && !ReferenceEquals(reached, reader); step++)
            {
                reached = Next(reached);
            }

            if (ReferenceEquals(reached, reader))
            {
                scope.Problems.Add(Catalogue.Circular, Target(reader, key)!.Position,
                    $"The '{key}' of {Quote(reader.Name)} is 'same_as' itself, in a circle. Give one of the readers a form.");
                return;
            }
        }
    }

    private sealed class KnownOr(Shape reader) : KeyType
    {
        public override string Expected => "'known', or keys such as { sd: constant_cv }";

        public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.AnyOf(reader.Describe(definitions), JsonSchema.Words(["known"]));

        public override Value Read(YamlNode node, Scope scope) => node switch
        {
            YamlScalar { Text: "known" } => new Block(node.Position, reader, []).With("known", new FlagValue(node.Position, IsSet: true)),
            YamlMap => reader.Read(node, scope),
            _ => WrongType(node, scope),
        };
    }
}
