namespace AgeDsl.Language;

internal static class ReaderSimulationKind
{
    public static readonly AnalysisKind Definition = new(
        "reader_simulation",
        Check,
        new("ages", RangeType.Ages, "It is the range of true ages.", IsRequired: true),
        new("composition", SpeciesSchema.ByAge, "It is the relative frequency of each true age.", IsRequired: true),
        new("readers", new MapType(ReferenceType.ErrorModel, Names.DeclarationFault), "It gives each reader's true error model.", IsRequired: true),
        new("fish", new SequenceType(NumberType.Whole(2, Limits.Replicates)), "It lists the sample sizes.", IsRequired: true),
        ReaderModelSchema.Models with { IsRequired = true },
        new("select_among", new MapType(new ListType(TextType.Any, isDistinct: true), Names.DeclarationFault),
            "It names sets of models from which the best is taken."),
        ReaderModelSchema.SelectBy,
        new("correlation", NumberType.Proportion, "It is how alike two readers' errors on one fish are."),
        AnalysisKind.Replicates,
        new("report_ages", new SequenceType(NumberType.WholeAge), "It lists the ages at which errors are reported."),
        new("target_error", NumberType.Positive, "It is the relative error in the SD, in percent, for which the sample size is wanted."),
        AnalysisKind.Starts,
        AnalysisKind.Year)
    {
        Refine = (body, scope) => SpeciesSchema.TieToAges(body, "composition", scope),
    };

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        var ages = body["ages"] as RangeValue;
        foreach (Entry reader in body.EntriesOf("readers"))
        {
            analysis.ErrorModels(reader.Value, ages);
        }

        foreach ((string key, int least) in new[] { ("readers", 2), ("models", 1) })
        {
            if (body[key] is MapValue map && map.Entries.Count < least)
            {
                analysis.Problems.Add(Catalogue.MissingKey, map.Position, $"'{key}' needs at least {least}.");
            }
        }

        foreach (NumberValue age in (body["report_ages"] as ListValue)?.Items.Cast<NumberValue>()
            .Where(age => age.Number < ages?.First || age.Number > ages?.Last) ?? [])
        {
            analysis.Problems.Add(Catalogue.OutOfRange, age.Position, $"Age {Number(age.Number)} is outside the ages {ages}.");
        }

        List<string> models = [.. body.EntriesOf("models").Select(model => model.Name)];
        foreach (Entry set in body.EntriesOf("select_among"))
        {
            if (models.Contains(set.Name))
            {
                analysis.Problems.Add(Catalogue.RepeatedKey, set.Position, $"{Quote(set.Name)} already names a model.");
            }

            foreach (TextValue name in (set.Value as ListValue)?.Items.Cast<TextValue>().Where(name => !models.Contains(name.Text)) ?? [])
            {
                analysis.Problems.Add(Catalogue.UnknownName, name.Position, $"{Quote(name.Text)} is not under 'models'. {Suggest(name.Text, models)}");
            }
        }
    }
}
