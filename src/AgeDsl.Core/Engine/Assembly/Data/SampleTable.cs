namespace AgeDsl.Core.Assembly;

/// <summary>One sample: a row of its table, or for a joint one a row for each sex.</summary>
internal sealed record SampleRow(RowLabel Label, DataRow[] Rows);

/// <summary>Reads the table of one of a gear's <c>samples</c>.</summary>
internal sealed class SampleTable(SampleSet set, ModelPoint at)
{
    // The samples of one year are told apart by so small a part of it.
    private const double RowSpacing = 1e-6;

    private ModelTable Table => set.Data;

    /// <summary>The lower edge of each bin.</summary>
    public Axis Bins => field ??= Table.Bins.Length >= 2
        ? new Axis(Dimension.Bin, [.. Table.Bins.Select(bin => bin.Value)])
        : throw Table.Fault($"'{Table.Name}' needs a column for each age or length.");

    /// <summary>An axis with a label for each sample, which is its year and a tiny fraction.</summary>
    public static Axis AxisOf(IEnumerable<SampleRow> samples) => AxisOf(samples.Select(sample => sample.Label.Year));

    /// <inheritdoc cref="AxisOf(IEnumerable{SampleRow})"/>
    public static Axis AxisOf(IEnumerable<double> yearOfEach)
    {
        IEnumerable<IGrouping<double, double>> years = yearOfEach.GroupBy(year => year);
        return new Axis(Dimension.Year, [.. years.SelectMany(year => year.Select((_, index) => year.Key + (index * RowSpacing)))]);
    }

    /// <summary>In the order of their years, without those that a retrospective fit leaves out.</summary>
    public SampleRow[] Samples()
    {
        IEnumerable<SampleRow> all = set.Sexes == SampleSexes.Joint
            ? Table.Rows.Chunk(2).Select(Joint)
            : Table.Rows.Select(row => new SampleRow(LabelOf(row), [row]));
        return [.. all.Where(sample => at.Years.Contains(sample.Label.Year)).OrderBy(sample => sample.Label.Year)];
    }

    public double Number(DataRow row, string column, Domain domain)
    {
        double number = Optional(row, column);
        if (Table.Find(column) < 0)
        {
            throw Table.Fault($"'{Table.Name}' needs the column '{column}'.");
        }

        return domain.Contains(number) ? number : throw Table.Fault($"'{column}' must be {domain.Description}.", row, Table.Find(column));
    }

    /// <summary>The shares of each sample, and its size after the set's factor.</summary>
    public Sample Compositions(IReadOnlyList<SampleRow> samples)
    {
        List<double> shares = [];
        List<double> sizes = [];
        foreach (SampleRow sample in samples)
        {
            double[] amounts = [.. sample.Rows.SelectMany(Amounts)];
            double total = amounts.Sum() is var sum and > 0 ? sum : throw Table.Fault("This sample holds no fish. Remove it.", sample.Rows[0]);
            shares.AddRange(amounts.Select(amount => amount / total));
            sizes.Add(SizeOf(sample));
        }

        return new Sample([.. shares], [.. sizes]);
    }

    public double SizeOf(SampleRow sample)
    {
        double[] stated = [.. sample.Rows.Select(row => Number(row, "n", Domain.AboveZero)).Distinct()];
        return stated.Length == 1
            ? Math.Max(set.LeastSize, set.SizeFactor * stated[0])
            : throw Table.Fault("Both rows of a joint sample must have its whole size as their 'n'.", sample.Rows[1], Table.Find("n"));
    }

    /// <summary>The length classes whose midpoints lie from a sample's <c>from_length</c> to its <c>to_length</c>.</summary>
    public Range ClassesOf(SampleRow sample, Axis lengths)
    {
        int first = lengths.Values.Count(length => length < sample.Label.FromLength);
        int end = lengths.Count - lengths.Values.Count(length => length > sample.Label.ToLength);
        return first < end ? first..end : throw Table.Fault("No length class has its midpoint within this range of lengths.", sample.Rows[0]);
    }

    public UnusableInputException Fault(string message, SampleRow? sample = null) => Table.Fault(message, sample?.Rows[0]);

    private double Optional(DataRow row, string column)
    {
        int index = Table.Find(column);
        at.Model.Audit.Use(Table, row, index);
        return index < 0 ? double.NaN : Table.Number(row, index);
    }

    private IEnumerable<double> Amounts(DataRow row)
    {
        at.Model.Audit.UseComposition(Table, row, sampleSize: null);
        foreach ((_, int column) in Table.Bins)
        {
            double amount = Table.Number(row, column);
            yield return amount >= 0 ? amount : throw Table.Fault($"'{row.Cells[column].Text}' is not a number of 0 or more.", row, column);
        }
    }

    private RowLabel LabelOf(DataRow row)
    {
        double year = Number(row, "year", Domain.NotNegative);
        YearRange years = at.Model.Specification.GearNamed(at.Gear)!.Years ?? at.Model.Specification.Years;
        if (!years.Contains(year) || !double.IsInteger(year))
        {
            string message = Invariant($"Year {year} is not one of the years of '{at.Gear}', {years}. Give the data 'where: {{ year: {years} }}'.");
            throw Table.Fault(message, row, Table.Find("year"));
        }

        bool isAtAge = set.Of is SampleKind.LengthAtAge or SampleKind.WeightAtAge;
        var label = new RowLabel(year, SexOf(row), Age: isAtAge ? Number(row, "age", Domain.NotNegative) : double.NaN);
        return set.Of == SampleKind.Ages ? label with { FromLength = Optional(row, "from_length"), ToLength = Optional(row, "to_length") } : label;
    }

    private string? SexOf(DataRow row)
    {
        int column = Table.Find("sex");
        if (set.Sexes == SampleSexes.Together)
        {
            return column < 0 ? null : throw Table.Fault($"'{Table.Name}' has the column 'sex', so its samples need 'sexes: apart' or 'sexes: joint'.");
        }

        string text = column >= 0 ? row.Cells[column].Text : throw Table.Fault($"'{Table.Name}' needs the column 'sex'.");
        IReadOnlyList<string> sexes = at.Model.Specification.Sexes;
        return sexes.FirstOrDefault(sex => sex.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Table.Fault($"'{text}' is not one of the model's sexes, {Phrases.Quoted(sexes)}.", row, column);
    }

    private SampleRow Joint(DataRow[] pair)
    {
        RowLabel[] labels = [.. pair.Select(LabelOf)];
        IReadOnlyList<string> sexes = at.Model.Specification.Sexes;
        bool isPair = labels.Length == 2 && labels[0].Sex == sexes[0] && labels[1] == labels[0] with { Sex = sexes[1] };
        return isPair
            ? new SampleRow(labels[0] with { Sex = null }, pair)
            : throw Table.Fault($"A joint sample is a row for '{sexes[0]}' and then one for '{sexes[1]}', with the same year and lengths.", pair[0]);
    }
}
