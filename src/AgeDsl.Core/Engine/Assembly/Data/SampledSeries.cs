namespace AgeDsl.Core.Assembly;

/// <summary>Predicts samples that are each one number: a mean size, a mean size at a read age, or discards.</summary>
/// <param name="fish">Of the sexes that they hold.</param>
internal sealed class SampledSeries(NamedSamples named, SampleRow[] samples, Encounter[] fish, ModelPoint at)
{
    private SampleSet Set => named.Set;

    private Axis Rows => field ??= SampleTable.AxisOf(samples);

    public void ObserveMeanSize()
    {
        Term total = Term.Total(fish.Select(sex => sex.SumAtAge(Rows, SizeOf(sex)).Sum(Dimension.Age)));
        Term count = Term.Total(fish.Select(sex => sex.AtAge(Rows).Sum(Dimension.Age)));
        Observe(total / count, StatedSds());
    }

    /// <summary>The standard error of each mean is the model's own spread at that read age, over the root of the sample size.</summary>
    public void ObserveSizeAtAge()
    {
        var bins = Axis.Of(Dimension.Bin, BinsOfAge());
        Axis years = Rows with { Values = [.. samples.Select(sample => sample.Label.Year).Distinct()] };
        int CellOf(int row) => (years.IndexOf(samples[row].Label.Year) * bins.Count) + BinOf(samples[row], bins);

        var reader = new AgeReader(named, bins, at);
        double guard = at.Model.Habits.AddedToMoments;
        Term Read(Func<Encounter, Term> amounts) => reader.Read(fish, [.. fish.Select(amounts)]).Picked([Rows], CellOf) + guard;
        Term count = Read(sex => sex.AtAge(years));
        Term sum = Read(sex => sex.SumAtAge(years, SizeOf(sex)));
        Term squares = Read(sex => sex.SumAtAge(years, SizeOf(sex) * SizeOf(sex)));

        Term mean = sum / count;
        Term spread = Term.Sqrt((squares / count) - (mean * mean)) + guard;
        Observe(mean, spread / Term.Constant([Rows], [.. samples.Select(sample => Math.Sqrt(named.Table.SizeOf(sample)))]));
    }

    /// <param name="whole">The fleet's whole catch, of which <c>fish</c> are the discards.</param>
    /// <param name="rates">Its rate of fishing in each year.</param>
    public void ObserveDiscards(Fleet fleet, Encounter[] whole, Term rates)
    {
        CatchUnits units = Set.Of switch
        {
            SampleKind.DiscardWeight => CatchUnits.Weight,
            SampleKind.DiscardNumbers => CatchUnits.Numbers,
            _ => fleet.Units,
        };
        Term Amount(Encounter[] caught) => Encounter.CatchOf(caught, Rows, units);
        Observe(Set.Of == SampleKind.DiscardShare ? Amount(fish) / Amount(whole) : rates.Held(Rows) * Amount(fish), StatedSds());
    }

    private Term SizeOf(Encounter sex) =>
        Set.Of is SampleKind.MeanLength or SampleKind.LengthAtAge ? at.Length : sex.Selection.WeightOf(sex.Sex.Biology.CatchWeight);

    private IEnumerable<int> BinsOfAge() => Set.Bins.Count > 0 ? Set.Bins.Select(age => (int)age) : at.Model.AgeRange.ToArray();

    private int BinOf(SampleRow sample, Axis bins) =>
        bins.IndexOf(sample.Label.Age) is var bin and >= 0 ? bin : throw named.Table.Fault("This age is not the first of one of the bins.", sample);

    private Term StatedSds() => Column("sd", Domain.AboveZero);

    private Term Column(string name, Domain domain) =>
        Term.Constant([Rows], [.. samples.Select(sample => named.Table.Number(sample.Rows[0], name, domain))]);

    private void Observe(Term predicted, Term sd)
    {
        var errors = new SeriesErrors(Set.Distribution, Set.DegreesOfFreedom);
        Term given = Column("value", errors.IsLognormal ? Domain.AboveZero : Domain.NotNegative);
        string name = Likelihood.NameOf(named.Name, at);
        Term observed = at.Model.Likelihood.DataOf(name, given, Rows);
        DataKind kind = Set.IsOfDiscards ? DataKind.Catches : DataKind.Compositions;
        var data = new SeriesData(name, at.Gear!, kind, predicted, observed, sd)
        {
            Errors = errors,
            Layout = new SampleLayout([.. samples.Select(sample => sample.Label)], Bins: null, [null]),
        };
        Term costs = errors.Cost(data, floor: 0, at.Model.Habits.CountsLogSd(sd, withConstant: false));
        at.Model.Likelihood.AddData(named.Name, data, costs, Set.Emphasis);
    }
}
