namespace AgeDsl.Language;

/// <summary>Error models given as a matrix, by single ages or by groups of ages.</summary>
internal static class MatrixSchema
{
    private const string Noun = "an error model given as a matrix";

    private static readonly KeyType Labels = new EitherType(
        "a range of ages, or a list of ages or ranges", (node => node is YamlList, new ListType(RangeType.Ages)), (_ => true, RangeType.Ages));

    private static readonly Key TrueAges = new("true_ages", Labels, "It gives the age of each row, such as 1..10.");
    private static readonly Key ReadAges = new("read_ages", Labels, "It gives the age of each column, such as 1..10.");

    private static readonly Key Spread = new(
        "spread", new ChoiceType("group_spread", "keep_age", "even"), "It is how the share of an age group is divided among its ages.");

    private static readonly Key Normalise = new("normalise", FlagType.Any, "It says whether each row is scaled to sum to exactly 1.");

    public static readonly Shape Rows = new(
        "matrix_error_model",
        Noun,
        new("matrix", new ListType(new ListType(NumberType.NotNegative)), "It has a row for each true age."),
        TrueAges with { IsRequired = true },
        ReadAges with { IsRequired = true },
        Spread,
        Normalise,
        CommonKeys.Note)
    {
        Refine = (model, scope) => CheckRows(ToGroups(model, scope), scope),
    };

    public static readonly Shape File = new(
        "matrix_file",
        Noun,
        new("matrix", new Shape("file", "a matrix file", CommonKeys.File, CommonKeys.Sheet), "It names the file."),
        TrueAges,
        ReadAges,
        Spread,
        Normalise,
        CommonKeys.Note)
    {
        Refine = (model, scope) => ErrorModelSchema.Flatten(ToGroups(model, scope), "matrix"),
    };

    /// <summary>The true ages that a matrix covers, where the scenario states them.</summary>
    public static RangeValue? TrueAgesOf(Block model) =>
        model[TrueAges.Name] is ListValue { Items: [RangeValue first, ..] and [.., RangeValue last] } groups
            ? new RangeValue(groups.Position, first.First, last.Last)
            : null;

    // Both ways to write labels become a list with a range for each row or column.
    private static Block ToGroups(Block model, Scope scope)
    {
        foreach (string key in new[] { TrueAges.Name, ReadAges.Name })
        {
            if (model[key] is RangeValue ages)
            {
                model = model.With(
                    key, new ListValue(ages.Position, [.. Enumerable.Range(ages.First, ages.Count).Select(age => ages with { First = age, Last = age })]));
            }
            else if (model[key] is ListValue list && FirstGap([.. list.Items.Cast<RangeValue>()]) is { } gap)
            {
                model = model.With(
                    key, scope.Refuse(Catalogue.SizeMismatch, gap.Position, $"Each entry of '{key}' must start at the age after the one before it ends."));
            }
        }

        return model;
    }

    private static RangeValue? FirstGap(List<RangeValue> groups) =>
        groups.Skip(1).Where((group, before) => group.First != groups[before].Last + 1).FirstOrDefault();

    private static Block CheckRows(Block model, Scope scope)
    {
        if (model["matrix"] is not ListValue rows)
        {
            return model;
        }

        if (model[TrueAges.Name] is ListValue trueAges && trueAges.Items.Count != rows.Items.Count)
        {
            scope.Problems.Add(Catalogue.SizeMismatch, rows.Position, $"The matrix has {rows.Items.Count} rows, but 'true_ages' needs {trueAges.Items.Count}.");
        }

        foreach ((ListValue row, int number) in rows.Items.Select((row, index) => ((ListValue)row, index + 1)))
        {
            if (model[ReadAges.Name] is ListValue readAges && readAges.Items.Count != row.Items.Count)
            {
                scope.Problems.Add(
                    Catalogue.SizeMismatch, row.Position, $"Row {number} has {row.Items.Count} values, but 'read_ages' needs {readAges.Items.Count}.");
            }
            else if (MatrixRows.SumFault(row.Items.Cast<NumberValue>().Sum(cell => cell.Number), $"Row {number}") is { } fault)
            {
                scope.Problems.Add(Catalogue.RowSum, row.Position, fault);
            }
        }

        return model;
    }
}
