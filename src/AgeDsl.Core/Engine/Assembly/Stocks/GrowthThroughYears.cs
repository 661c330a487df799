namespace AgeDsl.Core.Assembly;

/// <param name="OldLength">At the old age, or else the asymptote.</param>
internal sealed record GrowthParameters(Term YoungLength, Term OldLength, Term K, Term Shape)
{
    public GrowthParameters In(double year) => new(YoungLength.In(year), OldLength.In(year), K.In(year), Shape.In(year));

    /// <summary>0 at the young length, and 1 at the old.</summary>
    public Term ShareOfGrowth(Term length) => (length - YoungLength) / (OldLength - YoungLength);
}

/// <summary>Mean length by age from a young length. Once a parameter changes, each cohort grows on from the length that it has.</summary>
/// <param name="newcomers">By year, the share of next year's plus group that is new to it. Null to keep its length.</param>
internal sealed class GrowthThroughYears(GrowthParameters parameters, LengthGrowth stated, GrowthAges ages, Axis years, Term? newcomers)
{
    private readonly Dictionary<double, Term> means = [];

    public GrowthParameters First => field ??= parameters.In(years.First);

    // From the first year in which a parameter changes.
    private Axis ChangingYears => field ??= Changing();

    private Term FirstLengths => field ??= WithPlusGroup(MeanLengths.OnCurve(CurveOf(First), ages, time: 0));

    private List<Term> Starts => field ??= LengthsAtStarts();

    /// <summary>By age, and by year if growth changes.</summary>
    public Term MeanAt(double time)
    {
        if (!means.TryGetValue(time, out Term? mean))
        {
            IGrowthCurve curve = CurveOf(First);
            Term steady = time == 0 ? FirstLengths : MeanLengths.Within(FirstLengths, curve, curve as Richards, ages, time, mayShrink: true);
            Term InYear(double year) => ChangingYears.IndexOf(year) is var index and >= 0 ? Within(Starts[index], year, time) : steady;
            mean = ChangingYears.Count == 0 ? steady : Reshaping.Stack(years, [.. years.Values.Select(InYear)]);
            means[time] = mean;
        }

        return mean;
    }

    private Axis Changing()
    {
        Axis epochs = Epochs.Of([parameters.YoungLength, parameters.OldLength, parameters.K, parameters.Shape], years);
        return epochs.Count > 1 && stated.Form == GrowthForm.Cessation
            ? throw new UnusableInputException("The parameters of growth cessation cannot change over time.")
            : years.Where(year => epochs.Count > 1 && year >= epochs.Values[1]);
    }

    private IGrowthCurve CurveOf(GrowthParameters own) => stated switch
    {
        { Form: GrowthForm.Cessation } => new Cessation(own.YoungLength, own.OldLength, own.K, own.Shape),
        { OldAge: { } oldAge } => Richards.Through(own.YoungLength, own.OldLength, oldAge - stated.YoungAge, own.K, own.Shape),
        _ => new Richards(own.YoungLength, own.OldLength, own.K, own.Shape),
    };

    // Each age has the young length of the year in which it was born.
    private Richards CohortsIn(double year)
    {
        Term ofBirth = parameters.YoungLength.Over(years).Picked([ages.Ages], index => years.PooledIndex(year - ages.Ages.Values[index]));
        return (Richards)CurveOf(parameters.In(year)) with { YoungLength = ofBirth };
    }

    private Term Within(Term start, double year, double time) =>
        time == 0 ? start : MeanLengths.Within(start, CurveOf(parameters.In(year)), CohortsIn(year), ages, time, mayShrink: false);

    private Term WithPlusGroup(Term lengths)
    {
        int lastAge = (int)ages.Ages.Last;
        Term last = lengths.AtAge(lastAge);
        Term linf = CurveOf(First).Linf;
        Term plusGroup = stated.OlderFish switch
        {
            OlderFish.Linear => PlusGroupLength.Linear(last, linf, lastAge, stated.Decay),
            OlderFish.OnCurve => PlusGroupLength.OnCurve(last, linf, First.K, lastAge, stated.Decay),
            _ => last,
        };
        return lengths + (ages.Where(age => age == lastAge) * (plusGroup - last));
    }

    private List<Term> LengthsAtStarts()
    {
        Term isYoung = ages.Where(ages.IsYoung);
        List<Term> starts = [Term.If(isYoung, MeanLengths.OnCurve(CohortsIn(ChangingYears.First), ages, time: 0), FirstLengths)];
        foreach (double year in ChangingYears.Values[..^1])
        {
            Term atEnd = Within(starts[^1], year, time: 1);
            Term plusGroup = starts[^1].AtAge(ages.Ages.Last);
            if (newcomers is not null)
            {
                Term staying = atEnd.AtAge(ages.Ages.Last);
                plusGroup = staying + (newcomers.Held(years).In(year) * (atEnd.AtAge(ages.Ages.Last - 1) - staying));
            }

            starts.Add(MeanLengths.Aged(atEnd, plusGroup, CohortsIn(year + 1), ages));
        }

        return starts;
    }
}
