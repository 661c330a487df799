namespace AgeDsl.Core.Assembly;

/// <summary>Compares a gear's numbers at each read age with their predictions.</summary>
internal sealed class AtAgePart(Gear gear, ModelPoint at)
{
    private const double UsualSd = 0.7;
    private const double Strongest = 0.9999;

    private NumbersAtAge Stated => gear.AtAge!;

    private ModelContext Model => at.Model;

    private Datum[] Given => field ??= Read();

    private Datum[] Data => field ??= [.. Given.Where(datum => datum.Value > 0 && Takes(datum.Age))];

    private Axis Years => field ??= new(Dimension.Year, [.. Data.Select(datum => datum.Year).Distinct()]);

    private Axis ReadAges => field ??= at.Ages.Where(age => Data.Any(datum => datum.Age == age));

    private Axis Rows => field ??= SampleTable.AxisOf(Data.Select(datum => datum.Year));

    private AgeRange OwnAges => Stated.Ages ?? (gear is Fleet ? Model.AgeRange : new AgeRange((int)ReadAges.First, (int)ReadAges.Last));

    private ModelPoint Observed => at with { Years = Years, Ages = ReadAges };

    public double[] Values => [.. Data.Select(datum => datum.Value)];

    /// <param name="fish">Of the sexes that it counts together.</param>
    public void Observe(IReadOnlyList<Encounter> fish)
    {
        DoubtLeftOut();
        if (Data.Length == 0)
        {
            return;
        }

        Term[] taken = Taken(fish);
        var readings = new AgeReadings(at.Gear!, Stated.AgeingError, Years, Model.AgeRange);
        Term read = Model.Errors.AreExact(readings) ? Term.Total(taken) : Model.Errors.Misread(readings, fish, taken);
        Term scale = Observed.Require(at.OfGear("at_age_scale"), Domain.AboveZero, Stated.Scale, Quantity.Positive(1));
        Term sd = AtData(Observed.Require(at.OfGear("at_age_sd"), Domain.AboveZero, Stated.Sd, Quantity.Positive(UsualSd, Likelihood.LeastRandomSd)));

        string component = $"{at.Gear}_at_age";
        string name = Likelihood.NameOf(component, at);
        Term observed = Model.Likelihood.DataOf(name, Term.Constant([Rows], Values), Rows);
        Term predicted = scale.Is(1) ? AtData(read) : AtData(read) / AtData(scale);
        var data = new SeriesData(name, at.Gear!, gear is Fleet ? DataKind.Catches : DataKind.Indices, predicted, observed, sd)
        {
            Correlation = Correlation(),
            Layout = new SampleLayout([.. Data.Select(datum => new RowLabel(datum.Year, Age: datum.Age))], Bins: null, [null]),
        };

        Term residuals = LognormalSeries.Residuals(observed, predicted, floor: 0) / sd;
        Whitening whitened = data.Correlation is { } correlation
            ? Whitening.InChain(residuals, residuals.Take(Rows, row => row - 1), correlation)
            : new Whitening(residuals, 0);
        Term emphasis = Observed.Require(at.OfGear("emphasis"), Domain.NotNegative, gear.Emphasis);
        Model.Likelihood.AddData(component, data, whitened.Cost(sd), emphasis.Is(1) ? emphasis : AtData(emphasis));
    }

    private Datum[] Read()
    {
        ModelPoint reading = at with { AllowsGaps = true };
        LabelledArray table = Model.Evaluator.Evaluate(reading.Get(at.OfGear("at_age"), Stated.Data).Over(at.Years, at.Ages));
        Datum Of(double value, int cell) => new(at.Years.Values[cell / at.Ages.Count], at.Ages.Values[cell % at.Ages.Count], value);
        double lastYear = Peeling.LastYear(gear, "at_age", Stated.Data, at);
        return [.. table.Values.Select(Of).Where(datum => !double.IsNaN(datum.Value) && datum.Year <= lastYear)];
    }

    private bool Takes(double age)
    {
        bool isFished = gear is not Fleet { FishingAtAge: { } walk } || FishingStates.Fishes(walk, Model.AgeRange, age);
        return isFished && Stated.Ages?.Contains((int)age) != false;
    }

    private void DoubtLeftOut()
    {
        int[] untaken = [.. Given.Where(datum => datum.Value > 0 && !Takes(datum.Age)).Select(datum => (int)datum.Age)];
        int[] empty = [.. Given.Where(datum => datum.Value <= 0 && Takes(datum.Age)).Select(datum => (int)datum.Year)];
        if (untaken.Length > 0)
        {
            Model.Audit.Doubts.Add($"'{at.Gear}' does not take {Phrases.Numbered("age", untaken)}, so its numbers there are not fitted.");
        }

        if (empty.Length > 0)
        {
            Model.Audit.Doubts.Add($"'{at.Gear}' has numbers at age that are not above 0, in {Phrases.Numbered("year", empty)}. They count as missing.");
        }

        if (Data.Length == 0)
        {
            Model.Audit.Doubts.Add($"'{at.Gear}' has no numbers at age in any of its years, so it is not fitted.");
        }
    }

    // For each sex, by year and true age.
    private Term[] Taken(IReadOnlyList<Encounter> fish)
    {
        Term[] selected = [.. fish.Select(sex => sex.AtAge(Years))];
        Axis own = at.Ages.Where(age => OwnAges.Contains((int)age));
        Term catchability = gear is Survey ? Catchability(Term.Total(selected), own) : 1;
        Term factor = Model.Folded(catchability.ByAge(own).At(at.Ages));
        return [.. selected.Select(sex => sex * factor)];
    }

    private Term Catchability(Term selected, Axis own)
    {
        double[] logRatios = [.. Values.Zip(Model.ValuesOf(AtData(selected)), (seen, present) => Math.Log(seen / present))];
        double StartAmong(Axis ages)
        {
            IEnumerable<double> known = logRatios.Where((ratio, row) => double.IsFinite(ratio) && ages.Contains(Data[row].Age));
            return Math.Exp(known.DefaultIfEmpty().Average());
        }

        Quantity usual = Quantity.Positive(StartAmong(own)) with { StartAmong = gear.Catchability?.Start is null ? StartAmong : null };
        return (at with { Years = Years, Ages = own }).Require(at.OfGear("catchability"), Domain.NotNegative, gear.Catchability, usual);
    }

    // One value for each datum, from a term by year and by true or read age.
    private Term AtData(Term term)
    {
        Axis? years = term.AxisOf(Dimension.Year);
        Axis? ages = term.AxisOf(Dimension.Age) ?? term.AxisOf(Dimension.Bin);
        int CellOf(int row) => ((years?.IndexOf(Data[row].Year) ?? 0) * (ages?.Count ?? 1)) + (ages?.IndexOf(Data[row].Age) ?? 0);
        return term.Picked([Rows], CellOf);
    }

    // Across a missing age, the correlations of the steps between multiply.
    private Term? Correlation()
    {
        Axis steps = at.Ages.Where(age => age >= ReadAges.First && age < ReadAges.Last);
        if (Stated.Correlation is null || steps.Count == 0)
        {
            return null;
        }

        var usual = new Quantity { Start = 0.5, Min = 1 - Strongest, Max = Strongest };
        Term ofStep = (at with { Ages = steps }).Require(at.OfGear("at_age_correlation"), new Domain(double.Epsilon, Strongest), Stated.Correlation, usual);
        Term distances = Term.Log(ofStep.Over(steps)).Cumulative();
        bool Follows(int row) => row > 0 && Data[row - 1].Year == Data[row].Year;
        Term Reached(int back) => distances.Picked([Rows], row => Follows(row) ? steps.IndexOf(Data[row - back].Age - 1) : -1);
        Term follows = Term.Constant([Rows], [.. Data.Select((_, row) => Follows(row) ? 1.0 : 0)]);
        return follows * Term.Exp(Reached(back: 0) - Reached(back: 1));
    }

    private readonly record struct Datum(double Year, double Age, double Value);
}
