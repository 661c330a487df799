namespace AgeDsl.Core.Assembly;

/// <summary>Takes a stock through the model's years, one <see cref="Step"/> for each year and sex.</summary>
internal sealed class StockDynamics(Biology[] biology, FleetPart[] fleets, RecruitmentPart recruitment, ModelPoint at)
{
    // A plus group is spread over at least this many more ages, and no further than the oldest age of any model.
    private const int FewestOlderAges = 10;
    private const int OldestAge = 500;

    private readonly List<Step[]> years = [];

    // For each year and sex, the F by age of the fleets whose rates are solved within it.
    private readonly List<Term[]> solved = [];

    public SexHistory[] Project(FirstYearState first)
    {
        Term[] statedFishing = [.. biology.Select(StatedFishing)];
        Rates[] stated = [.. biology.Zip(statedFishing, (sex, fishing) => Rates.Of(sex.Mortality + fishing))];
        foreach (double year in at.Years.Values)
        {
            Term[] numbers = years.Count == 0 ? first.Numbers : NextNumbers(year);
            Step[] steps = [.. numbers.Zip(stated, (own, rates) => new Step(own, rates.In(year)))];
            steps = WithCatchAtStart(steps, year);
            years.Add(WithExactCatches(steps, year));
        }

        return [.. biology.Select((_, sex) => History(sex, statedFishing[sex], stated[sex], first.EarlierRates[sex]))];
    }

    // By year and age.
    private Term StatedFishing(Biology sex)
    {
        IEnumerable<FleetPart> counted = fleets.Where(fleet => fleet is { Timing: CatchTiming.Continuous, IsFromCatch: false } && fleet.Fishes(sex));
        return Term.Total(counted.Select(fleet => fleet.AtAge(sex).At(at.Years)));
    }

    private Term[] NextNumbers(double year)
    {
        Term recruits = recruitment.RecruitsAfter(years);
        return [.. years[^1].Zip(biology, (step, sex) => step.NextNumbers(recruits * sex.PerRecruit.In(year)))];
    }

    private Step[] WithCatchAtStart(Step[] steps, double year)
    {
        Term[] numbers = [.. steps.Select(step => step.Numbers)];
        Term[] taken = [.. steps.Select(_ => (Term)0)];
        foreach (FleetPart fleet in fleets.Where(fleet => fleet.Timing == CatchTiming.StartOfYear && fleet.Years.Contains(year)))
        {
            if (fleet.IsFromCatch)
            {
                bool isImposed = at.Model.Future.Imposes(year);
                fleet.SetRate(year, isImposed ? at.Model.Future.RateIn(year, fleet) : CatchEquation.ShareTaken(fleet.OrderIn(year, biology), numbers));
            }

            foreach (Exposure exposure in fleet.ExposuresIn(year, biology))
            {
                taken[exposure.Sex] += fleet.RateIn(year) * exposure.Killed;
            }
        }

        return [.. steps.Zip(taken, (step, share) => step with { Rates = step.Rates.WithCatchAtStart(share) })];
    }

    private Step[] WithExactCatches(Step[] steps, double year)
    {
        FleetPart[] driven = [.. fleets.Where(fleet => fleet is { IsFromCatch: true, Timing: not CatchTiming.StartOfYear } && fleet.Years.Contains(year))];
        if (driven.Length == 0)
        {
            solved.Add([.. steps.Select(_ => (Term)0)]);
            return steps;
        }

        SolvedCatches catches = at.Model.Future.Imposes(year) ? Imposed(driven, year) : Solved(driven, steps, year);
        foreach ((FleetPart fleet, Term rate) in driven.Zip(catches.Rates))
        {
            fleet.SetRate(year, rate);
        }

        solved.Add(catches.Fishing);
        return [.. steps.Zip(catches.Fishing, (step, fishing) => step with { Rates = step.Rates.WithMoreFishing(fishing) })];
    }

    private SolvedCatches Solved(FleetPart[] driven, Step[] steps, double year)
    {
        CatchOrder[] orders = [.. driven.Select(fleet => fleet.OrderIn(year, biology))];
        return IsMidYear()
            ? MidYearCatch.Solve(new FleetTable(orders, steps), at.Model.Habits.Limited)
            : at.Model.Habits.Solve(orders, steps, [.. biology.Select(sex => sex.Mortality.In(year))]);
    }

    private SolvedCatches Imposed(FleetPart[] driven, double year)
    {
        Term[] rates = [.. driven.Select(fleet => at.Model.Future.RateIn(year, fleet))];
        Term[] killed = [.. biology.Select(_ => (Term)0)];
        foreach ((FleetPart fleet, Term rate) in driven.Zip(rates))
        {
            Array.ForEach(fleet.ExposuresIn(year, biology), exposure => killed[exposure.Sex] += rate * exposure.Killed);
        }

        return new SolvedCatches(rates, IsMidYear() ? [.. killed.Select(MidYearCatch.EquivalentFishing)] : killed);
    }

    private bool IsMidYear()
    {
        int count = fleets.Count(fleet => fleet.Timing == CatchTiming.MidYear);
        return count == 0 || count == fleets.Length
            ? count > 0
            : throw new UnusableInputException("If one fleet of a stock fishes in the middle of the year, all must.");
    }

    private SexHistory History(int index, Term statedFishing, Rates stated, Rates earlier)
    {
        Biology sex = biology[index];
        Step[] steps = [.. years.Select(year => year[index])];
        Term escapement = steps.All(step => step.Rates.Escapement.Is(1))
            ? 1
            : Reshaping.Stack(at.Years, [.. steps.Select(step => step.Rates.Escapement.Over(at.Ages))]);
        Term solvedFishing = solved.TrueForAll(year => year[index].Is(0))
            ? 0
            : Reshaping.Stack(at.Years, [.. solved.Select(year => year[index].Over(at.Ages))]);
        Rates rates = stated.WithMoreFishing(solvedFishing) with { Escapement = escapement };
        var allYears = new Step(Reshaping.Stack(at.Years, [.. steps.Select(step => step.Numbers)]), rates);

        Term fishing = (statedFishing + solvedFishing + Baranov.EquivalentFishing(escapement)).Over(at.Years, at.Ages);
        Term? plusGroup = OlderAges() is { } older ? PlusGroup.AgeShares(allYears, earlier, older) : null;
        return new SexHistory(sex, allYears, fishing, [.. fleets.Where(fleet => fleet.Fishes(sex))], plusGroup);
    }

    private Axis? OlderAges()
    {
        if (at.Model.Specification.PlusGroup is not { Form: PlusGroupForm.Spread } stated)
        {
            return null;
        }

        int plusAge = at.Model.AgeRange.Last;
        double mortality = biology.Min(sex => at.Model.ValuesOf(sex.Mortality.AtAge(plusAge)).Min());
        double usual = Math.Max(plusAge + FewestOlderAges, Math.Min(OldestAge, Math.Round(PlusGroup.Longevity(mortality))));
        int oldest = stated.OldestAge ?? (int)usual;
        return oldest > plusAge ? Axis.Of(Dimension.Age, new AgeRange(plusAge, oldest).ToArray()) : null;
    }
}
