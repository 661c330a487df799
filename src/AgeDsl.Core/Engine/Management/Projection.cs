namespace AgeDsl.Core.Management;

/// <summary>One sex at the end of the assessment, by age. The future keeps these.</summary>
/// <param name="Year">The last year.</param>
/// <param name="FishingPattern">F in the last year in which there was any.</param>
/// <param name="PerRecruit">Its fish for each recruit of the stock.</param>
internal sealed record LastYear(Step Year, Term NaturalMortality, Term FishingPattern, Term CatchWeight, Term Spawning, Term PerRecruit)
{
    public Term Weight { get; init; } = 1;

    public Term FishingBeforeSpawning { get; init; } = 0;

    public Term[] Terms => [Year.Numbers, Year.Surviving, NaturalMortality, FishingPattern, CatchWeight, Spawning, PerRecruit];

    public Rates RatesAt(Term multiplier) => Rates.Of(NaturalMortality + (multiplier * FishingPattern));

    public Term SparedAt(Term multiplier) => FishingBeforeSpawning.Is(0) ? 1 : Term.Exp(-multiplier * FishingPattern * FishingBeforeSpawning);

    public Term CatchOf(Term numbers, Term multiplier) =>
        (Baranov.Catch(multiplier * FishingPattern, new Step(numbers, RatesAt(multiplier))) * CatchWeight).Sum();
}

/// <summary>One year of a projection.</summary>
/// <param name="Multiplier">Of the last pattern of F.</param>
internal sealed record ProjectedYear(Cells Multiplier, Watched Spawners, Watched Catch);

/// <summary>A stock's future under multiples of its last pattern of F, with mean recruits.</summary>
internal sealed class Projection(IReadOnlyList<LastYear> sexes, Axis ages, Term meanRecruits, double spawningTime)
{
    /// <summary>Under which the stock settles.</summary>
    public Term Multiplier { get; } = Term.Data([]);

    /// <summary>For each future year so far, what is added to the log of its recruits.</summary>
    public List<Cells> Shifts { get; } = [];

    public IReadOnlyList<LastYear> Sexes => sexes;

    public Term MeanRecruits => meanRecruits;

    public PerRecruit Settled => field ??= PerRecruit.Under([.. sexes.Select(sex => sex.RatesAt(Multiplier))], sexes.Select(sex => sex.PerRecruit), ages);

    public Term SpawningPerRecruit => field ??= Spawners(Settled.Numbers, Multiplier);

    public Term YieldPerRecruit => Catch(Settled.Numbers, Multiplier);

    public Term BiomassPerRecruit => Term.Total(sexes.Zip(Settled.Numbers, (sex, numbers) => (numbers * sex.Weight).Sum()));

    /// <summary>From the year of the advice on, without end. The years before it are fished as the last was.</summary>
    public IEnumerable<ProjectedYear> Years(int yearsAhead, Evaluator evaluator)
    {
        Step[] steps = [.. sexes.Select(sex => sex.Year)];
        Term[] Next()
        {
            Term shift = Term.Data([]);
            Shifts.Add(evaluator.CellsOf(shift));
            Term recruits = meanRecruits * Term.Exp(shift);
            return [.. steps.Zip(sexes, (step, sex) => step.NextNumbers(recruits * sex.PerRecruit))];
        }

        for (int passed = 1; passed < yearsAhead; passed++)
        {
            steps = [.. steps.Zip(Next(), (step, numbers) => step with { Numbers = numbers })];
        }

        while (true)
        {
            Term multiplier = Term.Data([]);
            Term[] numbers = Next();
            Watched spawners = evaluator.Watch(Spawners(numbers, multiplier));
            yield return new ProjectedYear(evaluator.CellsOf(multiplier), spawners, evaluator.Watch(Catch(numbers, multiplier)));
            steps = [.. sexes.Zip(numbers, (sex, own) => new Step(own, sex.RatesAt(multiplier)))];
        }
    }

    private Term Spawners(Term[] numbers, Term multiplier)
    {
        Term OfSex(LastYear sex, Term own) =>
            (new Step(own, sex.RatesAt(multiplier)).NumbersAt(spawningTime) * sex.SparedAt(multiplier) * sex.Spawning).Sum();

        return Term.Total(sexes.Zip(numbers, OfSex));
    }

    private Term Catch(Term[] numbers, Term multiplier) => Term.Total(sexes.Zip(numbers, (sex, own) => sex.CatchOf(own, multiplier)));
}
