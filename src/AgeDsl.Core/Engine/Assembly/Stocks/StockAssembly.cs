namespace AgeDsl.Core.Assembly;

/// <summary>Builds one stock: its biology, its fleets, its years, and what its gears observe.</summary>
internal static class StockAssembly
{
    public static Stock Build(ModelPoint at)
    {
        BiologyCorrection? correction = at.Model.Case.CorrectBiology ? BiologyCorrection.Of(at.Model) : null;
        Biology[] biology = [.. at.Model.Sexes.Select(sex => new BiologyAssembly(at with { Sex = sex }, correction).Build())];
        FleetPart[] fleets = [.. Fleets(biology, at)];

        var recruitment = RecruitmentPart.Of(biology, at, fleets.Sum(fleet => fleet.TypicalCatch()));
        FirstYearState first = new FirstYearPart(biology, fleets, recruitment, at).Build();
        SexHistory[] sexes = new StockDynamics(biology, fleets, recruitment, at).Project(first);
        recruitment.Penalise(sexes);

        OrderedDictionary<string, Term> selectivities = Observe(sexes, fleets, at);
        if (correction is not null)
        {
            AddSources(correction, sexes[0], selectivities, at);
        }

        HashSet<double> fishedYears = [.. fleets.SelectMany(fleet => fleet.Years.Values)];
        return new Stock(at.Stock, sexes, recruitment.Capacity, selectivities, fishedYears, correction);
    }

    private static IEnumerable<(TGear Gear, ModelPoint At)> Own<TGear>(IReadOnlyList<KeyValuePair<string, TGear>> gears, ModelPoint at)
        where TGear : Gear
    {
        foreach ((string name, TGear gear) in gears.Where(each => at.Model.Specification.StockOf(each.Value) == at.Stock))
        {
            yield return (gear, at with { Gear = name, Area = gear.Area });
        }
    }

    private static IEnumerable<FleetPart> Fleets(Biology[] biology, ModelPoint at)
    {
        foreach ((Fleet fleet, ModelPoint own) in Own(at.Model.Specification.Fleets, at))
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

    private static OrderedDictionary<string, Term> Observe(SexHistory[] sexes, FleetPart[] fleets, ModelPoint at)
    {
        OrderedDictionary<string, Term> selectivities = [];
        foreach (FleetPart fleet in fleets)
        {
            fleet.Observe(sexes);
            selectivities.TryAdd(fleet.Name, fleet.Selections[0].AtAge);
        }

        foreach ((Survey survey, ModelPoint own) in Own(at.Model.Specification.Surveys, at))
        {
            if (SurveyPart.Observe(survey, sexes, own) is { } selection)
            {
                selectivities[own.Gear!] = selection.AtAge;
            }
        }

        return selectivities;
    }

    // Biology is measured on the fish of the surveys that age them, or else on those of the fleets.
    private static void AddSources(BiologyCorrection correction, SexHistory sex, OrderedDictionary<string, Term> selectivities, ModelPoint at)
    {
        PopulationModel model = at.Model.Specification;
        string[] aged = [.. selectivities.Keys.Where(name => model.GearNamed(name)!.AgedFish is not null)];
        string[] surveys = [.. aged.Where(name => model.GearNamed(name) is Survey)];
        if (aged.Length == 0)
        {
            throw new UnusableInputException("'correct_biology' needs a fleet or survey with ages, whose ageing error it uses.");
        }

        foreach (string name in surveys.Length > 0 ? surveys : aged)
        {
            Term selectivity = selectivities[name];
            Term selected = sex.Numbers.At(selectivity.AxisOf(Dimension.Year) ?? at.Years) * selectivity;
            correction.AddSource(name, model.GearNamed(name)!.AgedFish!, selected);
        }
    }
}
