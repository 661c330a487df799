using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>A gear's tables of samples.</summary>
internal static class SampleSchema
{
    public static readonly string[] Discards = ["discard_weight", "discard_numbers", "discard_share"];
    public static readonly string[] Aged = ["ages", "length_at_age", "weight_at_age"];

    public static readonly Key Distribution = new(
        "distribution",
        new ChoiceType("series_distribution", "lognormal", "mean_lognormal", "normal", "truncated_normal"),
        "It is how the values scatter about their predictions.");

    public static readonly Key DegreesOfFreedom = new("degrees_of_freedom", NumberType.Positive, "It puts Student's t in place of the normal.");

    private static readonly string[] Kinds = ["lengths", .. Aged, "mean_length", "mean_weight", .. Discards];

    public static Shape Set { get; } = new(
        "sample_set",
        "a set of samples",
        new("of", new ChoiceType("sample_kind", Kinds), "It says what was measured.", IsRequired: true),
        new("data", ReferenceType.Data, "It names the table.", IsRequired: true),
        new("part", new ChoiceType("catch_part", "all", "retained", "discarded", "dead"), "It says which of the caught fish were sampled."),
        new("sexes", new ChoiceType("sample_sexes", "together", "apart", "joint"), "It says how the samples tell the sexes apart."),
        new("time", NumberType.Proportion, "It is when they were taken, as a part of the year."),
        GearSchema.AgeingError,
        new("emphasis", NumberType.NotNegative, "It is how much they count in the fit."),
        new("size_factor", NumberType.NotNegative, "It multiplies each sample size."),
        new("least_size", NumberType.NotNegative, "It is the least sample size, after that factor."),
        new("floor", NumberType.NotNegative, "It is added to each share, observed and predicted."),
        new("tail", NumberType.Proportion, "It pools the bins at each end of a sample while they hold at most this share."),
        new("pooled_bins", NumberType.Whole(0, Limits.OldestAge), "It is how many of the last bins join the one before them."),
        new("unsexed_bins", NumberType.Whole(0, Limits.OldestAge), "It is in how many of the first bins the sexes count together."),
        Key("theta", "It makes the samples Dirichlet-multinomial, with a concentration of theta times their size."),
        Key("beta", "It makes them Dirichlet-multinomial, with this concentration."),
        new("bins", new SequenceType(NumberType.WholeAge), "It lists the first read age of each bin."),
        Distribution,
        DegreesOfFreedom)
    {
        Refine = Check,
    };

    private static string[] KeysOf(string kind) => kind switch
    {
        "lengths" => ["part", "sexes", "time", "size_factor", "least_size", "floor", "tail", "pooled_bins", "unsexed_bins", "theta", "beta"],
        "ages" => [.. KeysOf("lengths"), "ageing_error"],
        "length_at_age" or "weight_at_age" => ["part", "sexes", "time", "ageing_error", "size_factor", "least_size", "bins"],
        "mean_length" or "mean_weight" => ["part", "sexes", "time", Distribution.Name, DegreesOfFreedom.Name],
        _ => [Distribution.Name, DegreesOfFreedom.Name],
    };

    private static Block Check(Block set, Scope scope)
    {
        if (set.Word("of") is not { } kind)
        {
            return set;
        }

        set.Exclude(scope, "theta", "beta");
        set.RefuseForForm(scope, kind, Kinds.SelectMany(KeysOf).Except(KeysOf(kind)));
        if (set["sexes"] is ChoiceValue { Word: "joint" } joint && kind is not ("lengths" or "ages"))
        {
            scope.Problems.Add(Catalogue.ConflictingKeys, joint.Position, "Only samples of lengths or of ages can be joint.");
        }

        if (set.Word("sexes") != "joint" && set.Find("unsexed_bins") is { } unsexed)
        {
            scope.Problems.Add(Catalogue.ConflictingKeys, unsexed.Position, "'unsexed_bins' needs 'sexes: joint'.");
        }

        return set;
    }
}
