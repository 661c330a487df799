namespace AgeDsl.Data.Synthesis;

/// <summary>Writes the ageing definitions that the fitted samples use.</summary>
internal sealed class AgeingTranslator(Translation translation)
{
    private const string FileName = "ageing-error.ss";
    private const double SdOfExactAges = 1e-6;

    private static readonly string[] ParameterNames = ["start_age", "young_bias", "old_bias", "bias_rate", "young_sd", "old_sd", "sd_rate"];

    private readonly SortedSet<int> used = [];

    // For each error model by year, the definition in each year that has samples.
    private readonly List<SortedDictionary<int, int>> calendars = [];

    /// <summary>Those of an error model that the case <c>imported</c> estimates or changes.</summary>
    public YamlBlock CaseParameters { get; } = [];

    /// <summary>Every definition, so that each keeps its number.</summary>
    public IEnumerable<KeyValuePair<string, string>> Files => used.Any(number => !Definitions[number - 1].IsFromParameters)
        ? [new(translation.Tables.PathOf(FileName), Block())]
        : [];

    private List<Definition> Definitions => translation.Data.Definitions;

    public int NumberIn(Entry entry) => (entry with { Value = Math.Abs(entry) }).Within(1, Definitions.Count, "the number of an ageing error definition");

    /// <summary>The name of the error model that gives each of these years its definition.</summary>
    public string ModelFor(IReadOnlyDictionary<int, int> byYear)
    {
        used.UnionWith(byYear.Values);
        if (byYear.Values.Distinct().ToArray() is [var only])
        {
            return NameOf(only);
        }

        int index = calendars.FindIndex(calendar => byYear.All(each => calendar.GetValueOrDefault(each.Key, each.Value) == each.Value));
        if (index < 0)
        {
            index = calendars.Count;
            calendars.Add([]);
        }

        byYear.ToList().ForEach(each => calendars[index][each.Key] = each.Value);
        return CalendarName(index);
    }

    /// <summary>The scenario's <c>error_models</c>.</summary>
    public YamlBlock Write()
    {
        YamlBlock models = [];
        foreach (int number in used)
        {
            YamlBlock file = new() { { "file", translation.Tables.PathOf(FileName) }, { "definition", number } };
            models.Add(NameOf(number), Definitions[number - 1].IsFromParameters ? FromParameters() : new YamlBlock { { "stock_synthesis", file } });
        }

        foreach ((int index, SortedDictionary<int, int> calendar) in calendars.Index())
        {
            YamlBlock changes = [];
            int before = 0;
            foreach ((int year, int number) in calendar)
            {
                changes.Add(Invariant($"{year}"), number == before ? null : NameOf(number));
                before = number;
            }

            models.Add(CalendarName(index), new YamlBlock { { "by_year", changes } });
        }

        return models;
    }

    private static string NameOf(int number) => Invariant($"definition_{number}");

    private static string CalendarName(int index) => index == 0 ? "yearly_definitions" : Invariant($"yearly_definitions_{index + 1}");

    private string Block()
    {
        string Row(Entry[] values, Func<Entry, double> written) => string.Join(' ', values.Select(value => YamlBlock.Number(written(value)))) + "\n";

        string Rows(Definition definition, int index)
        {
            bool isRead = used.Contains(index + 1) && !definition.IsFromParameters;
            foreach (Entry sd in definition.Sds.Where(sd => isRead && sd < 0))
            {
                throw sd.Fault("The SD of a reading cannot be negative.");
            }

            return definition.IsFromParameters
                ? Invariant($"# Definition {index + 1} comes from parameters, and these rows only keep its place.\n") + Row(definition.Means, _ => -1) + Row(definition.Sds, _ => 0.001)
                : Invariant($"# Definition {index + 1}\n") + Row(definition.Means, mean => mean) + Row(definition.Sds, sd => sd == 0 ? SdOfExactAges : sd);
        }

        return Invariant($"{Definitions.Count} # definitions, each a row of mid-year means and a row of SDs from age 0\n") + string.Concat(Definitions.Select(Rows));
    }

    // Bias and SD each run from a young value to an old one: in a line, or else along an exponential curve.
    private YamlBlock FromParameters()
    {
        ControlParameter[] own = translation.Model.Biology.AgeingError;
        double start = ParameterWriter.Fixed(own[0], "a start age of ageing error");
        string from = YamlBlock.Number(start);
        string span = YamlBlock.Number(translation.Data.OldestAge - start);
        YamlBlock values = [];

        string Name(int index)
        {
            values.Add(ParameterNames[index], own[index].Value);
            if (!own[index].IsConstant && CaseParameters[ParameterNames[index]] is null)
            {
                CaseParameters.Add(ParameterNames[index], translation.Parameters.Key(own[index], $"ageing_{ParameterNames[index]}"));
            }

            return ParameterNames[index];
        }

        string Curve(int young) => own[young + 2].Value == 0
            ? $"{Name(young)} + ({Name(young + 1)} - {Name(young)}) * (age - {from}) / {span}"
            : $"{Name(young)} + ({Name(young + 1)} - {Name(young)}) * (1 - exp(-{Name(young + 2)} * (age - {from}))) / (1 - exp(-{Name(young + 2)} * {span}))";

        string isYoung = Invariant($"age < {(int)start}");
        return new YamlBlock
        {
            { "mean", $"age + if({isYoung}, 0, {Curve(1)})" },
            { "sd", $"if({isYoung}, {Name(4)} * (age + 0.5) / {YamlBlock.Number(start + 0.5)}, {Curve(4)})" },
            { "parameters", values },
        };
    }
}
