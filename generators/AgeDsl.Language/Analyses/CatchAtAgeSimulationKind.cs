namespace AgeDsl.Language;

internal static class CatchAtAgeSimulationKind
{
    private static readonly Shape EffectSize = new(
        "effect_size_search",
        "a search for the effect size",
        new("parameter", TextType.DataName, "It names a parameter of the true error model.", IsRequired: true),
        new("from", NumberType.Any, "It is that parameter's value without bias.", IsRequired: true),
        new("to", NumberType.Any, "It is the most extreme value to try.", IsRequired: true),
        new("threshold", NumberType.Positive, "It is the false trend, in percent, that counts.", IsRequired: true),
        new("years", RangeType.Years, "It is the years over which the trend is taken."));

    public static AnalysisKind Definition { get; } = new(
        "catch_at_age_simulation",
        Check,
        [
            .. PopulationSchema.Model.Keys,
            new("truth", PopulationSchema.Case, "It is the operating model."),
            new("estimators", PopulationSchema.Cases, "It holds the assumptions under which the data are fitted."),
            AnalysisKind.Replicates,
            new("sampling_error", new ListType(new ChoiceType("data_kind", "catches", "indices", "compositions"), isDistinct: true),
                "It lists the data that have sampling error in the replicates."),
            new("process_error", FlagType.Any, "It has each replicate draw its own deviations."),
            AnalysisKind.Starts,
            new("effect_size", EffectSize, "It asks for the least bias that makes a false trend."),
        ])
    {
        Refine = PopulationSchema.Nest,
    };

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        new PopulationCheck(analysis, isSimulated: true).Run(body.EntriesOf("estimators").Select(each => each.Value).Append(body["truth"]));
        if (body.Has("sampling_error") || body.Has("process_error"))
        {
            analysis.Require("replicates", "for sampling or process error");
        }

        if (body["effect_size"] is { } search && body.EntriesOf("estimators").Count == 0)
        {
            analysis.Problems.Add(Catalogue.MissingKey, search.Position, "'effect_size' needs an estimator under 'estimators'.");
        }

        List<string> movable = [.. analysis.Scenario.In(Section.ErrorModels).SelectMany(errors => errors.Body.Parameters).Select(each => each.Name)];
        if ((body["effect_size"] as Block)?["parameter"] is TextValue moved && !movable.Contains(moved.Text))
        {
            string message = $"{Quote(moved.Text)} is not a parameter of the true error model. {Suggest(moved.Text, movable)}";
            analysis.Problems.Add(Catalogue.UnknownName, moved.Position, message);
        }

        if ((body["truth"] as Block)?.Find("correct_biology") is { } correction)
        {
            analysis.Problems.Add(Catalogue.UnknownKey, correction.Position, "'correct_biology' is for an estimator: the truth's biology is by true age.");
        }
    }
}
