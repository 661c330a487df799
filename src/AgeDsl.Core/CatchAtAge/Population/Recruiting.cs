namespace AgeDsl.Core;

/// <summary>A stock's recruits in each year, and the numbers with which it starts.</summary>
internal sealed class Recruiting
{
    private readonly Recruitment stated;
    private readonly Stock stock;
    private readonly ModelPoint at;
    private readonly string component;
    private readonly Term[] spawnersPerFish;
    private readonly Term[] unfished;
    private readonly Term? free;
    private readonly Term factors = 1;
    private readonly double guess;

    // Recruitment before the model's own spawners count, as a share of the unfished level.
    private Term earlierShare = 1;

    /// <param name="typicalCatch">In numbers, for a first guess at the level of recruitment.</param>
    public Recruiting(Stock stock, ModelPoint at, double typicalCatch)
    {
        (stated, this.stock, this.at, component) = (at.Model.Specification.Recruitment, stock, at, Named("recruitment", at));
        spawnersPerFish =
            [.. stock.Sexes.Select(sex => sex.Biology.Spawning * (at with { Sex = sex.Biology.Sex }).Checked("fecundity", stated.Fecundity, null, 0))];
        unfished = [.. stock.Sexes.Select(sex => PerRecruit(sex.Biology.Mortality.In(FirstYear)))];
        guess = typicalCatch > 0 ? 40 * typicalCatch / unfished.Sum(ages => Vectors.Sum(ages.Values)) : 1000;
        Capacity = stated.Form == RecruitmentForm.DensityDependent
            ? at.Checked("capacity", stated.Capacity, Quantity.Positive(5 * guess, by: ParameterKey.Stock), double.Epsilon)
            : null;
        at.Model.Audit.AtMost("The SD of log recruitment", stated.Sd.Value ?? 0, Implausible.HighestSpread);
        if (stated.Recruits is not null)
        {
            free = at.Get("recruits", stated.Recruits, Quantity.Positive(guess, by: [ParameterKey.Stock, ParameterKey.Year])).Over(at.Years);
        }
        else
        {
            Axis years = at.Years.Where(year => stated.Years?.Contains(year) ?? true);
            factors = Factors(component, years, at.Years, term => term.At(years));
        }
    }

    public Term? Capacity { get; }

    public int Lag => stated.Lag ?? at.Model.AgeRange.First;

    private bool HasCurve => stated.Form != RecruitmentForm.Mean || stated.Formula is not null;

    private double FirstYear => at.Years.Values[0];

    private double SpawningTime => Lag == 0 ? 0 : stated.SpawningTime ?? at.Model.Specification.SpawningTime;

    private Term Sd => field ??= at.Checked("recruitment_sd", stated.Sd, Quantity.Positive(0.6, 0.1, 5), 0);

    private Term Correction => stated.BiasCorrection ? 0.5 * Sd * Sd : 0;

    private Term Mean => field ??= Capacity is null
        ? at.Get("recruitment_mean", stated.Mean, Quantity.Positive(guess, by: ParameterKey.Stock))
        : Capacity.In(FirstYear) / stock.Abundance(unfished);

    private Term Level => field ??= Mean * factors;

    private Term SpawnersPerRecruit => field ??= Spawners(unfished, [.. stock.Sexes.Select(sex => sex.Biology.Mortality.In(FirstYear))]);

    private bool IsRicker => stated.Form == RecruitmentForm.Ricker;

    /// <summary>Each sex's numbers at the start of the first year.</summary>
    public Term[] FirstNumbers(Func<int, Term> selectivity)
    {
        FirstYear first = at.Model.Specification.FirstYear;
        AgeRange all = at.Model.AgeRange, ages = first.Ages ?? new(all.First + 1, first.Form == FirstYearForm.Free ? all.Last : all.Last - 1);
        Axis older = at.Ages.Where(age => age > all.First && ages.Contains((int)age));
        Term isFirstAge = Term.Equal(at["age"], all.First);
        Term Youngest() => isFirstAge * Recruits(0, []) / stock.Sexes.Count;
        if (first.Form == FirstYearForm.Free)
        {
            Term recruits = Youngest();
            Term numbers = (at with { Ages = older })
                .Get("first_numbers", first.Numbers, Quantity.Positive(guess / 3, by: [ParameterKey.Stock, ParameterKey.Age])).In(FirstYear).Over(older);
            return [.. stock.Sexes.Select(_ => recruits + (numbers.At(at.Ages) / stock.Sexes.Count))];
        }

        Term fishing = at.Checked("first_year_f", first.FishingMortality, Quantity.Positive(0.1, 1e-6, 5, ParameterKey.Stock), 0).In(FirstYear);
        Term[] perRecruit = unfished;
        if (!fishing.Is(0))
        {
            Term[] mortality = [.. stock.Sexes.Select((sex, index) => sex.Biology.Mortality.In(FirstYear) + (fishing * selectivity(index)))];
            perRecruit = [.. mortality.Select(PerRecruit)];
            earlierShare = EquilibriumShare(perRecruit, mortality);
        }

        Term youngest = Youngest(), level = Mean.In(FirstYear) * earlierShare * (1 - isFirstAge);
        level *= first.Form == FirstYearForm.Equilibrium ? 1 : Factors(Named("first_year", at), older, at.Ages, term => term.In(FirstYear));
        return [.. perRecruit.Select(numbers => youngest + (level * numbers))];
    }

    /// <summary>Of both sexes together.</summary>
    /// <param name="survivors">Each sex's older fish in that year, which are the spawners where there is no lag.</param>
    public Term Recruits(int index, Term[] survivors)
    {
        double year = at.Years.Values[index];
        if (free is not null || !HasCurve || index < Math.Max(1, Lag))
        {
            return free?.In(year) ?? Level.In(year) * earlierShare;
        }

        Term[] parents = Lag == 0 ? survivors : [.. stock.Sexes.Select(sex => sex.NumbersAt(SpawningTime, index - Lag))];
        Term spawners = Term.Total(parents.Select((numbers, sex) => (numbers * spawnersPerFish[sex].In(year - Lag)).Sum()));
        return Expected(spawners, () => stock.Abundance(parents), at with { Years = at.Years with { Values = [year] } }).In(year) * factors.In(year);
    }

    /// <summary>Holds recruits that are estimated freely to their curve, in the years whose spawners the model knows.</summary>
    public void Penalise()
    {
        Axis years = at.Years.Where(year => (!HasCurve || year >= FirstYear + Lag) && (stated.Years?.Contains(year) ?? true));
        if (free is null || years.Count == 0 || Sd.Is(0))
        {
            return;
        }

        Term Lagged(Term series) => series.Take(years, index => at.Years.IndexOf(years.Values[index] - Lag));
        Term[] parents = [.. stock.Sexes.Select(sex => sex.NumbersAt(SpawningTime))];
        Term expected = HasCurve
            ? Expected(Lagged(Term.Total(parents.Select((numbers, sex) => (numbers * spawnersPerFish[sex]).Sum(Dimension.Age)))),
                () => Lagged(stock.Abundance(parents)), at with { Years = years })
            : Mean.At(years);
        at.Model.Likelihood.AddNormal(component, Term.Log(free.At(years) / expected) + Correction.At(years), Sd.At(years));
    }

    private static string Named(string name, ModelPoint at) => at.Stock is null ? name : $"{name}_{at.Stock}";

    // Lognormal over part of an axis, and 1 elsewhere.
    private Term Factors(string name, Axis part, Axis whole, Func<Term, Term> inPart) =>
        Term.Exp((at.Model.Parameters.Deviations($"{name}_deviation", part, inPart(Sd), at, component) - inPart(Correction)).At(whole));

    private Term Expected(Term spawners, Func<Term> abundance, ModelPoint during)
    {
        if (stated.Formula is not null)
        {
            return (during with { Offers = name => name == "spawners" ? spawners : name == "abundance" ? abundance() : null })
                .Get("expected_recruits", stated.Formula).Over(during.Years);
        }

        if (Capacity is not null)
        {
            return spawners / SpawnersPerRecruit * Term.Exp(Resilience(during) * (1 - (abundance() / Capacity.At(during.Years))));
        }

        if ((stated.Alpha ?? stated.Beta) is not null)
        {
            double perRecruit = SpawnersPerRecruit.Values[0];
            Term alpha = during.Checked("recruitment_alpha", stated.Alpha, Quantity.Positive(4 / perRecruit, by: ParameterKey.Stock), double.Epsilon);
            Term beta = during.Checked("recruitment_beta", stated.Beta, Quantity.Positive(2 / (guess * perRecruit), by: ParameterKey.Stock), 0);
            return alpha * spawners * (IsRicker ? Term.Exp(-beta * spawners) : 1 / (1 + (beta * spawners)));
        }

        Term steepness = Steepness(during), mean = Mean.At(during.Years), depletion = spawners / (mean * SpawnersPerRecruit);
        return mean * depletion * (IsRicker
            ? Term.Exp(1.25 * Term.Log(5 * steepness) * (1 - depletion))
            : 4 * steepness / (1 - steepness + (depletion * ((5 * steepness) - 1))));
    }

    // The share of unfished recruitment that a fifth of the unfished spawners give.
    private Term Steepness(ModelPoint during) => during.Checked(
        "steepness", stated.Steepness, new Quantity { Value = Recruitment.UsualSteepness, Min = 0.201, Max = IsRicker ? 10 : 0.999 },
        0.2, IsRicker ? double.MaxValue : 1);

    private Term Resilience(ModelPoint during) => during.Checked("resilience", stated.Resilience, Quantity.Positive(1, 0.01, 10), 0);

    // Where the curve meets the replacement line of the earlier F. In the other forms, 'mean' is itself the earlier level.
    private Term EquilibriumShare(Term[] perRecruit, Term[] mortality)
    {
        if (!HasCurve || (stated.Formula ?? stated.Alpha ?? stated.Beta) is not null)
        {
            return 1;
        }

        Term ratio = Spawners(perRecruit, mortality) / SpawnersPerRecruit;
        if (Capacity is not null)
        {
            return Unary<NotNegative>.Of((1 + (Term.Log(ratio) / Resilience(at).In(FirstYear))) * stock.Abundance(unfished) / stock.Abundance(perRecruit));
        }

        Term steepness = Steepness(at).In(FirstYear);
        Term depletion = IsRicker
            ? 1 + (Term.Log(ratio) / (1.25 * Term.Log(5 * steepness)))
            : ((4 * steepness * ratio) - 1 + steepness) / ((5 * steepness) - 1);
        return Unary<NotNegative>.Of(depletion / ratio);
    }

    private Term Spawners(Term[] numbers, Term[] mortality) =>
        Term.Total(numbers.Select((own, sex) => (own * Term.Exp(-SpawningTime * mortality[sex]) * spawnersPerFish[sex].In(FirstYear)).Sum()));

    // One sex's equilibrium numbers from one recruit of either sex.
    private Term PerRecruit(Term mortality) =>
        Term.Exp(mortality - mortality.Cumulative()) / (1 - (Term.Equal(at["age"], at.Ages.Values[^1]) * Term.Exp(-mortality))) / stock.Sexes.Count;
}
