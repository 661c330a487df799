namespace AgeDsl.Data.Synthesis;

/// <summary>Writes how one gear selects, keeps and kills its fish.</summary>
internal sealed class SelectionTranslator(Translation translation, FleetInput fleet)
{
    private const int AllDiscarded = 3;

    // These stand for an asymptote of exactly 1 or 0.
    private const double Whole = 999;

    private SelectivityInput OfLength => translation.CurveOf(fleet, isOfLength: true);

    private SelectivityInput OfAge => translation.CurveOf(fleet, isOfLength: false);

    public bool UsesLength => !new CurveTranslator(translation, OfLength).IsFlat || OfLength.Discard != 0;

    /// <summary>The fleets whose curves it has.</summary>
    public IEnumerable<FleetInput> Sources => new[] { OfLength, OfAge }
        .Select(input => new CurveTranslator(translation, input))
        .Where(curve => !curve.IsFlat)
        .Select(curve => curve.Source)
        .OfType<FleetInput>();

    public YamlBlock Write()
    {
        object? ofLength = new CurveTranslator(translation, OfLength).Write();
        object? ofAge = new CurveTranslator(translation, OfAge).Write();
        if (UsesLength && translation.Model.Biology.HasEmpiricalWeights)
        {
            OfLength.Setup[0].Unsupported("size selectivity or retention together with wtatage.ss");
        }

        if (OfAge.Discard != 0 && (OfLength.Pattern != 0 || OfLength.Discard != 0))
        {
            OfAge.Setup[1].Unsupported("retention by age together with size selectivity or retention");
        }

        YamlBlock keys = new() { { "selectivity", ofLength ?? (ofAge is null ? 1 : null) }, { "age_selectivity", ofAge } };
        keys.AddAll(Discarding(OfLength.Discard != 0 ? OfLength : OfAge));
        return keys;
    }

    private YamlBlock Discarding(SelectivityInput input)
    {
        SelectivityInput source = input.Discard < 0 ? translation.CurveOf(translation.Data.Fleets[-input.Discard - 1], input.IsOfLength) : input;
        if (source.Discard == AllDiscarded || source.Discard < 0)
        {
            input.Setup[1].Unsupported(source.Discard < 0 ? "retention that mirrors a mirror" : "fleets that discard all their catch");
        }

        // Stock Synthesis updates a mirroring fleet only in the years in which its source changes.
        if (input.IsMirror && source == input && input.Retention.Concat(input.DiscardMortality).FirstOrDefault(each => each.ChangesOverTime) is { } changing)
        {
            changing.Place.Unsupported("retention that changes over time, in a fleet whose selectivity is a mirror");
        }

        // Where retention of length is mirrored, Stock Synthesis has all discards die.
        bool hasSurvivors = source.DiscardMortality.Length > 0 && (source == input || !input.IsOfLength);
        return source.Retention.Length == 0 ? [] : new YamlBlock
        {
            { "retention", Retention(source) },
            { "discard_mortality", hasSurvivors ? Mortality(source) : null },
        };
    }

    private string Term(SelectivityInput input, ControlParameter parameter, string key) =>
        translation.Parameters.Term(parameter, $"{translation.Names[input.Fleet]}_{key}");

    // 1 + exp(-(size - midpoint) / scale), by which a logistic curve divides.
    private string Divisor(SelectivityInput input, string key, ControlParameter midpoint, ControlParameter scale, ControlParameter ofMales)
    {
        string centre = Term(input, midpoint, $"{key}_midpoint");
        if (translation.Data.Sexes == 2 && !ofMales.Is(0))
        {
            centre += $" + (1 - female) * {Term(input, ofMales, $"{key}_male_shift")}";
        }

        return $"(1 + exp(({centre} - {(input.IsOfLength ? "length" : "age")}) / {Term(input, scale, $"{key}_scale")}))";
    }

    private string Retention(SelectivityInput input)
    {
        ControlParameter[] own = input.Retention;
        string rising = Divisor(input, "kept", own[0], own[1], own[3]);
        string height = own[2].Is(Whole) ? "" : $" / (1 + exp(-{Term(input, own[2], "kept_logit")}))";
        string dome = own.Length > 4 ? $" * (1 - 1 / {Divisor(input, "kept_decline", own[4], own[5], own[6])})" : "";
        return $"1 / {rising}{height}{dome}";
    }

    private string Mortality(SelectivityInput input)
    {
        ControlParameter[] own = input.DiscardMortality;
        return $"1 - (1 - {Term(input, own[2], "dying_large")}) / {Divisor(input, "dying", own[0], own[1], own[3])}";
    }
}
