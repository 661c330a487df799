namespace AgeDsl.Data.Synthesis;

/// <summary>Writes the parameters of a control file: under the key that they serve, or by name for formulas.</summary>
internal sealed class ParameterWriter(SynthesisModel model, ScenarioTables tables)
{
    private const int StartDigits = 6;
    private const string YearlyTable = "yearly";

    private readonly Dictionary<ControlParameter, string> names = [];
    private readonly HashSet<ControlParameter> written = [];

    /// <summary>The scenario's <c>parameters</c>.</summary>
    public YamlBlock Declared { get; } = [];

    public PriorWriter Priors { get; } = new(model);

    /// <summary>What deviations add to the objective, whatever their values.</summary>
    public double Constant { get; private set; }

    /// <summary>Those that are estimated, but bear on no data.</summary>
    public IEnumerable<ControlParameter> Idle => model.AllParameters.Where(parameter => parameter.IsEstimated && !written.Contains(parameter));

    /// <summary>What stands under a key.</summary>
    /// <param name="name">For the parts of it that a formula needs.</param>
    /// <param name="isLogByDefault">Whether that key is estimated on the log scale unless it says otherwise.</param>
    public object Key(ControlParameter parameter, string name, bool isLogByDefault = false)
    {
        if (names.TryGetValue(parameter, out string? known))
        {
            return known;
        }

        var changes = new ChangeWriter(this, model, parameter, name);
        object level = Level(parameter);
        YamlBlock keys = level as YamlBlock ?? new YamlBlock { { "value", level } };
        if (!changes.TryAddTo(keys))
        {
            return changes.Formula(level);
        }

        IEnumerable<ControlParameter> parts = parameter.Blocks.Select(block => block.Parameter).Prepend(parameter);
        bool mustBeLinear = parameter.Deviations is not null || parts.Any(part => part.IsEstimated && (part.Min <= 0 || Priors.Of(part)?.Form == PriorForm.Normal));
        keys.Add("scale", isLogByDefault && mustBeLinear ? "linear" : null);
        return keys is { Count: 1 } && level is double ? level : keys;
    }

    /// <summary>What stands for it in a formula.</summary>
    public string Term(ControlParameter parameter, string name)
    {
        if (!names.TryGetValue(parameter, out string? term))
        {
            term = Declare(name, Key(parameter, name));
            names[parameter] = term;
        }

        return term;
    }

    /// <summary>What stands under a key of which the parameter is the log.</summary>
    public object Exponential(ControlParameter log, string name)
    {
        Prior? prior = Priors.Of(log);
        if (!log.IsEstimated || log.ChangesOverTime || prior is { Form: not PriorForm.Normal } || names.ContainsKey(log) || Math.Max(log.Max, -log.Min) > 100)
        {
            return $"exp({Term(log, name)})";
        }

        written.Add(log);
        YamlBlock keys = Estimate(Math.Exp(log.Value), YamlBlock.Rounded(Math.Exp(log.Min), StartDigits), YamlBlock.Rounded(Math.Exp(log.Max), StartDigits));
        keys.Add("prior", PriorWriter.Keys(prior is null ? null : prior with { Mean = PriorWriter.Exp(prior.Mean) }));
        keys.Add("phase", PhaseOf(log.Phase));
        return keys;
    }

    /// <summary>For a setting that a scenario cannot estimate or change.</summary>
    /// <param name="option">What it would be if it were not constant.</param>
    public static double Fixed(ControlParameter parameter, string option)
    {
        if (!parameter.IsConstant)
        {
            parameter.Place.Unsupported($"{option} that is estimated or changes over time");
        }

        return parameter.Value;
    }

    /// <summary>A number stands for itself.</summary>
    public string Declare(string name, object quantity)
    {
        if (quantity is double number)
        {
            return YamlBlock.Number(number);
        }

        name = PlainNames.Free(name, Declared.Select(each => each.Key));
        Declared.Add(name, quantity);
        return name;
    }

    /// <summary>A fit that starts at an optimum needs no phases.</summary>
    public int? PhaseOf(int phase) => model.StartsFrom is null && phase > 0 ? phase : null;

    /// <summary>Puts values in the table by year.</summary>
    /// <returns>Their column, as a formula names it. Null if all are 0.</returns>
    public string? Yearly(string column, IReadOnlyList<(int Year, double Value)> values, bool areStarts = true)
    {
        if (values.All(each => each.Value == 0))
        {
            return null;
        }

        foreach ((int year, double value) in values)
        {
            tables[YearlyTable].Set(fleet: null, year, column, areStarts ? YamlBlock.Rounded(value, StartDigits) : value);
        }

        return $"{YearlyTable}.{column}";
    }

    public void AddConstant(double cost) => Constant += cost;

    private static YamlBlock Estimate(double start, double min, double max) =>
        new() { { "start", Math.Clamp(YamlBlock.Rounded(start, StartDigits), min, max) }, { "min", min }, { "max", max } };

    private object Level(ControlParameter parameter)
    {
        if (!parameter.IsEstimated)
        {
            return parameter.Value;
        }

        if (!written.Add(parameter))
        {
            throw new InvalidOperationException("A parameter that serves two keys must be declared by name.");
        }

        YamlBlock keys = Estimate(parameter.Value, parameter.Min, parameter.Max);
        keys.Add("prior", PriorWriter.Keys(Priors.Of(parameter)));
        keys.Add("phase", PhaseOf(parameter.Phase));
        return keys;
    }
}
