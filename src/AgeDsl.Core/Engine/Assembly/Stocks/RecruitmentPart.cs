namespace AgeDsl.Core.Assembly;

/// <summary>A stock's recruits in each year: their level, their deviations and their penalty.</summary>
/// <param name="spawnersPerFish">Of each sex.</param>
/// <param name="guess">Roughly the mean recruits, from which a search starts.</param>
internal sealed class RecruitmentPart(ModelPoint at, Term[] spawnersPerFish, PerRecruit unfished, double guess, Term? capacity)
{
    // A typical catch is first taken for this share of the unfished numbers.
    private const double GuessedHarvestRate = 1.0 / 40;
    private const double GuessWithoutCatch = 1000;

    private readonly Dictionary<double, Term> arrived = [];

    // Each year's recruits where they are parameters themselves, and otherwise their factors about the expected ones.
    private Term? freeRecruits;
    private Term factors = 1;
    private Term? deviations;
    private RecruitmentEras? eras;

    // Recruitment before the model's own spawners count, as a share of the unfished level.
    private Term earlierShare = 1;

    public Term? Capacity => capacity;

    public PerRecruit Unfished => unfished;

    public double Guess => guess;

    public Term EarlierRecruits => Mean.In(FirstYear) * earlierShare;

    /// <summary>Unfished, or for a curve by alpha and beta the level before the first year.</summary>
    public Term Mean => field ??= capacity is null
        ? at.Get(ParameterId.OfModel("recruitment_mean"), Stated.Mean, Quantity.Positive(guess, by: ParameterKey.Stock))
        : capacity.In(FirstYear) / at.Model.Abundance(unfished.Numbers);

    public Term UnfishedSpawnersPerRecruit => field ??= SpawnersPerRecruit(unfished);

    /// <summary>By year, in the log.</summary>
    public Term Deviations => deviations?.At(at.Years) ?? throw new UnusableInputException("Recruits that are estimated freely have no deviations to observe.");

    private Recruitment Stated => at.Model.Specification.Recruitment;

    private StockRecruitRelation Relation => field ??= new StockRecruitRelation(this, at);

    private double FirstYear => at.Years.First;

    public int Lag => Stated.Lag ?? at.Model.AgeRange.First;

    private double SpawningTime => Lag == 0 ? 0 : Stated.SpawningTime ?? at.Model.Specification.SpawningTime;

    public Term Sd => field ??= at.Require(ParameterId.OfModel("recruitment_sd"), Domain.NotNegative, Stated.Sd, Quantity.Positive(0.6, LeastSd, 5));

    /// <summary>Half the variance, so that the mean of the factors is 1 and not their median.</summary>
    public Term BiasCorrection => Stated.BiasCorrection ? 0.5 * Sd * Sd : 0;

    // A penalised SD would otherwise fall to 0 with its deviations.
    private double LeastSd => Stated.Random || at.Model.Specification.HasStates ? Likelihood.LeastRandomSd : 0.1;

    private Term AboutMean => field ??= Mean * factors;

    /// <param name="typicalCatch">In numbers.</param>
    public static RecruitmentPart Of(Biology[] biology, ModelPoint at, double typicalCatch)
    {
        Recruitment stated = at.Model.Specification.Recruitment;
        Term Fecundity(Biology sex) => (at with { Sex = sex.Sex }).Require(ParameterId.OfModel("fecundity"), Domain.NotNegative, stated.Fecundity);

        Term[] spawnersPerFish = [.. biology.Select(sex => sex.Spawning * Fecundity(sex))];
        Rates[] rates = [.. biology.Select(sex => Rates.Of(sex.Mortality.In(at.Years.First)))];
        var unfished = PerRecruit.Under(rates, biology.Select(sex => sex.PerRecruit.In(at.Years.First)), at.Ages);
        double fishPerRecruit = unfished.Numbers.Sum(numbers => at.Model.ValuesOf(numbers).Sum());
        double guess = typicalCatch > 0 ? typicalCatch / GuessedHarvestRate / fishPerRecruit : GuessWithoutCatch;
        Term? capacity = stated.Form == RecruitmentForm.DensityDependent
            ? at.Require(ParameterId.OfModel("capacity"), Domain.AboveZero, stated.Capacity, Quantity.Positive(5 * guess, by: ParameterKey.Stock))
            : null;

        at.Model.Audit.AtMost("The SD of log recruitment", new LabelledArray([], [stated.Sd.Value ?? 0]), Implausible.HighestSpread);
        var part = new RecruitmentPart(at, spawnersPerFish, unfished, guess, capacity);
        if (!at.Model.Specification.HasStates)
        {
            part.AddYearlyParameters();
        }

        return part;
    }

    public Term SpawnersPerRecruit(PerRecruit stock) => SpawnersAmong(stock.NumbersAt(SpawningTime), FirstYear);

    public void SetEarlierLevel(PerRecruit fished) => earlierShare = Relation.EquilibriumShare(fished);

    /// <summary>By age, how the year classes before the first year differed from their mean.</summary>
    /// <param name="ages">Those that have a deviation, unless eras say so. Null for none.</param>
    public Term FirstYearFactors(Axis? ages)
    {
        if (eras is null)
        {
            return ages is null ? 1 : Factors(DeviationsOf("first_year", ages, Sd.In(FirstYear)), BiasCorrection.In(FirstYear)).At(at.Ages, fill: 1);
        }

        int count = at.Ages.Count;
        var born = Axis.Of(Dimension.Year, Enumerable.Range((int)FirstYear - count + 1, count));
        return eras.Factors(born).Picked([at.Ages], age => count - 1 - age);
    }

    /// <summary>Makes the mean a parameter now, since a shard holds parameters in the order in which they were made.</summary>
    public void Declare() => _ = freeRecruits ?? Mean;

    /// <param name="older">The other fish of each sex in the first year.</param>
    public Term FirstRecruits(Term[] older)
    {
        bool isOnCurve = freeRecruits is null && Stated.HasCurve && Lag == 0 && at.Model.Habits.HasFirstRecruitsOnCurve;
        return Arrive(FirstYear, () => isOnCurve ? FromCurve(older, FirstYear) : UsualRecruitsAfter([]));
    }

    /// <summary>The factor by which the expected recruits are shifted.</summary>
    public Term ShiftIn(Axis years) => Stated.Shift is null
        ? 1
        : Term.Exp((at with { Years = years }).Get(ParameterId.OfModel("recruitment_shift"), Stated.Shift, new Quantity { Start = 0 }));

    /// <summary>What is left of the last deviation in the years of a forecast, as a factor.</summary>
    public Term CarriedInto(Axis later) => eras is not null && at.Model.Habits.CarriesLastDeviation ? eras.CarriedInto(later) : 1;

    /// <summary>Null where recruits do not depend on their parents.</summary>
    /// <param name="copy">Takes its steepness into another graph.</param>
    public ISteepnessCurve? LastCurve(Func<Term, Term> copy) => Relation.LastCurve(copy);

    /// <summary>The recruits of both sexes in the year after these.</summary>
    /// <param name="past">For each year so far, each sex.</param>
    public Term RecruitsAfter(IReadOnlyList<Step[]> past) => Arrive(at.Years.Values[past.Count], () => UsualRecruitsAfter(past));

    /// <summary>Holds eras, and recruits that are estimated freely, to the curve. Other deviations bring their own penalty.</summary>
    public void Penalise(IReadOnlyList<SexHistory> sexes)
    {
        eras?.Penalise(at.OfStock("recruitment").Label);

        Axis years = YearsWithDeviations().Where(year => !Stated.HasCurve || year >= FirstYear + Lag);
        if (freeRecruits is null || years.Count == 0 || Sd.Is(0))
        {
            return;
        }

        Term logExpected = Term.Log(ExpectedAmong(sexes, years)) - BiasCorrection.At(years);
        at.Model.Likelihood.AddPenalty(at.OfStock("recruitment").Label, Term.Log(freeRecruits.At(years)) - logExpected, Sd.At(years), Stated.Random);
        at.Model.Quantities.Innovations.Add(new Innovation(freeRecruits, logExpected.Over(years), Sd.At(years)) { IsOfLog = true });
    }

    /// <summary>By year. Where the parents lived before the model, those of its first year stand for them.</summary>
    public Term ExpectedAmong(IReadOnlyList<SexHistory> sexes, Axis years) =>
        (Stated.HasCurve ? Relation.Expected(ParentsOf(sexes, years), years) : Mean.At(years)) * ShiftIn(years);

    /// <summary>The recruits that a settled stock gives. Null where they do not depend on their parents.</summary>
    /// <param name="recruits">From which that stock has grown.</param>
    /// <param name="spared">By age, the share that the fishing before spawning leaves.</param>
    public Term? OffspringOf(PerRecruit stock, Term recruits, Term spared, double year)
    {
        Term[] numbers = [.. stock.NumbersAt(SpawningTime).Select(own => recruits * own * spared)];
        var parents = new Parents(SpawnersAmong(numbers, year), at.Model.Abundance(numbers));
        return Stated.HasCurve ? Relation.Expected(parents, at.Years.Only(year)).In(year) : null;
    }

    private static Term Factors(Term deviations, Term biasCorrection) => Term.Exp(deviations - biasCorrection);

    private Term Arrive(double year, Func<Term> usual)
    {
        RecruitmentEra? era = eras?.EraIn(year);
        Term? level = era?.Recruits switch
        {
            ForecastRecruits.Unfished => Mean.In(year),
            ForecastRecruits.Mean => MeanBefore(era),
            _ => null,
        };
        arrived[year] = level is null ? usual() : level * eras!.Factors(at.Years.Only(year)).In(year);
        return arrived[year];
    }

    private Term MeanBefore(RecruitmentEra era)
    {
        if (era.RecruitYears is not { } years || years.First < FirstYear || years.Last >= era.Years.First)
        {
            throw new UnusableInputException($"The 'recruit_years' of the era {era.Years} must be years of the model before it.");
        }

        Term[] recruits = [.. at.Years.Values.Where(years.Contains).Select(year => arrived[year])];
        return Term.Total(recruits) / recruits.Length;
    }

    private Term UsualRecruitsAfter(IReadOnlyList<Step[]> past)
    {
        double year = at.Years.Values[past.Count];
        if (freeRecruits is not null)
        {
            return freeRecruits.In(year);
        }

        if (!Stated.HasCurve || past.Count < Math.Max(1, Lag))
        {
            return AboutMean.In(year) * earlierShare;
        }

        // With no lag, the spawners are this year's older fish.
        Term[] numbers = Lag == 0
            ? [.. past[^1].Select(step => step.NextNumbers(recruits: 0))]
            : [.. past[^Lag].Select(step => step.NumbersAt(SpawningTime))];
        return FromCurve(numbers, year);
    }

    private Term FromCurve(Term[] numbers, double year)
    {
        var parents = new Parents(SpawnersAmong(numbers, year - Lag) + at.Model.Habits.AddedToSpawners, at.Model.Abundance(numbers));
        return Relation.Expected(parents, at.Years.Only(year)).In(year) * factors.In(year);
    }

    private Axis YearsWithDeviations() => at.Years.Where(year => year > at.Model.Setting.Present || (Stated.Years?.Contains(year) ?? true));

    private void AddYearlyParameters()
    {
        if (Stated.Recruits is not null)
        {
            Quantity usual = Quantity.Positive(guess, by: [ParameterKey.Stock, ParameterKey.Year]) with { IsRandom = Stated.Random };
            freeRecruits = at.Get(ParameterId.OfModel("recruits"), Stated.Recruits, usual).Over(at.Years);
            return;
        }

        if (Stated.Eras.Count > 0)
        {
            if (Sd.Has(Dimension.Year))
            {
                throw new UnusableInputException("With 'eras', the SD of recruits cannot change over time.");
            }

            eras = new RecruitmentEras(Stated, Sd, at);
            deviations = eras.Deviations;
            factors = eras.Factors(at.Years) * ShiftIn(at.Years);
            return;
        }

        Axis years = YearsWithDeviations();
        deviations = DeviationsOf("recruitment", years, Sd.At(years));
        factors = Factors(deviations, BiasCorrection.At(years)).At(at.Years, fill: 1) * ShiftIn(at.Years);
    }

    private Term DeviationsOf(string key, Axis axis, Term sd) =>
        at.Model.Quantities.Deviations(at.OfStock(key).Part("deviation"), axis, sd, at, at.OfStock("recruitment").Label, new Quantity { IsRandom = Stated.Random });

    private Term SpawnersAmong(IEnumerable<Term> numbers, double year) =>
        Term.Total(numbers.Zip(spawnersPerFish, (own, perFish) => (own * perFish.In(year)).Sum()));

    private Parents ParentsOf(IReadOnlyList<SexHistory> sexes, Axis years)
    {
        Term Lagged(Term series) => series.Take(years, index => at.Years.PooledIndex(years.Values[index] - Lag));

        Term[] numbers = [.. sexes.Select(sex => sex.SpawningAt(SpawningTime))];
        Term spawners = Term.Total(numbers.Zip(spawnersPerFish, (own, perFish) => (own * perFish).Sum(Dimension.Age)));
        return new Parents(Lagged(spawners), Lagged(at.Model.Abundance(numbers)));
    }
}
