namespace AgeDsl.Core.Assembly;

/// <summary>One stock through the years, before anything is observed of it.</summary>
internal sealed record Population(SexHistory[] Sexes, FleetPart[] Fleets, RecruitmentPart Recruitment, FirstYearState First, ModelPoint At)
{
    /// <summary>Spawning biomass, by year.</summary>
    public Term Spawners => field ??= Summed(sex => sex.SpawningAt(At.Model.Specification.SpawningTime) * sex.Biology.Spawning);

    /// <summary>By year, when they arrive.</summary>
    public Term Recruits => field ??= Summed(sex => sex.Numbers.At(At.Ages.Only(At.Ages.First))) / RecruitsAtStart;

    /// <summary>Spawning biomass without fishing, under the first year's biology.</summary>
    public Term UnfishedSpawners => field ??= Recruitment.Mean.In(At.Years.First) * Term.Total(Recruitment.Unfished
        .NumbersAt(At.Model.Specification.SpawningTime)
        .Zip(Sexes, (numbers, sex) => (numbers * sex.Biology.Spawning.In(At.Years.First)).Sum()));

    /// <summary>In weight, by year.</summary>
    public Term DeadCatch => field ??= Term.Zeros(At.Years) + Term.Total(Fleets.Select(fleet => fleet.DeadCatch(Sexes).At(At.Years)));

    /// <summary>By year, the plain mean of F over the sexes and the ages of <c>fbar</c>.</summary>
    public Term Fbar
    {
        get
        {
            Axis ages = At.Ages with { Values = At.Ages.Values[At.Model.FbarPlaces] };
            return field ??= Summed(sex => sex.FishingMortality.At(ages)) / (ages.Count * Sexes.Length);
        }
    }

    // More than 1 where recruits arrive later, and die before that.
    private Term RecruitsAtStart => At.Model.Specification.Recruitment.Time == 0 ? 1 : Term.Total(Sexes.Select(sex => sex.Biology.PerRecruit));

    public Term Summed(Func<SexHistory, Term> byAge) => Term.Total(Sexes.Select(sex => byAge(sex).Sum(Dimension.Age)));

    /// <summary>A fleet's F or harvest rate in every year.</summary>
    public Term RatesOf(string? fleet) =>
        Term.Zeros(At.Years) + Term.Total(Fleets.Where(part => part.Name == fleet).Select(part => part.Rate.At(At.Years)));

    /// <summary>By year, what an index measures if that is not the fish that a gear selects.</summary>
    public Term SubjectOf(Survey survey) => survey.Of switch
    {
        IndexSubject.FishingMortality => RatesOf(survey.Fleet),
        IndexSubject.Spawners => Spawners,
        IndexSubject.Catch => DeadCatch,
        IndexSubject.Fbar => Fbar,
        IndexSubject.Depletion => Spawners / UnfishedSpawners,
        IndexSubject.Recruits => Recruits,
        IndexSubject.RecruitmentDeviation => Recruitment.Deviations,
        IndexSubject.RecruitmentFactor => Term.Exp(Recruitment.Deviations),
        _ => Spawners * Term.Exp(Recruitment.Deviations),
    };

    /// <summary>For each sex by year, the share of next year's plus group that is new to it, roughly.</summary>
    public Term[] Newcomers()
    {
        Term Of(SexHistory sex)
        {
            Term entering = sex.Numbers.AtAge(At.Ages.Last - 1);
            return entering / (entering + sex.Numbers.AtAge(At.Ages.Last));
        }

        return [.. Sexes.Select(Of)];
    }
}
