namespace AgeDsl.Reports;

/// <summary>The scenario's own words for its names, and its units.</summary>
internal sealed class Vocabulary(IReadOnlyDictionary<string, string> labels, ReportUnits units)
{
    private readonly HashSet<string> asked = [];

    /// <summary>The names that have a label for which nothing has asked.</summary>
    public IEnumerable<string> Unused => labels.Keys.Where(name => !asked.Contains(name));

    public Unit Length => new(units.Length);

    public Unit Weight => new(units.Weight);

    public Unit Biomass => new(units.Biomass);

    public Unit Numbers => new(units.Numbers);

    /// <summary>A name without a label is shown with spaces for its underscores.</summary>
    public string Label(string name)
    {
        asked.Add(name);
        return labels.GetValueOrDefault(name) ?? name.Replace('_', ' ');
    }

    /// <summary>For a name such as <c>trap_ages</c>, which begins with the name of a gear.</summary>
    public string CompoundLabel(string name)
    {
        IEnumerable<string> owners = labels.Keys.Where(owner => name.StartsWith(owner + "_", StringComparison.Ordinal));
        if (labels.ContainsKey(name) || owners.MaxBy(owner => owner.Length) is not { } longest)
        {
            return Label(name);
        }

        return $"{Label(longest)}: {Label(name[(longest.Length + 1)..])}";
    }

    /// <summary>For a sentence.</summary>
    public string Quoted(string name) => $"'{Label(name)}'";

    /// <summary>For a table. Its CSV keeps the name, for programs.</summary>
    public Cell CellOf(string name) => new(Label(name)) { CsvText = name };

    public Cell CompoundCellOf(string name) => new(CompoundLabel(name)) { CsvText = name };

    /// <summary>The varied values of a run.</summary>
    public string LabelOf(StudyOutcome run) =>
        string.Join(", ", run.Parameters.Select(parameter => $"{Label(parameter.Key)} = {Exact(parameter.Value)}"));
}

/// <param name="Name">Null if the scenario does not state it.</param>
internal readonly record struct Unit(string? Name)
{
    /// <summary>"Catch limit (t)".</summary>
    public string Heading(string quantity) => Name is null ? quantity : $"{quantity} ({Name})";

    /// <summary>"6,338 t".</summary>
    public string Amount(Cell number) => Name is null || !double.IsFinite(number.Value ?? double.NaN) ? number.Text : $"{number} {Name}";
}
