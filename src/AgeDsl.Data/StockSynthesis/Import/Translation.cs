namespace AgeDsl.Data.Synthesis;

/// <summary>What all parts of a model share while it is turned into a scenario.</summary>
internal sealed class Translation(SynthesisModel model, ScenarioTables tables)
{
    public const string Female = "F";
    public const string Male = "M";

    // Words that YAML or a table would take for something else.
    private static readonly string[] Reserved = ["null", "true", "false", "na", "nan", "none"];

    public SynthesisModel Model => model;

    public DataInput Data => model.Data;

    public ScenarioTables Tables => tables;

    public ParameterWriter Parameters => field ??= new ParameterWriter(model, tables);

    public AgeingTranslator Ageing => field ??= new AgeingTranslator(this);

    public WeightTables Weights => field ??= new WeightTables(model, tables);

    public SampleTimes Times => field ??= SampleTimes.Of(Data);

    /// <summary>The names of the gears, which are the model's own as far as a scenario allows.</summary>
    public Dictionary<FleetInput, string> Names => field ??= NamesOf(Data.Fleets);

    /// <summary>One null for a model of one sex.</summary>
    public string?[] Sexes => Data.Sexes == 2 ? [Female, Male] : [null];

    /// <summary>The lower edge of each of the population's length classes, and the upper edge of the last.</summary>
    public double[] Boundaries => field ??= new LengthGrowth { K = 0, Edges = Data.PopulationEdges }.Boundaries;

    /// <param name="bin">From 1.</param>
    public double Midpoint(int bin) => YamlBlock.Rounded((Boundaries[bin - 1] + Boundaries[bin]) / 2, digits: 12);

    /// <summary>The observations that count in the objective.</summary>
    public DataRow[] Fitted(FleetInput fleet, DataType type) =>
        model.Weights.Lambda(type, fleet) > 0 ? [.. Data.RowsOf(fleet, type).Where(row => row.IsFitted)] : [];

    public SelectivityInput CurveOf(FleetInput fleet, bool isOfLength) =>
        model.Selectivity.Curves.First(curve => curve.Fleet == fleet && curve.IsOfLength == isOfLength);

    public bool Discards(FleetInput fleet) => CurveOf(fleet, isOfLength: true).Discard != 0 || CurveOf(fleet, isOfLength: false).Discard != 0;

    private static Dictionary<FleetInput, string> NamesOf(List<FleetInput> fleets)
    {
        Dictionary<FleetInput, string> names = [];
        fleets.ForEach(fleet => names[fleet] = PlainNames.Of(fleet.Name, [.. Reserved, .. names.Values]));
        return names;
    }
}
