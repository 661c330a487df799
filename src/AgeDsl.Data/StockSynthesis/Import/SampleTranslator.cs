namespace AgeDsl.Data.Synthesis;

/// <summary>Writes one gear's <c>samples</c>.</summary>
internal sealed class SampleTranslator(Translation translation, FleetInput fleet)
{
    private readonly SampleGrouping grouping = new(translation, fleet);

    public SampleGroup[] Groups => field ??= [.. grouping.Groups().Where(Counts)];

    public bool UseLength => Groups.Any(group => group.Key.Kind is not ("ages" or "discards"));

    private DataInput Data => translation.Data;

    /// <param name="usualTime">That of the gear. Null for a fleet.</param>
    public YamlBlock Write(double? usualTime)
    {
        YamlBlock sets = [];
        foreach (SampleGroup group in Groups)
        {
            string table = translation.Tables.FreeName($"{translation.Names[fleet]}_{group.Name}");
            new SampleRows(translation, grouping, group, translation.Tables[table]).Write();
            YamlBlock keys = new()
            {
                { "of", KindOf(group.Key) },
                { "data", table },
                { "part", Words.Of(group.Key.Part), Words.Of(CatchPart.All) },
                { "sexes", Words.Of(group.Key.Sexes), Words.Of(SampleSexes.Together) },
                { "time", group.Key.Time, usualTime },
                { "ageing_error", ErrorOf(group) },
                { "emphasis", translation.Model.Weights.Lambda(group.Key.Type, fleet), 1 },
            };
            keys.AddAll(Weighing(group));
            sets.Add(group.Name, keys);
        }

        return sets;
    }

    private double Factor(SampleGroup group) => translation.Model.Weights.Adjustment(group.Key.Type, fleet);

    private bool Counts(SampleGroup group) =>
        group.Key.Type != DataType.SizeAtAge || (Factor(group) > 0 && group.Rows.SelectMany(SampleRows.MeasuredCells).Any());

    private string KindOf(SampleKey key)
    {
        if (key.Kind is "mean_weight" or "weight_at_age" && translation.Model.Biology.HasEmpiricalWeights)
        {
            Data.RowsOf(fleet, key.Type).First().Month.Unsupported("observations of weight together with wtatage.ss");
        }

        return key.Type switch
        {
            DataType.Ages => "ages",
            DataType.Discard => DiscardKind(),
            _ => key.Kind,
        };
    }

    private string DiscardKind()
    {
        Entry place = Data.RowsOf(fleet, DataType.Discard).First().Month;
        Entry units = fleet.DiscardUnits ?? throw place.Fault($"{Quote(fleet.Name)} has discards, but no units for them.");
        if (fleet.Type == FleetType.Survey || !translation.Discards(fleet))
        {
            throw place.Fault($"{Quote(fleet.Name)} has discards, but is not a fishery with retention.");
        }

        return units.Whole == 2 ? "discard_share" : units.Whole == 3 || fleet.CountsNumbers ? "discard_numbers" : "discard_weight";
    }

    private string? ErrorOf(SampleGroup group)
    {
        if (group.Key.Type is not (DataType.Ages or DataType.SizeAtAge))
        {
            return null;
        }

        if (Data.AgeBins.Length < 2 || !Data.AgeBins.All(bin => double.IsInteger(bin)))
        {
            Data.AgeBins[0].Unsupported("age bins that are not two or more whole ages");
        }

        return translation.Ageing.ModelFor(group.Rows.DistinctBy(row => row.Year).ToDictionary(row => row.Year, grouping.DefinitionOf));
    }

    private YamlBlock Weighing(SampleGroup group)
    {
        int error = fleet.DiscardError.Whole;
        return group.Key.Type switch
        {
            DataType.Discard => new()
            {
                { "distribution", error switch { -2 => "lognormal", -3 => "truncated_normal", _ => null } },
                { "degrees_of_freedom", error > 0 ? error : null },
            },
            DataType.MeanSize => new() { { "degrees_of_freedom", Data.MeanSizeFreedom } },
            DataType.SizeAtAge => new() { { "size_factor", Factor(group), 1 }, { "bins", AgeBins() } },
            DataType.Lengths => OfComposition(group, LengthRules(group)),
            _ => OfComposition(group, fleet.AgeRules!),
        };
    }

    private object AgeBins()
    {
        double[] bins = [.. Data.AgeBins.Select(bin => bin.Value)];
        return bins[^1] - bins[0] + 1 == bins.Length ? Invariant($"{bins[0]}..{bins[^1]}") : bins;
    }

    private CompositionRules LengthRules(SampleGroup group)
    {
        foreach ((Entry lower, Entry upper) in Data.LengthBins.Zip(Data.LengthBins.Skip(1)))
        {
            if (!Data.PopulationEdges.Any(edge => edge >= lower && edge <= upper))
            {
                lower.Unsupported("length data bins that lie within one population bin, or outside them all");
            }
        }

        DataRow first = group.Rows[0];
        CompositionRules rules = fleet.LengthRules[first.Values[1].Whole] ?? throw first.Month.Fault("This fleet and partition have no length composition settings.");

        // Stock Synthesis gives a Dirichlet-multinomial of lengths no least size.
        return rules with { LeastSize = rules.Distribution > 0 ? 0 : (fleet.LengthRules[0] ?? rules).LeastSize };
    }

    private YamlBlock OfComposition(SampleGroup group, CompositionRules rules)
    {
        int sizeAt = group.Key.Type == DataType.Lengths ? 2 : 5;
        bool reachesLeast = group.Rows.Any(row => Factor(group) * row.Values[sizeAt] < rules.LeastSize);
        YamlBlock keys = new()
        {
            { "size_factor", Factor(group), 1 },
            { "least_size", reachesLeast ? rules.LeastSize : null },
            { "floor", rules.Floor },
            { "tail", rules.Tail >= 0 ? Math.Min(rules.Tail, 1) : null },
            { "pooled_bins", Math.Min(rules.PooledBins, Limits.OldestAge), 0 },
            { "unsexed_bins", group.Key.Sexes == SampleSexes.Joint ? Math.Min(rules.UnsexedBins, Limits.OldestAge) : 0, 0 },
        };
        if (rules.Distribution > 0)
        {
            string key = rules.Distribution == 1 ? "theta" : "beta";
            ControlParameter log = translation.Model.Selectivity.Overdispersions[rules.Parameter - 1];
            keys.Add(key, $"exp({translation.Parameters.Term(log, Invariant($"log_{key}_{rules.Parameter}"))})");
        }

        return keys;
    }
}
