namespace AgeDsl.Core.Assembly;

/// <summary>Takes a stock through the model's years, one <see cref="Step"/> for each year and sex.</summary>
internal sealed class StockDynamics(Biology[] biology, FleetPart[] fleets, RecruitmentPart recruitment, ModelPoint at)
{
    // A plus group is spread over at least this many more ages, and no further than the oldest age of any model.
    private const int FewestOlderAges = 10;
    private const int OldestAge = 500;

    private readonly List<Step[]> years = [];

    public SexHistory[] Project(FirstYearState first)
    {
        Term[] statedFishing = [.. biology.Select(sex => Fishing(sex, fleet => !fleet.IsFromCatch))];
        Rates[] stated = [.. biology.Zip(statedFishing, (sex, fishing) => Rates.Of(sex.Mortality + fishing))];
        foreach (double year in at.Years.Values)
        {
            Term[] numbers = years.Count == 0 ? first.Numbers : NextNumbers();
            Step[] steps = [.. numbers.Zip(stated, (own, rates) => new Step(own, rates.In(year)))];
            steps = WithCatchAtStart(steps, year);
            years.Add(WithExactCatches(steps, year));
        }

        return [.. biology.Select((_, sex) => History(sex, statedFishing[sex], stated[sex], first.EarlierRates[sex]))];
    }

    // The F of the fleets that fish all year, by year and age.
    private Term Fishing(Biology sex, Func<FleetPart, bool> counts)
    {
        IEnumerable<FleetPart> counted = fleets.Where(fleet => !fleet.IsAtStart && fleet.Fishes(sex) && counts(fleet));
        return Term.Total(counted.Select(fleet => fleet.AtAge(sex).At(at.Years)));
    }

    private Term[] NextNumbers()
    {
        Term recruits = recruitment.RecruitsAfter(years) / biology.Length;
        return [.. years[^1].Select(step => step.NextNumbers(recruits))];
    }

    private Step[] WithCatchAtStart(Step[] steps, double year)
    {
        Term[] numbers = [.. steps.Select(step => step.Numbers)];
        Term[] taken = [.. steps.Select(_ => (Term)0)];
        foreach (FleetPart fleet in fleets.Where(fleet => fleet.IsAtStart && fleet.Years.Contains(year)))
        {
            if (fleet.IsFromCatch)
            {
                fleet.SetRate(year, CatchEquation.ShareTaken(fleet.OrderIn(year, biology), numbers));
            }

            foreach (Exposure exposure in fleet.ExposuresIn(year, biology))
            {
                taken[exposure.Sex] += fleet.RateIn(year) * exposure.Selectivity;
            }
        }

        return [.. steps.Zip(taken, (step, share) => step with { Rates = step.Rates.WithCatchAtStart(share) })];
    }

    private Step[] WithExactCatches(Step[] steps, double year)
    {
        FleetPart[] driven = [.. fleets.Where(fleet => fleet is { IsFromCatch: true, IsAtStart: false } && fleet.Years.Contains(year))];
        if (driven.Length == 0)
        {
            return steps;
        }

        CatchOrder[] orders = [.. driven.Select(fleet => fleet.OrderIn(year, biology))];
        Term[] fishing = CatchEquation.FishingMortality(orders, steps);
        foreach ((FleetPart fleet, Term rate) in driven.Zip(fishing))
        {
            fleet.SetRate(year, rate);
        }

        return CatchEquation.Fished(orders, fishing, steps);
    }

    private SexHistory History(int index, Term statedFishing, Rates stated, Rates earlier)
    {
        Biology sex = biology[index];
        Step[] steps = [.. years.Select(year => year[index])];
        Term escapement = steps.All(step => step.Rates.Escapement.Is(1))
            ? 1
            : Reshaping.Stack(at.Years, [.. steps.Select(step => step.Rates.Escapement.Over(at.Ages))]);
        Term solvedFishing = Fishing(sex, fleet => fleet.IsFromCatch);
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
