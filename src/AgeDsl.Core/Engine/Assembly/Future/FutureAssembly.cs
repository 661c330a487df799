namespace AgeDsl.Core.Assembly;

/// <summary>Reads the conditions of a stock's benchmarks and of its forecast.</summary>
/// <param name="newcomers">Those with which the stock's own growth was built.</param>
internal sealed class FutureAssembly(Forecast stated, Population population, Term[]? newcomers)
{
    private ModelPoint At => population.At;

    private (Fleet Fleet, ModelPoint At)[] Fleets => field ??= [.. At.Own(At.Model.Specification.Fleets)];

    // Keeps years without any fishing from dividing by 0.
    private Term HardlyAnyFishing => field ??= ByFleet(Fleets.Select((_, fleet) => (Term)(1e-30 * At.Model.Habits.ShareWithoutFishing(fleet))));

    private Axis Years => field ??= Axis.Of(Dimension.Year, Enumerable.Range((int)At.Years.Last + 1, stated.Years));

    private Axis AllYears => field ??= Years with { Values = [.. At.Years.Values, .. Years.Values] };

    private Biology[] Past => field ??= [.. population.Sexes.Select(sex => sex.Biology)];

    // Growth builds on the years before, so it is assembled from the first.
    private Biology[] Continued => field ??= BiologyAssembly.OfEachSex(At with { Years = AllYears }, correction: null, newcomers);

    public StockFuture Build()
    {
        Benchmarks benchmarks = stated.Benchmarks;
        Axis biologyYears = Among(benchmarks.BiologyYears);
        Term recentRates = RatesOver(stated.FishingYears);
        Term shares = (StatedShares() ?? (recentRates + HardlyAnyFishing)).Shares();
        RecruitmentPart recruitment = population.Recruitment;
        Term shift = stated.Recruits == ForecastRecruits.Curve ? recruitment.ShiftIn(Years) : 1;
        return new StockFuture
        {
            Stated = stated,
            Years = Years,
            OfBenchmarks = ConditionsOf([.. Past.Select(sex => sex.MeanOver(biologyYears))], biologyYears, Among(benchmarks.SelectivityYears)),
            OfForecast = ConditionsOf(
                FutureBiology(),
                YearsOf(ForecastPart.Biology, stated.BiologyYears),
                YearsOf(ForecastPart.Selectivity, stated.SelectivityYears)),
            BenchmarkShares = benchmarks.FishingYears is null ? shares : (RatesOver(benchmarks.FishingYears) + HardlyAnyFishing).Shares(),
            ForecastShares = shares,
            RecentRate = recentRates.Sum(),
            RecruitFactors = stated.RecruitFactor * recruitment.CarriedInto(Years) * shift,
            SteadyRecruits = stated.Recruits switch
            {
                ForecastRecruits.Unfished => recruitment.Mean.In(At.Years.Last),
                ForecastRecruits.Mean => population.Recruits.MeanOver(Among(stated.RecruitYears ?? At.Model.Specification.Years)),
                _ => null,
            },
            Plans = Plans(),
        };
    }

    // A retrospective fit may have none of them, and then takes its last year.
    private Axis Among(YearRange? range) =>
        At.Years.Where(year => range?.Contains(year) ?? false) is { Count: > 0 } years ? years : At.Years.Only(At.Years.Last);

    // Null for a part that follows its own formulas.
    private Axis? YearsOf(ForecastPart part, YearRange? range) => stated.Continues.Contains(part) ? null : Among(range);

    private static Term ByFleet(IEnumerable<Term> values) => Rearranging.InRow([.. values]);

    private Term RatesOver(YearRange? range) => ByFleet(Fleets.Select(own => population.RatesOf(own.At.Gear).MeanOver(Among(range))));

    private FleetForecast PlanOf(ModelPoint fleet) => stated.Fleets.FirstOrDefault(each => each.Key == fleet.Gear).Value ?? new FleetForecast();

    private Term? StatedShares() =>
        stated.Fleets.Any(fleet => fleet.Value.Share is not null) ? ByFleet(Fleets.Select(own => (Term)(PlanOf(own.At).Share ?? 0))) : null;

    private Biology[] FutureBiology()
    {
        Biology Of(int sex, ForecastPart part, YearRange? range) => YearsOf(part, range) is { } years ? Past[sex].MeanOver(years) : Continued[sex];
        Biology WithMortality(int sex)
        {
            Biology dying = Of(sex, ForecastPart.Mortality, stated.MortalityYears ?? stated.BiologyYears);
            return Of(sex, ForecastPart.Biology, stated.BiologyYears) with { Mortality = dying.Mortality, PerRecruit = dying.PerRecruit };
        }

        return [.. Enumerable.Range(0, Past.Length).Select(WithMortality)];
    }

    private Conditions ConditionsOf(Biology[] biology, Axis? biologyYears, Axis? selectivityYears)
    {
        GearSelection SelectionOf(Fleet fleet, Biology sex, ModelPoint own)
        {
            own = own with { Sex = sex.Sex };
            GearCurves curves = selectivityYears is null
                ? GearCurves.Of(fleet, own with { Years = Years })
                : GearCurves.Of(fleet, own with { Years = selectivityYears }).MeanOver(selectivityYears);
            Term? weight = GearSelection.WeightOf(fleet, own with { Years = biologyYears ?? Years });
            return new GearSelection(curves, sex, GearSelection.MiddleOfYear, biologyYears is null ? weight : weight?.MeanOver(biologyYears), At.Ages, At.Years);
        }

        FleetPattern PatternOf((Fleet Fleet, ModelPoint At) own) =>
            FleetPattern.Of(own.Fleet, [.. biology.Select(sex => SelectionOf(own.Fleet, sex, own.At))], Years);
        Term[] Each(Func<Biology, Term> part) => [.. biology.Select(sex => part(sex).Held(Years))];
        return new Conditions(
            Each(sex => sex.Mortality), Each(sex => sex.Weight.AtAge), Each(sex => sex.Spawning), Each(sex => sex.PerRecruit), [.. Fleets.Select(PatternOf)]);
    }

    private YearPlan[] Plans()
    {
        ModelPoint future = At with { Years = Years };
        double[] buffers = ValuesOf(future, ParameterId.OfModel("buffer"), stated.Rule?.Buffer ?? Quantity.Default(1));
        FleetPlan[][] fleets = [.. Fleets.Select(own => PlansOf(own.At with { Years = Years, AllowsGaps = true }))];
        return [.. Years.Values.Select((year, index) => new YearPlan((int)year, buffers[index], [.. fleets.Select(plans => plans[index])]))];
    }

    private FleetPlan[] PlansOf(ModelPoint fleet)
    {
        FleetForecast own = PlanOf(fleet);
        double[] dead = ValuesOf(fleet, fleet.OfGear("forecast_dead_catch"), own.DeadCatch);
        double[] landings = ValuesOf(fleet, fleet.OfGear("forecast_landings"), own.Landings);
        double[] rates = ValuesOf(fleet, fleet.OfGear("forecast_f"), own.FishingMortality);
        double[] allocations = ValuesOf(fleet, fleet.OfGear("forecast_allocation"), own.Allocation);
        string? group = own.Allocation is null ? null : own.Group ?? fleet.Gear;
        return [.. dead.Select((_, year) => new FleetPlan(dead[year], landings[year], rates[year], own.Cap ?? double.NaN, group, allocations[year]))];
    }

    private double[] ValuesOf(ModelPoint future, ParameterId key, Quantity? quantity)
    {
        Term values = quantity is null ? double.NaN : future.Require(key, Domain.NotNegative, quantity);
        return values.IsVariable ? throw new UnusableInputException($"'{key}' cannot be estimated.") : At.Model.ValuesOf(values.Over(Years));
    }
}
