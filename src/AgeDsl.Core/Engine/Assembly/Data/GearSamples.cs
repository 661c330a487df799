namespace AgeDsl.Core.Assembly;

/// <summary>One of a gear's <c>samples</c>, with its table.</summary>
/// <param name="Key">Its name in the gear.</param>
/// <param name="Name">Its name in the results.</param>
internal sealed record NamedSamples(string Key, string Name, SampleSet Set, SampleTable Table);

/// <summary>Predicts all the <c>samples</c> of one gear.</summary>
/// <param name="rates">By year, its rate of fishing. 0 for a survey.</param>
internal sealed class GearSamples(Gear gear, IReadOnlyList<SexHistory> sexes, Term rates, ModelPoint at)
{
    private readonly Dictionary<(double? Time, CatchPart Part), Encounter[]> encounters = [];

    public void Observe()
    {
        foreach ((string key, SampleSet set) in gear.Samples)
        {
            var named = new NamedSamples(key, $"{at.Gear}_{key}", set, new SampleTable(set, at));
            foreach (IGrouping<string?, SampleRow> alike in named.Table.Samples().GroupBy(sample => sample.Label.Sex).OrderBy(group => group.Key))
            {
                Observe(named, [.. alike], at with { Sex = alike.Key });
            }
        }
    }

    private void Observe(NamedSamples named, SampleRow[] samples, ModelPoint own)
    {
        SampleSet set = named.Set;
        Encounter[] Fish(double? time, CatchPart part) => [.. Meet(time, part).Where(sex => own.Sex is null || sex.Sex.Biology.Sex == own.Sex)];
        if (set.IsOfDiscards)
        {
            var discards = new SampledSeries(named, samples, Fish(time: null, CatchPart.Discarded), own);
            discards.ObserveDiscards((Fleet)gear, Fish(time: null, CatchPart.All), rates);
            return;
        }

        Encounter[] fish = Fish(set.Time ?? (gear is Survey survey ? at.Model.Specification.TimeOf(survey) : null), set.Part);
        if (set.Of is SampleKind.Lengths or SampleKind.Ages)
        {
            new SampledCompositions(named, samples, fish, own).Observe();
        }
        else if (set.IsAged)
        {
            new SampledSeries(named, samples, fish, own).ObserveSizeAtAge();
        }
        else
        {
            new SampledSeries(named, samples, fish, own).ObserveMeanSize();
        }
    }

    private Encounter[] Meet(double? time, CatchPart part)
    {
        if (!encounters.TryGetValue((time, part), out Encounter[]? fish))
        {
            fish = [.. sexes.Select(sex => Encounter.Of(gear, sex, time, part, at))];
            encounters[(time, part)] = fish;
        }

        return fish;
    }
}
