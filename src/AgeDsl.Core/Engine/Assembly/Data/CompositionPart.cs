namespace AgeDsl.Core.Assembly;

/// <summary>Predicts one of a gear's compositions: of ages, of lengths, or of ages within lengths.</summary>
/// <param name="kind">As results name it.</param>
internal sealed class CompositionPart(string kind, Composition composition, IReadOnlyList<Encounter> fish, ModelPoint at)
{
    private const string Ages = "ages";
    private const string Lengths = "lengths";
    private const string Keys = "keys";

    // Keeps a length class with no fish from dividing by 0.
    private const double HardlyAnyFish = 1e-300;

    private string Component => $"{at.Gear}_{kind}";

    public static void ObserveAll(Gear gear, IReadOnlyList<Encounter> fish, ModelPoint at)
    {
        (string Kind, Composition? Stated)[] all = [(Ages, gear.Ages), (Lengths, gear.Lengths), (Keys, gear.AgeLengthKeys)];
        foreach ((string kind, Composition? composition) in all.Where(each => each.Stated is not null))
        {
            new CompositionPart(kind, composition!, fish, at).Observe();
        }

        if (gear.AtAge is not null)
        {
            new AtAgePart(gear, at).Observe(fish);
        }
    }

    private void Observe()
    {
        var table = CompositionTable.Of(kind, composition, at, isKey: kind == Keys);
        foreach ((int index, Pooling pooling) in table.Poolings().Index())
        {
            PredictedShares predicted = kind switch
            {
                Ages => OfAges(pooling),
                Keys => OfKeys(pooling),
                _ when composition.LengthAtAge is { } given => OfGivenLengths(pooling, given),
                _ => OfLengths(pooling),
            };
            string period = index == 0 ? "" : Invariant($"_from_{pooling.Years.First}");
            string name = Likelihood.NameOf(Component, at) + period;
            Sample sample = table.Read(predicted.Amounts.Axes);
            at.Model.Likelihood.AddComposition(kind, name, predicted, sample, composition, at with { Years = pooling.Years });
        }
    }

    private PredictedShares OfAges(Pooling pooling)
    {
        Term[] bySex = [.. fish.Select(sex => sex.AtAge(pooling.Years))];
        Term caught = Term.Total(bySex);
        return new PredictedShares(Misread(bySex, pooling), caught.Sum(Dimension.Age) + HardlyAnyFish);
    }

    private PredictedShares OfKeys(Pooling pooling)
    {
        Axis classes = LengthClasses(ModelLengths(), columns: null, pooling);
        LengthsAndAges[] bySex = [.. fish.Select(sex => sex.AtLengthAndAge(pooling.Years, classes))];
        Term[] caught = [.. bySex.Select(sex => sex.Fish)];
        Term atLength = Term.Total(bySex.Select(sex => sex.AtLength));
        return new PredictedShares(Misread(caught, pooling), atLength + HardlyAnyFish);
    }

    private PredictedShares OfLengths(Pooling pooling)
    {
        Axis classes = LengthClasses(ModelLengths(), composition.Classes, pooling);
        Term atLength = Term.Total(fish.Select(sex => sex.AtLengthAndAge(pooling.Years, classes).AtLength));
        return new PredictedShares(atLength, atLength.Sum(Dimension.Length));
    }

    private PredictedShares OfGivenLengths(Pooling pooling, ModelTable given)
    {
        Term caught = Term.Total(fish.Select(sex => sex.AtAge(pooling.Years)));
        Term lengthAtAge = GivenLengths(given);
        Axis classes = LengthClasses(lengthAtAge.Axes[1], composition.Classes, pooling);
        return new PredictedShares(Product.Of(caught, lengthAtAge.Pool(classes)), caught.Sum(Dimension.Age));
    }

    private Term Misread(Term[] bySex, Pooling pooling) =>
        at.Model.Errors.Misread(new AgeReadings(at.Gear!, composition.AgeingError, pooling.Years, ReadAges(pooling)), fish, bySex);

    private Axis ModelLengths()
    {
        string alternative = kind == Lengths ? ", or its own 'length_at_age'" : "";
        return at.Model.Lengths ?? throw new UnusableInputException($"'{Component}' needs the model's 'growth'{alternative}.");
    }

    private AgeRange ReadAges(Pooling pooling)
    {
        PopulationModel model = at.Model.Specification;
        AgeRange modelAges = model.Ages ?? model.Species?.Ages ?? at.Model.AgeRange;
        double[]? columns = composition.Classes;
        double first = pooling.FirstAge ?? columns?[0] ?? modelAges.First;
        double last = pooling.LastAge ?? columns?[^1] ?? modelAges.Last;
        var ages = new AgeRange((int)first, (int)last);
        if (columns is not null && !IsRunThatCovers(columns, ages))
        {
            throw Fault($"The columns must be a run of whole ages that covers {ages}.");
        }

        if (ages.Count < 2 || !modelAges.Contains(ages))
        {
            throw Fault($"The read ages of '{at.Gear}' are {ages}, but must be two or more of the model's ages {modelAges}. "
                + "Pool them with 'first_age' and 'last_age', or widen the model's.");
        }

        return ages;
    }

    private static bool IsRunThatCovers(double[] columns, AgeRange ages)
    {
        bool isRun = columns.Index().All(column => column.Item == Math.Floor(columns[0]) + column.Index);
        return isRun && ages.First >= columns[0] && ages.Last <= columns[^1];
    }

    private Axis LengthClasses(Axis lengths, double[]? columns, Pooling pooling)
    {
        bool IsWithinEnds(double length) => !(length < pooling.FirstLength || length > pooling.LastLength);

        if (columns?.Where(column => IsWithinEnds(column) && !lengths.Contains(column)).ToArray() is [var stray, ..])
        {
            throw Fault(Invariant($"The length {stray} is not one of the model's classes. ")
                + "Pool the ends with 'first_length' and 'last_length', or change the classes.");
        }

        Axis classes = lengths.Where(length => IsWithinEnds(length) && (columns is null || columns.Contains(length)));
        return classes.Count > 1 ? classes : throw Fault("A composition needs two or more length classes.");
    }

    private Term GivenLengths(ModelTable table)
    {
        Dictionary<RowKey, DataRow> rows = table.RowsAt(at);
        double[] SharesAt(double age)
        {
            DataRow row = rows.GetValueOrDefault(new RowKey(double.NaN, double.NaN, age))
                ?? throw table.Fault(Invariant($"'{table.Name}' needs the column 'age', with a row for age {age}."));
            Array.ForEach(table.Bins, bin => at.Model.Audit.Use(table, row, bin.Column));
            double[] shares = [.. table.Bins.Select(bin => table.Number(row, bin.Column))];
            return Math.Abs(shares.Sum() - 1) <= 0.01
                ? shares
                : throw table.Fault(Invariant($"This row sums to {shares.Sum():G4}, but must sum to 1 (within 1%)."), row);
        }

        var lengths = new Axis(Dimension.Bin, [.. table.Bins.Select(bin => bin.Value)]);
        return Term.Constant([at.Model.Ages, lengths], [.. at.Model.Ages.Values.SelectMany(SharesAt)]);
    }

    private UnusableInputException Fault(string message) => composition.Data?.Fault(message) ?? new UnusableInputException(message);
}
