namespace AgeDsl.Core;

/// <summary>Predicts a gear's age compositions, length compositions and age-length keys.</summary>
internal static class Compositions
{
    private enum Layout { Ages, Lengths, Keys }

    public static void Observe(Gear gear, IReadOnlyList<Encounter> fish, ModelPoint at)
    {
        foreach ((Layout layout,
            Composition? composition) in new[] { (Layout.Ages, gear.Ages), (Layout.Lengths, gear.Lengths), (Layout.Keys, gear.AgeLengthKeys) })
        {
            if (composition is not null)
            {
                Observe(layout, composition, fish, at);
            }
        }
    }

    private static void Observe(Layout layout, Composition composition, IReadOnlyList<Encounter> fish, ModelPoint at)
    {
        string component = $"{at.Gear}_{layout.ToString().ToLowerInvariant()}";
        var table = new CompositionTable(component, composition, at, layout == Layout.Keys);
        foreach ((int index, (Axis years, double[] ends)) in table.Poolings(component).Index())
        {
            Term amounts, totals;
            if (layout == Layout.Lengths && composition.LengthAtAge is { } given)
            {
                Term caught = Term.Total(fish.Select(sex => sex.AtAge(years)));
                Term matrix = GivenLengths(given, at);
                Axis classes = Classes(matrix.Axes[1], table.Classes, ends[2], ends[3], composition);
                (amounts, totals) = (MatrixProduct.Of(caught, matrix.Pool(classes)), caught.Sum(Dimension.Age));
            }
            else
            {
                Axis? classes = layout == Layout.Ages ? null : Classes(
                    at.Model.Lengths ?? throw new UnusableInputException(
                        $"'{component}' needs the model's 'growth'{(layout == Layout.Lengths ? ", or its own 'length_at_age'" : "")}."),
                    layout == Layout.Lengths ? table.Classes : null,
                    ends[2],
                    ends[3],
                    composition);
                Term caught = Term.Total(fish.Select(sex => classes is null ? sex.AtAge(years) : sex.AtLengthAndAge(years, classes).Fish));
                totals = classes is null ? caught.Sum(Dimension.Age) : Term.Total(fish.Select(sex => sex.AtLengthAndAge(years, classes).AtLength));
                (amounts, totals) = layout == Layout.Lengths
                    ? (totals, totals.Sum(Dimension.Length))
                    : (MatrixProduct.Of(caught, at.Model.Errors.Of(at.Gear!, composition, years, ReadAges(table.Classes, ends[0], ends[1], composition, at))),
                        totals + 1e-300);
            }

            string name = component + (at.Sex is null ? "" : $"_{at.Sex}") + (index == 0 ? "" : Invariant($"_from_{years.Values[0]}"));
            at.Model.Likelihood.AddComposition(component, name, amounts, totals, table.Read(amounts.Axes), composition, at with { Years = years });
        }
    }

    private static AgeRange ReadAges(double[]? columns, double first, double last, Composition composition, ModelPoint at)
    {
        AgeRange model = at.Model.Specification.Ages ?? at.Model.Specification.Species?.Ages ?? at.Model.AgeRange;
        var ages = new AgeRange((int)(double.IsNaN(first) ? columns?[0] ?? model.First : first), (int)(double.IsNaN(last) ? columns?[^1] ?? model.Last : last));
        if (columns is not null
            && (!columns.SequenceEqual(columns.Select((_, index) => Math.Floor(columns[0]) + index)) || ages.First < columns[0] || ages.Last > columns[^1]))
        {
            throw composition.Data!.Fault($"The columns must be a run of whole ages that covers {ages}.");
        }

        return ages.Count > 1 && model.Contains(ages) ? ages : throw Fault(
            composition, $"The read ages of '{at.Gear}' are {ages}, but must be two or more of the model's ages {model}. Pool them with 'first_age' and 'last_age', or widen the model's.");
    }

    private static Axis Classes(Axis lengths, double[]? columns, double first, double last, Composition composition)
    {
        Axis classes = lengths.Where(length => !(length < first || length > last) && columns?.Contains(length) != false);
        if (columns?.FirstOrDefault(column => !(column < first || column > last) && lengths.IndexOf(column) < 0, double.NaN) is >= 0 and var stray)
        {
            throw Fault(composition, Invariant(
                $"The length {stray} is not one of the model's classes. Pool the ends with 'first_length' and 'last_length', or change the classes."));
        }

        return classes.Count > 1 ? classes : throw Fault(composition, "A composition needs two or more length classes.");
    }

    private static UnusableInputException Fault(Composition composition, string message) =>
        composition.Data?.Fault(message) ?? new UnusableInputException(message);

    private static Term GivenLengths(ModelTable table, ModelPoint at)
    {
        var rows = table.RowsAt(at);
        double[] Row(double age)
        {
            DataRow row = rows.GetValueOrDefault((double.NaN, double.NaN, age))
                ?? throw table.Fault(Invariant($"'{table.Name}' needs the column 'age', with a row for age {age}."));
            Array.ForEach(table.Bins, bin => at.Model.Audit.Use(table, row, bin.Column));
            double[] shares = [.. table.Bins.Select(bin => table.Number(row, bin.Column))];
            return Math.Abs(shares.Sum() - 1) <= 0.01
                ? shares
                : throw table.Fault(Invariant($"This row sums to {shares.Sum():G4}, but must sum to 1 (within 1%)."), row);
        }

        return new Term([at.Model.Ages, new Axis(Dimension.Bin, [.. table.Bins.Select(bin => bin.Value)])], [.. at.Model.Ages.Values.SelectMany(Row)]);
    }
}
