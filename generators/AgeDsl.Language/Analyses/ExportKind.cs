namespace AgeDsl.Language;

internal static class ExportKind
{
    public static readonly AnalysisKind Definition = new(
        "export",
        Check,
        AnalysisKind.ErrorModels with { IsRequired = true },
        new("ages", RangeType.Ages, "It is the range of ages of the assessment model.", IsRequired: true),
        AnalysisKind.Year,
        new("years", RangeType.Years, "It is the range of years over which each change of a model gets a definition."));

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        body.Exclude(analysis.Problems, "year", "years");
        foreach (Value model in (body["error_models"] as ListValue)?.Items ?? [])
        {
            analysis.ErrorModels(model, body["ages"] as RangeValue, YearsOf(model, analysis));
        }
    }

    // With no year to go by, a model by year is exported at the start of each of its periods.
    private static IReadOnlyList<double> YearsOf(Value model, AnalysisCheck analysis)
    {
        if (analysis.Body["years"] is RangeValue years)
        {
            return [.. Enumerable.Range(years.First, years.Count).Select(year => (double)year)];
        }

        IReadOnlyList<Entry> periods = analysis.Scenario.Resolve(model)?.Body.EntriesOf("by_year") ?? [];
        return analysis.Body.Has("year")
            ? analysis.Body.Numbers("year")
            : [.. periods.Select(period => NumberType.Parse(period.Name) ?? 0)];
    }
}
