namespace AgeDsl.Core.Assembly;

/// <summary>Builds one stock: its biology, its fleets, its years, and what its gears observe.</summary>
internal static class StockAssembly
{
    // Under changing growth the length of the plus group rests on its numbers, which rest a little on that length.
    // Each run of the stock makes what is left of that circle about a thousand times smaller.
    private const int PlusGroupRuns = 2;

    public static Stock Build(ModelPoint at)
    {
        BiologyCorrection? correction = at.Model.Case.CorrectBiology ? BiologyCorrection.Of(at.Model) : null;
        Population population = Run(at, correction, newcomers: null);
        Term[]? newcomers = null;
        for (int run = 0; run < PlusGroupRuns && HasChangingPlusGroup(population); run++)
        {
            newcomers = population.Newcomers();
            population = Run(at, correction, newcomers);
        }

        population.Recruitment.Penalise(population.Sexes);
        population.First.Penalise(at.Model.Likelihood);
        OrderedDictionary<string, Term> selectivities = Observe(population, at);
        if (at.Model.Specification.HasStates && at.Model.Errors.MisreadsNumbers)
        {
            new NumberStates(population.Sexes[0].Biology, population.Fleets, at).PullFirstYear();
        }

        if (correction is not null)
        {
            AddSources(correction, population.Sexes[0], selectivities, at);
        }

        StockFuture? future = at.Model.Specification.Forecast is { } forecast ? new FutureAssembly(forecast, population, newcomers).Build() : null;
        return new Stock(population, selectivities, correction, future) { Rule = RuleTerms.Of(at) };
    }

    private static Population Run(ModelPoint at, BiologyCorrection? correction, Term[]? newcomers)
    {
        Biology[] biology = BiologyAssembly.OfEachSex(at, correction, newcomers);
        FleetPart[] fleets = [.. Fleets(biology, at)];
        var recruitment = RecruitmentPart.Of(biology, at, fleets.Sum(fleet => fleet.TypicalCatch()));
        if (at.Model.Specification.HasStates)
        {
            return biology is [var only]
                ? new NumberStates(only, fleets, at).Build(recruitment)
                : throw new UnusableInputException("A model with 'survival_sd' cannot have 'sexes'.");
        }

        FirstYearState first = new FirstYearPart(biology, fleets, recruitment, at).Build();
        SexHistory[] sexes = new StockDynamics(biology, fleets, recruitment, at).Project(first);
        return new Population(sexes, fleets, recruitment, first, at);
    }

    private static bool HasChangingPlusGroup(Population population) =>
        population.At.Model.Specification.Growth is { YoungLength: not null, FixedPlusGroup: false }
        && population.Sexes.Any(sex => sex.Biology.LengthsAt(0).Mean.Has(Dimension.Year));

    private static IEnumerable<FleetPart> Fleets(Biology[] biology, ModelPoint at)
    {
        foreach ((Fleet fleet, ModelPoint own) in at.Own(at.Model.Specification.Fleets))
        {
            foreach (IGrouping<string?, Biology> together in biology.GroupBy(sex => fleet.BySex ? sex.Sex : null))
            {
                if (new FleetAssembly(fleet, [.. together], own with { Sex = together.Key }).Build() is { } part)
                {
                    yield return part;
                }
            }
        }
    }

    private static OrderedDictionary<string, Term> Observe(Population population, ModelPoint at)
    {
        OrderedDictionary<string, Term> selectivities = [];
        foreach (FleetPart fleet in population.Fleets)
        {
            fleet.Observe(population.Sexes);
            selectivities.TryAdd(fleet.Name, fleet.Selectivity());
        }

        foreach ((Fleet fleet, ModelPoint own) in at.Own(at.Model.Specification.Fleets))
        {
            new GearSamples(fleet, population.Sexes, population.RatesOf(own.Gear), own.During(fleet.Years)).Observe();
        }

        foreach ((Survey survey, ModelPoint own) in at.Own(at.Model.Specification.Surveys))
        {
            if (SurveyPart.Observe(survey, population, own) is { } selectivity)
            {
                selectivities[own.Gear!] = selectivity;
            }

            new GearSamples(survey, population.Sexes, rates: 0, own.During(survey.Years)).Observe();
        }

        return selectivities;
    }

    // Biology is measured on the fish of the surveys that age them, or else on those of the fleets.
    private static void AddSources(BiologyCorrection correction, SexHistory sex, OrderedDictionary<string, Term> selectivities, ModelPoint at)
    {
        PopulationModel model = at.Model.Specification;
        string[] aged = [.. selectivities.Keys.Where(name => model.GearNamed(name)!.AgeingErrors.Any())];
        string[] surveys = [.. aged.Where(name => model.GearNamed(name) is Survey)];
        if (aged.Length == 0)
        {
            throw new UnusableInputException("'correct_biology' needs a fleet or survey with ages, whose ageing error it uses.");
        }

        foreach (string name in surveys.Length > 0 ? surveys : aged)
        {
            Term selectivity = selectivities[name];
            Term selected = sex.Numbers.At(selectivity.AxisOf(Dimension.Year) ?? at.Years) * selectivity;
            correction.AddSource(name, model.GearNamed(name)!.AgeingErrors.First(), selected);
        }
    }
}
