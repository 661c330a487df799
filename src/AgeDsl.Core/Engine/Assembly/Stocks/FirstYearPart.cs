namespace AgeDsl.Core.Assembly;

/// <param name="Numbers">Of each sex, at the start of the first year.</param>
/// <param name="EarlierRates">Those under which each sex lived before it.</param>
/// <param name="Costs">What the years before it add to the objective, by component.</param>
internal sealed record FirstYearState(Term[] Numbers, Rates[] EarlierRates, IReadOnlyDictionary<string, Term> Costs)
{
    public void Penalise(Likelihood likelihood)
    {
        foreach ((string component, Term cost) in Costs)
        {
            likelihood.Add(component, cost);
        }
    }
}

/// <summary>The numbers with which a stock starts.</summary>
internal sealed class FirstYearPart(Biology[] biology, FleetPart[] fleets, RecruitmentPart recruitment, ModelPoint at)
{
    private readonly OrderedDictionary<string, Term> costs = [];

    private FirstYear Stated => at.Model.Specification.FirstYear;

    private double Year => at.Years.First;

    private Term IsFirstAge => at.Model.Folded(Term.Equal(at.Age, at.Ages.First));

    private Term[] PerRecruit => field ??= [.. biology.Select(sex => sex.PerRecruit.In(Year))];

    // The fleets that state an F of their own for the years before.
    private (Fleet Fleet, ModelPoint At)[] Earlier => field ??= [.. at.Own(at.Model.Specification.Fleets).Where(own => own.Gear.Earlier is not null)];

    // Those with a deviation or a free number.
    private Axis OlderAges
    {
        get
        {
            AgeRange all = at.Model.AgeRange;
            AgeRange ages = Stated.Ages ?? all with { Last = Stated.Form == FirstYearForm.Free ? all.Last : all.Last - 1 };
            return at.Ages.Where(age => age > all.First && ages.Contains((int)age));
        }
    }

    public FirstYearState Build() => Stated.Form == FirstYearForm.Free ? Free() : FromEquilibrium();

    private FirstYearState WithYoungest(Term[] older, Rates[] earlierRates)
    {
        Term youngest = IsFirstAge * recruitment.FirstRecruits(older);
        return new FirstYearState([.. older.Zip(PerRecruit, (own, share) => own + (youngest * share))], earlierRates, costs);
    }

    private FirstYearState Free()
    {
        recruitment.Declare();
        Quantity usual = Quantity.Positive(recruitment.Guess / 3, by: [ParameterKey.Stock, ParameterKey.Age]);
        Term older = (at with { Ages = OlderAges }).Get(ParameterId.OfModel("first_numbers"), Stated.Numbers, usual);
        Term ofEachSex = older.In(Year).Over(OlderAges).At(at.Ages) / biology.Length;
        return WithYoungest([.. biology.Select(_ => ofEachSex)], recruitment.Unfished.Rates);
    }

    private FirstYearState FromEquilibrium()
    {
        Harvest? harvest = Earlier.Length > 0 ? HarvestOfFleets() : null;
        PerRecruit earlier = recruitment.Unfished;
        if ((harvest?.Rates ?? RatesUnderOneF()) is { } rates)
        {
            earlier = Assembly.PerRecruit.Under(rates, PerRecruit, at.Ages);
            if (Stated.OnCurve)
            {
                recruitment.SetEarlierLevel(earlier);
            }
        }

        recruitment.Declare();
        Term recruits = recruitment.EarlierRecruits * Shift();
        if (harvest is not null)
        {
            ObserveCatches(harvest, [.. earlier.Numbers.Select(perRecruit => recruits * perRecruit)]);
        }

        Term level = recruits * (1 - IsFirstAge) * recruitment.FirstYearFactors(Stated.Form == FirstYearForm.Deviations ? OlderAges : null);
        return WithYoungest([.. earlier.Numbers.Select(perRecruit => level * perRecruit)], earlier.Rates);
    }

    // The shift stands for the mean of as many year classes as the stock's mean age, 1 / M - 1 / 2.
    private Term Shift()
    {
        if (Stated.Shift is null)
        {
            return 1;
        }

        Term shift = (at with { Years = at.Years.Only(Year) }).Get(ParameterId.OfModel("first_year_shift"), Stated.Shift, new Quantity { Start = 0 }).In(Year);
        Term meanAge = (1 / biology[0].Mortality.In(Year).AtAge(Math.Max(at.Ages.First, Math.Floor(at.Ages.Last / 2)))) - 0.5;
        if (Stated.ShiftEmphasis > 0)
        {
            costs["first_year_shift"] = Stated.ShiftEmphasis * ResidualCost.Normal(shift, recruitment.Sd.In(Year) / meanAge);
        }

        return Term.Exp(shift);
    }

    private Harvest HarvestOfFleets()
    {
        Axis first = at.Years.Only(Year);
        FleetPattern PatternOf((Fleet Fleet, ModelPoint At) own) =>
            FleetPattern.Of(own.Fleet, [.. biology.Select(sex => GearSelection.Of(own.Fleet, sex, own.At))], first).With(term => term.In(Year));
        Term RateOf((Fleet Fleet, ModelPoint At) own) =>
            own.At.Require(own.At.OfGear("earlier_f"), Domain.NotNegative, own.Fleet.Earlier!.FishingMortality, Quantity.Positive(0.1, 1e-6, 5)).In(Year);
        return new Harvest([.. biology.Select(sex => sex.Mortality.In(Year))], [.. Earlier.Select(PatternOf)], [.. Earlier.Select(RateOf)]);
    }

    private void ObserveCatches(Harvest harvest, Term[] numbers)
    {
        foreach ((int index, (Fleet fleet, ModelPoint own)) in Earlier.Index())
        {
            if (fleet.Earlier is { Catch: { } observed } earlier)
            {
                Term predicted = harvest.Catch(index, CatchMeasure.LandedInUnits, numbers);
                Term cost = at.Model.Habits.CatchCost(observed, predicted, earlier.Sd) ?? ResidualCost.Normal(Term.Log(observed / predicted), earlier.Sd);
                costs[$"{own.Gear}_earlier_catch"] = earlier.Emphasis * cost;
            }
        }
    }

    private Rates[]? RatesUnderOneF()
    {
        Quantity usual = Quantity.Positive(0.1, 1e-6, 5, ParameterKey.Stock);
        Term fishing = at.Require(ParameterId.OfModel("first_year_f"), Domain.NotNegative, Stated.FishingMortality, usual).In(Year);
        return fishing.Is(0) ? null : [.. biology.Zip(recruitment.Unfished.Rates, (sex, rates) => rates.WithMoreFishing(fishing * EarlierSelectivity(sex)))];
    }

    // The named fleets' selectivity, or else that of the fleets that fish first, weighted by their F in that year.
    private Term EarlierSelectivity(Biology sex)
    {
        FleetPart[] chosen = [.. fleets.Where(fleet => fleet.Fishes(sex) && Stated.Fleet.Contains(fleet.Name))];
        if (chosen.Length == 0)
        {
            FleetPart[] all = [.. fleets.Where(fleet => fleet.Fishes(sex))];
            chosen = [.. all.Where(fleet => all.All(other => fleet.Years.First <= other.Years.First))];
        }

        // An F that follows from the catch is not known until the first numbers are.
        bool areWeighted = chosen.Length > 1 && chosen.All(fleet => fleet.HasOwnRate);
        Term WeightOf(FleetPart fleet) => areWeighted ? fleet.RateIn(fleet.Years.First) + 1e-100 : 1;
        Term Weighted(FleetPart fleet) => WeightOf(fleet) * fleet.SelectionOf(sex).Share(CatchPart.Dead, fleet.Years).In(fleet.Years.First);
        return chosen.Length == 0 ? 0 : Term.Total(chosen.Select(Weighted)) / Term.Total(chosen.Select(WeightOf));
    }
}
