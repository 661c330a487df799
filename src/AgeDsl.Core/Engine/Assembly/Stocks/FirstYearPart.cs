namespace AgeDsl.Core.Assembly;

/// <param name="Numbers">Of each sex, at the start of the first year.</param>
/// <param name="EarlierRates">Those under which each sex lived before it.</param>
internal sealed record FirstYearState(Term[] Numbers, Rates[] EarlierRates);

/// <summary>The numbers with which a stock starts.</summary>
internal sealed class FirstYearPart(Biology[] biology, FleetPart[] fleets, RecruitmentPart recruitment, ModelPoint at)
{
    private FirstYear Stated => at.Model.Specification.FirstYear;

    private Term IsFirstAge => at.Model.Folded(Term.Equal(at.Age, at.Ages.First));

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

    private Term Youngest() => IsFirstAge * recruitment.RecruitsAfter([]) / biology.Length;

    private FirstYearState Free()
    {
        Term youngest = Youngest();
        Quantity usual = Quantity.Positive(recruitment.Guess / 3, by: [ParameterKey.Stock, ParameterKey.Age]);
        Term older = (at with { Ages = OlderAges }).Get(ParameterId.OfModel("first_numbers"), Stated.Numbers, usual);
        Term numbers = youngest + (older.In(at.Years.First).Over(OlderAges).At(at.Ages) / biology.Length);
        return new FirstYearState([.. biology.Select(_ => numbers)], recruitment.Unfished.Rates);
    }

    private FirstYearState FromEquilibrium()
    {
        Quantity usual = Quantity.Positive(0.1, 1e-6, 5, ParameterKey.Stock);
        Term fishing = at.Require(ParameterId.OfModel("first_year_f"), Domain.NotNegative, Stated.FishingMortality, usual).In(at.Years.First);
        PerRecruit earlier = recruitment.Unfished;
        if (!fishing.Is(0))
        {
            Rates[] rates = [.. biology.Zip(earlier.Rates, (sex, unfished) => unfished.WithMoreFishing(fishing * EarlierSelectivity(sex)))];
            earlier = PerRecruit.Under(rates, at.Ages);
            recruitment.SetEarlierLevel(earlier);
        }

        Term youngest = Youngest();
        Term level = recruitment.EarlierRecruits * (1 - IsFirstAge);
        if (Stated.Form == FirstYearForm.Deviations)
        {
            level *= recruitment.FirstYearFactors(OlderAges);
        }

        return new FirstYearState([.. earlier.Numbers.Select(perRecruit => youngest + (level * perRecruit))], earlier.Rates);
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
        Term Weighted(FleetPart fleet) => WeightOf(fleet) * fleet.SelectionOf(sex).AtAge.In(fleet.Years.First);

        return chosen.Length == 0 ? 0 : Term.Total(chosen.Select(Weighted)) / Term.Total(chosen.Select(WeightOf));
    }
}
