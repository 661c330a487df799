using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>
/// The part of a population model for which a formula is evaluated: its years, and its stock, area, gear and sex where
/// it has them.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ModelPoint
{
    internal ModelPoint(ModelContext model)
    {
        Model = model;
        Years = model.Years;
        OwnYears = model.Years;
        Ages = model.Ages;
    }

    public Term Age => Term.Of(Ages);

    /// <summary>In the years that a closed loop adds, it stays at the last real one.</summary>
    public Term Year => Model.Setting.Present is { } present
        ? Term.Constant([Years], [.. Years.Values.Select(year => Math.Min(year, present))])
        : Term.Of(Years);

    /// <summary>1 or 0.</summary>
    public Term Female => Model.Specification.Sexes is [var female, _] && Sex != female ? 0 : 1;

    /// <summary>Under growth, the length classes, or the mean length where a key has one value for each age.</summary>
    public Term Length => MeanLength?.Invoke() ?? (Model.Lengths is { } classes ? Term.Of(classes) : StatedLength());

    /// <summary>Only in a formula for recruits.</summary>
    public Term Spawners => Parents?.Spawners ?? throw NoValue("spawners");

    /// <inheritdoc cref="Spawners"/>
    public Term Abundance => Parents?.Abundance ?? throw NoValue("abundance");

    /// <summary>Only in the formula of a rule: spawning biomass over that at the target.</summary>
    public Term Status => StockStatus ?? throw NoValue("status");

    internal ModelContext Model { get; }

    internal Axis Years { get; init; }

    /// <summary>Those over which a parameter of this part changes.</summary>
    internal Axis OwnYears { get; init; }

    internal Axis Ages { get; init; }

    internal string? Stock { get; init; }

    internal string? Area { get; init; }

    internal string? Gear { get; init; }

    internal string? Sex { get; init; }

    /// <summary>Whether a gap in a table gives NaN rather than an error.</summary>
    internal bool AllowsGaps { get; init; }

    internal Parents? Parents { get; init; }

    internal Term? StockStatus { get; init; }

    internal Func<Term>? MeanLength { get; init; }

    public Term this[ModelParameter parameter] =>
        Model.Quantities.Declared(parameter.Id, this) ?? throw NoValue(parameter.Id.Key);

    public Term this[ModelColumn column] => TableLookup.Of(column, this);

    /// <summary>A variable, a parameter, a table or <c>table.column</c>. Generated code uses the typed members.</summary>
    public Term this[string name] => name switch
    {
        "age" => Age,
        "year" => Year,
        "female" => Female,
        "length" => Length,
        "spawners" when Parents is not null => Spawners,
        "abundance" when Parents is not null => Abundance,
        "status" when StockStatus is not null => Status,
        _ => Model.Quantities.Declared(new ModelParameter(name).Id, this) ?? this[ModelColumn.Parse(name)],
    };

    // Its members build terms, which printing must not do.
    public override string ToString() => nameof(ModelPoint);

    internal static UnusableInputException NoValue(string name) => new($"'{name}' has no value in this part of the model.");

    /// <summary>A key of this point's gear.</summary>
    internal ParameterId OfGear(string key) => Model.KeyOfGear(Gear!, key);

    internal ParameterId OfStock(string key) => ParameterId.OfModel(key).In(new Stratum(Stock: Stock));

    /// <summary>The quantity under a key.</summary>
    /// <param name="usual">What it is if it is not stated, and the start, bounds and scale that it does not state.</param>
    internal Term Get(ParameterId key, Quantity? stated, Quantity? usual = null) => Model.Quantities.OfKey(key, stated, usual, this);

    /// <summary>The same for what must lie within a domain at the start.</summary>
    internal Term Require(ParameterId key, Domain domain, Quantity? stated, Quantity? usual = null)
    {
        Term term = Get(key, stated, usual);
        LabelledArray array = Model.Evaluator.Evaluate(term);
        int fault = Array.FindIndex(array.Values, value => !domain.Contains(value) && !(AllowsGaps && double.IsNaN(value)));
        if (fault < 0)
        {
            return term;
        }

        Dictionary<Dimension, double> where = term.Axes.Select(axis => axis.Dimension).Zip(array.LabelsOf(fault)).ToDictionary();
        string place = string.Concat(where.Select(each => Invariant($", {Words.Of(each.Key)} {each.Value}")));
        string message = Invariant($"'{key}' is {array.Values[fault]:G6}{place}, but must be {domain.Description}.");
        throw TableLookup.Blame(stated?.Text, this, where, message);
    }

    internal ModelPoint During(Axis years) => this with { Years = years, OwnYears = years };

    internal ModelPoint During(YearRange? years) => During(Years.Where(year => years?.Contains(year) ?? true));

    /// <summary>The gears of this point's stock, each with its own point.</summary>
    internal IEnumerable<(TGear Gear, ModelPoint At)> Own<TGear>(IReadOnlyList<KeyValuePair<string, TGear>> gears)
        where TGear : Gear
    {
        foreach ((string name, TGear gear) in gears.Where(each => Model.Specification.StockOf(each.Value) == Stock))
        {
            yield return (gear, this with { Gear = name, Area = gear.Area });
        }
    }

    internal Stratum StratumBy(IReadOnlyList<ParameterKey> keys) => new(
        keys.Contains(ParameterKey.Stock) ? Stock : null,
        keys.Contains(ParameterKey.Area) ? Area : null,
        keys.Contains(ParameterKey.Fleet) ? Gear : null,
        keys.Contains(ParameterKey.Sex) ? Sex : null);

    private Term StatedLength()
    {
        Quantity length = Model.Specification.Length
            ?? throw new UnusableInputException("A formula or a selectivity uses 'length', so the model needs 'length' or 'growth'.");
        return Require(ParameterId.OfModel("length"), Domain.NotNegative, length);
    }
}
