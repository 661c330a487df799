namespace AgeDsl.Language;

internal static class CatchAtAgeKind
{
    public static readonly AnalysisKind Definition = new(
        "catch_at_age",
        analysis => new PopulationCheck(analysis, isSimulated: false).Run(analysis.Body.EntriesOf("cases").Select(each => each.Value)),
        [
            .. PopulationSchema.Model.Keys,
            new("cases", PopulationSchema.Cases, "It holds the assumptions to compare, the baseline first."),
            AnalysisKind.Starts,
            new("retrospective", NumberType.Whole(0, 100), "It is how many of the last years are left out in turn."),
            new("profiles", new MapType(new SequenceType(NumberType.Any), areDataNames: true), "It gives the values at which some parameters are held in turn."),
            new("francis_weights", FlagType.Any, "It has each case find its own weights for its compositions."),
        ])
    {
        Refine = (body, scope) => PopulationSchema.Nest(body["cases"] is MapValue { Entries.Count: 0 } ? body.Without("cases") : body, scope),
    };
}
