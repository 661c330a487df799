namespace AgeDsl.Core;

/// <summary>One stock, projected through the years and observed by its fleets and surveys.</summary>
internal sealed class Stock
{
    private readonly ModelPoint at;
    private readonly FleetPart[] fleets;
    private readonly Term isCounted;

    public Stock(ModelPoint at, double[]? sampledAges)
    {
        this.at = at;
        PopulationModel model = at.Model.Specification;
        isCounted = Term.GreaterOrEqual(at["age"], model.AbundanceFromAge ?? 1);
        Biology[] biology =
            [.. at.Model.Sexes.Select(sex => new Biology(at with { Sex = sex }, term => sampledAges is null ? term : Corrected(term, sampledAges)))];
        fleets =
        [
            .. from fleet in Own(model.Fleets)
               from sexes in biology.GroupBy(sex => fleet.Gear.BySex ? sex.Sex : null)
               let part = new FleetPart(fleet.Gear, [.. sexes], fleet.At with { Sex = sexes.Key })
               where part.At.Years.Count > 0
               select part,
        ];
        Sexes = [.. biology.Select(
            sex => new SexHistory(sex, Term.Total(On(sex).Where(each => !each.Fleet.IsAtStart).Select(each => each.Fleet.Mortality(each.Index))), at.Model))];

        var recruiting = new Recruiting(this, at, fleets.Sum(fleet => fleet.TypicalCatch));
        Capacity = recruiting.Capacity;
        Project(recruiting);
        recruiting.Penalise();
        foreach (FleetPart fleet in fleets)
        {
            fleet.Observe([.. HistoriesOf(fleet).Select(sex => fleet.IsAtStart ? sex.Numbers : sex.MeanNumbers)]);
            Selectivities.TryAdd(fleet.At.Gear!, fleet.Selections[0].AtAge);
        }

        foreach ((Survey survey, ModelPoint own) in Own(model.Surveys))
        {
            if (SurveyPart.Observe(survey, this, own) is { } selection)
            {
                Selectivities[own.Gear!] = selection.AtAge;
            }
        }
    }

    public string? Name => at.Stock;

    public IReadOnlyList<SexHistory> Sexes { get; }

    public Term? Capacity { get; }

    /// <summary>Of each gear, for the first sex.</summary>
    public OrderedDictionary<string, Term> Selectivities { get; } = [];

    /// <param name="numbers">Of each sex.</param>
    public Term Abundance(IEnumerable<Term> numbers) => (Term.Total(numbers) * isCounted).Sum(Dimension.Age);

    public Term ShareOf(string? area)
    {
        Dictionary<string, Term> shares = at.Model.Specification.Areas.Where(each => area is not null && each.Value.Stock == Name)
            .ToDictionary(
                each => each.Key, each => (at with { Area = each.Key }).Checked($"{each.Key}_share", each.Value.Share, Quantity.Positive(1), double.Epsilon));
        return area is null ? 1 : shares[area] / Term.Total(shares.Values);
    }

    /// <summary>The mean numbers at true age before the first gear that ages its fish.</summary>
    public double[] SampledAges()
    {
        Term selected = Sexes[0].Numbers.At(Selectivities[FirstAged().At.Gear!].AxisOf(Dimension.Year) ?? at.Years) * Selectivities[FirstAged().At.Gear!];
        return selected.Shares().Sum(Dimension.Year).Values.ToArray();
    }

    private IEnumerable<(TGear Gear, ModelPoint At)> Own<TGear>(IReadOnlyList<KeyValuePair<string, TGear>> gears)
        where TGear : Gear =>
        from gear in gears
        where (gear.Value.Stock ?? at.Model.Specification.Areas.FirstOrDefault(area => area.Key == gear.Value.Area).Value?.Stock) == Name
        select (gear.Value, at with { Gear = gear.Key, Area = gear.Value.Area });

    private (Gear Gear, ModelPoint At) FirstAged() => Own(at.Model.Specification.Surveys).Select(each => ((Gear)each.Gear, each.At))
        .Concat(Own(at.Model.Specification.Fleets).Select(each => ((Gear)each.Gear, each.At)))
        .FirstOrDefault(each => (each.Item1.Ages ?? each.Item1.AgeLengthKeys) is not null) is ({ } gear, { } own)
        ? (gear, own)
        : throw new UnusableInputException("'correct_biology' needs a fleet or survey with ages, whose ageing error it uses.");

    private Term Corrected(Term byReadAge, double[] sampledAges)
    {
        (Gear gear, ModelPoint own) = FirstAged();
        return BiologyCorrection.Apply(
            byReadAge, at.Model.Errors.Of(own.Gear!, (gear.Ages ?? gear.AgeLengthKeys)!, at.Years, at.Model.AgeRange), sampledAges, at.Model);
    }

    private IEnumerable<(FleetPart Fleet, int Index)> On(Biology sex) =>
        fleets.Select(fleet => (fleet, Index: fleet.Sexes.ToList().IndexOf(sex))).Where(each => each.Index >= 0);

    private IEnumerable<SexHistory> HistoriesOf(FleetPart fleet) => Sexes.Where(sex => fleet.Sexes.Contains(sex.Biology));

    private void Project(Recruiting recruiting)
    {
        Term[] numbers = recruiting.FirstNumbers(
            sex => On(Sexes[sex].Biology).Select(each => each.Fleet.Selections[each.Index].AtAge.In(each.Fleet.At.Years.Values[0])).FirstOrDefault(0));
        foreach ((int index, double year) in at.Years.Values.Index())
        {
            if (index > 0)
            {
                Term recruits = recruiting.Recruits(index, recruiting.Lag == 0 ? [.. Sexes.Select(sex => sex.NextNumbers(0))] : []) / Sexes.Count;
                numbers = [.. Sexes.Select(sex => sex.NextNumbers(recruits))];
            }

            Dictionary<Biology, Term> present = Sexes.Zip(numbers).ToDictionary(each => each.First.Biology, each => each.Second);
            ILookup<Biology, Term> taken = fleets
                .Where(fleet => fleet.IsAtStart && fleet.At.Years.IndexOf(year) >= 0)
                .SelectMany(fleet => fleet.Sexes.Zip(fleet.Taken(year, [.. fleet.Sexes.Select(sex => present[sex])])))
                .ToLookup(each => each.First, each => each.Second);
            foreach (SexHistory sex in Sexes)
            {
                sex.AddYear(present[sex.Biology], Term.Total(taken[sex.Biology]));
            }
        }
    }
}
