namespace AgeDsl.Core.Assembly;

/// <summary>A stock's recruits in each year: their level, their deviations and their penalty.</summary>
/// <param name="spawnersPerFish">Of each sex.</param>
/// <param name="guess">Roughly the mean recruits, from which a search starts.</param>
internal sealed class RecruitmentPart(ModelPoint at, Term[] spawnersPerFish, PerRecruit unfished, double guess, Term? capacity)
{
    // A typical catch is first taken for this share of the unfished numbers.
    private const double GuessedHarvestRate = 1.0 / 40;
    private const double GuessWithoutCatch = 1000;

    // Each year's recruits where they are parameters themselves, and otherwise their factors about the expected ones.
    private Term? freeRecruits;
    private Term factors = 1;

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

    private Recruitment Stated => at.Model.Specification.Recruitment;

    private StockRecruitRelation Relation => field ??= new StockRecruitRelation(this, at);

    private double FirstYear => at.Years.First;

    private int Lag => Stated.Lag ?? at.Model.AgeRange.First;

    private double SpawningTime => Lag == 0 ? 0 : Stated.SpawningTime ?? at.Model.Specification.SpawningTime;

    private Term Sd => field ??= at.Require(ParameterId.OfModel("recruitment_sd"), Domain.NotNegative, Stated.Sd, Quantity.Positive(0.6, 0.1, 5));

    // Half the variance, so that the mean of the factors is 1 and not their median.
    private Term BiasCorrection => Stated.BiasCorrection ? 0.5 * Sd * Sd : 0;

    private Term AboutMean => field ??= Mean * factors;

    /// <param name="typicalCatch">In numbers.</param>
    public static RecruitmentPart Of(Biology[] biology, ModelPoint at, double typicalCatch)
    {
        Recruitment stated = at.Model.Specification.Recruitment;
        Term Fecundity(Biology sex) => (at with { Sex = sex.Sex }).Require(ParameterId.OfModel("fecundity"), Domain.NotNegative, stated.Fecundity);

        Term[] spawnersPerFish = [.. biology.Select(sex => sex.Spawning * Fecundity(sex))];
        var unfished = PerRecruit.Under([.. biology.Select(sex => Rates.Of(sex.Mortality.In(at.Years.First)))], at.Ages);
        double fishPerRecruit = unfished.Numbers.Sum(numbers => at.Model.ValuesOf(numbers).Sum());
        double guess = typicalCatch > 0 ? typicalCatch / GuessedHarvestRate / fishPerRecruit : GuessWithoutCatch;
        Term? capacity = stated.Form == RecruitmentForm.DensityDependent
            ? at.Require(ParameterId.OfModel("capacity"), Domain.AboveZero, stated.Capacity, Quantity.Positive(5 * guess, by: ParameterKey.Stock))
            : null;

        at.Model.Audit.AtMost("The SD of log recruitment", new LabelledArray([], [stated.Sd.Value ?? 0]), Implausible.HighestSpread);
        var part = new RecruitmentPart(at, spawnersPerFish, unfished, guess, capacity);
        part.AddYearlyParameters();
        return part;
    }

    public Term SpawnersPerRecruit(PerRecruit stock) => SpawnersAmong(stock.NumbersAt(SpawningTime), FirstYear);

    public void SetEarlierLevel(PerRecruit fished) => earlierShare = Relation.EquilibriumShare(fished);

    /// <summary>By age, how the year classes before the first year differed from their mean.</summary>
    public Term FirstYearFactors(Axis ages) => Factors("first_year", ages, term => term.In(FirstYear)).At(at.Ages, fill: 1);

    /// <summary>The recruits of both sexes in the year after these.</summary>
    /// <param name="past">For each year so far, each sex.</param>
    public Term RecruitsAfter(IReadOnlyList<Step[]> past)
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
        var parents = new Parents(SpawnersAmong(numbers, year - Lag), at.Model.Abundance(numbers));
        return Relation.Expected(parents, at.Years.Only(year)).In(year) * factors.In(year);
    }

    /// <summary>Holds recruits that are estimated freely to their curve, in the years whose spawners the model knows.</summary>
    public void Penalise(IReadOnlyList<SexHistory> sexes)
    {
        Axis years = YearsWithDeviations().Where(year => !Stated.HasCurve || year >= FirstYear + Lag);
        if (freeRecruits is null || years.Count == 0 || Sd.Is(0))
        {
            return;
        }

        Term expected = Stated.HasCurve ? Relation.Expected(ParentsOf(sexes, years), years) : Mean.At(years);
        Term deviations = Term.Log(freeRecruits.At(years) / expected) + BiasCorrection.At(years);
        at.Model.Likelihood.AddPenalty(OfStock("recruitment").Label, deviations, Sd.At(years));
    }

    private Axis YearsWithDeviations() => at.Years.Where(year => Stated.Years?.Contains(year) ?? true);

    private ParameterId OfStock(string key) => ParameterId.OfModel(key).In(new Stratum(Stock: at.Stock));

    private void AddYearlyParameters()
    {
        if (Stated.Recruits is not null)
        {
            Quantity usual = Quantity.Positive(guess, by: [ParameterKey.Stock, ParameterKey.Year]);
            freeRecruits = at.Get(ParameterId.OfModel("recruits"), Stated.Recruits, usual).Over(at.Years);
            return;
        }

        Axis years = YearsWithDeviations();
        factors = Factors("recruitment", years, term => term.At(years)).At(at.Years, fill: 1);
    }

    /// <param name="onAxis">Takes a term by year to the axis of the deviations.</param>
    private Term Factors(string key, Axis axis, Func<Term, Term> onAxis)
    {
        string component = OfStock("recruitment").Label;
        Term deviations = at.Model.Quantities.Deviations(OfStock(key).Part("deviation"), axis, onAxis(Sd), at, component);
        return Term.Exp(deviations - onAxis(BiasCorrection));
    }

    private Term SpawnersAmong(IEnumerable<Term> numbers, double year) =>
        Term.Total(numbers.Zip(spawnersPerFish, (own, perFish) => (own * perFish.In(year)).Sum()));

    private Parents ParentsOf(IReadOnlyList<SexHistory> sexes, Axis years)
    {
        Term Lagged(Term series) => series.Take(years, index => at.Years.IndexOf(years.Values[index] - Lag));

        Term[] numbers = [.. sexes.Select(sex => sex.AllYears.NumbersAt(SpawningTime))];
        Term spawners = Term.Total(numbers.Zip(spawnersPerFish, (own, perFish) => (own * perFish).Sum(Dimension.Age)));
        return new Parents(Lagged(spawners), Lagged(at.Model.Abundance(numbers)));
    }
}
