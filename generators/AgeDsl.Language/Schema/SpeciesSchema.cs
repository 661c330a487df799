namespace AgeDsl.Language;

internal static class SpeciesSchema
{
    public const string FittedGrowthKey = "growth_from_fit";

    public static readonly KeyType ByAge = new EitherType(
        "a number, a list by age or a formula in age", (node => node is YamlList, new ListType(NumberType.Any)),
        (node => node is YamlScalar, new FormulaType("age")));

    public static readonly string[] TwoLengths = ["young_age", "young_length", "old_age", "old_length"];

    private static readonly Shape Growth = new(
        "growth",
        "a von Bertalanffy curve",
        new("linf", FormulaType.Quantity, "It is the asymptotic length."),
        new("k", FormulaType.Quantity, "It is the growth coefficient, per year.", IsRequired: true),
        new("t0", FormulaType.Quantity, "It is the age at length zero."),
        new("length_at_zero", FormulaType.Quantity, "It is the length at age 0, in place of t0."),
        new("young_age", NumberType.Age, "It is the first of two ages whose lengths stand in place of linf and t0."),
        new("young_length", FormulaType.Quantity, "It is the length at that age."),
        new("old_age", NumberType.Age, "It is the second of those ages."),
        new("old_length", FormulaType.Quantity, "It is the length at that age."))
    {
        Refine = CheckGrowth,
    };

    private static readonly Shape GrowthFromFit = new(
        "growth_from_fit",
        "a fitted growth curve",
        new("fitted", new ReferenceType(Section.Analyses), "It names a 'growth' analysis.", IsRequired: true),
        new("case", TextType.DataName, "It names one of its cases, or 'uncorrected'."),
        new("group", TextType.DataName, "It names one of its groups."));

    private static readonly Shape Weight = new(
        "weight",
        "a weight relation",
        new("a", FormulaType.Quantity, "It is the factor in a * length^b."),
        new("b", FormulaType.Quantity, "It is the power in a * length^b."),
        new("winf", FormulaType.Quantity, "It is the asymptotic weight."))
    {
        Refine = (weight, scope) =>
        {
            weight.Exclude(scope, "winf", "a", "b");
            weight.Require(scope, "for a * length^b, or else 'winf'", weight.Has("winf") ? [] : ["a", "b"]);
            return weight;
        },
    };

    public static readonly Shape Shape = new(
        "species",
        "a species",
        new("ages", RangeType.Ages, "It is the range of true ages, such as 1..16.", IsRequired: true),
        new("natural_mortality", ByAge, "It is the instantaneous rate M, per year."),
        new(
            "growth",
            new EitherType(Growth.Expected, (node => (node as YamlMap)?["fitted"] is not null, GrowthFromFit), (node => node is YamlMap, Growth)),
            "It is the von Bertalanffy curve, or the analysis that fits it."),
        new("weight", Weight, "It gives weight from length, or the asymptotic weight."),
        new("maturity", ByAge, "It is the share that is mature at each age."),
        CommonKeys.Parameters,
        CommonKeys.Note)
    {
        Refine = (species, scope) => TieToAges(TieToAges(WithFitApart(species, scope), "natural_mortality", scope), "maturity", scope),
    };

    /// <summary>Checks the species' numbers at its own parameter values, or at those that an analysis varies.</summary>
    public static void CheckValues(Declaration species, IReadOnlyList<Axis> axes, ProblemList problems)
    {
        Block body = species.Body;
        if (body["ages"] is not RangeValue ages)
        {
            return;
        }

        var check = new CurveCheck(species, ages, axes, problems);
        check.Require(body, "natural_mortality", NumberType.Positive);
        check.Require(body, "maturity", NumberType.Proportion);
        foreach (Block part in new[] { body["growth"], body["weight"] }.OfType<Block>())
        {
            foreach (Entry entry in part.Entries.Where(entry => !entry.Name.EndsWith("_age", StringComparison.Ordinal)))
            {
                check.Require(part, entry.Name, entry.Name == "t0" ? NumberType.Any : NumberType.Positive);
            }
        }
    }

    /// <summary>Turns a list under <paramref name="key"/> into a curve over the block's <c>ages</c>.</summary>
    public static Block TieToAges(Block species, string key, Scope scope)
    {
        if (species[key] is not ListValue list || species["ages"] is not RangeValue ages)
        {
            return species;
        }

        if (list.Items.Count != ages.Count)
        {
            string message = $"'{key}' has {list.Items.Count} values, but the ages {ages} need {ages.Count}.";
            return species.With(key, scope.Refuse(Catalogue.SizeMismatch, list.Position, message));
        }

        return species.With(key, new ByAgeValue(list.Position, ages.First, [.. list.Items.Cast<NumberValue>().Select(item => item.Number)]));
    }

    private static Block CheckGrowth(Block growth, Scope scope)
    {
        growth.Exclude(scope, "length_at_zero", "t0");
        growth.Exclude(scope, "young_length", "linf", "t0", "length_at_zero");
        growth.Require(scope, "beside 'length_at_zero'", growth.Has("length_at_zero") ? ["linf"] : []);
        growth.Require(scope, "for a curve through two lengths", TwoLengths.Any(growth.Has) ? TwoLengths : []);
        if (growth.Number("old_age") <= growth.Number("young_age"))
        {
            scope.Problems.Add(Catalogue.OutOfRange, growth["old_age"]!.Position, "'old_age' must be above 'young_age'.");
        }

        return growth;
    }

    // A fitted curve becomes another property, since it has another type.
    private static Block WithFitApart(Block species, Scope scope)
    {
        if (species["growth"] is not Block fit || fit.Shape != GrowthFromFit)
        {
            return species;
        }

        if (species.Find("parameters") is { } parameters)
        {
            scope.Problems.Add(Catalogue.ConflictingKeys, parameters.Position, "A species with fitted growth cannot have 'parameters'.");
        }

        return species.Without("growth").With(FittedGrowthKey, fit);
    }
}
