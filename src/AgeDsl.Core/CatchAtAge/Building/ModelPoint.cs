using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>The part of a population model for which a formula is evaluated: its years, and its stock, area, gear and sex where it has them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ModelPoint
{
    internal ModelPoint(ModelContext model) => (Model, Years, OwnYears, Ages) = (model, model.Years, model.Years, model.Ages);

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

    /// <summary>What the model itself offers here, such as <c>spawners</c>.</summary>
    internal Func<string, Term?>? Offers { get; init; }

    /// <summary>A variable, a parameter, a table or <c>table.column</c>.</summary>
    public Term this[string name] => Offers?.Invoke(name) ?? name switch
    {
        "age" => Term.Of(Ages),
        "year" => Term.Of(Years),
        "female" => Model.Specification.Sexes is [var female, _] && Sex != female ? 0 : 1,
        "length" => Model.Lengths is { } classes ? Term.Of(classes) : Model.MeanLength(this),
        _ => Model.Parameters.Declared(name, this) ?? TableLookup.Of(name, this),
    };

    /// <summary>The quantity under a key. If it is estimated, that is as the parameter <paramref name="name"/>.</summary>
    /// <param name="usual">What it is if it is not stated, and the start, bounds and scale that it does not state.</param>
    internal Term Get(string name, Quantity? stated, Quantity? usual = null) =>
        Model.Parameters.Resolve(name, stated?.Over(usual) ?? usual ?? new Quantity(), this, isShared: false);

    /// <summary>The same for what must be a finite number of at least <paramref name="least"/> at the start.</summary>
    internal Term Checked(string name, Quantity? stated, Quantity? usual, double least, double most = double.MaxValue)
    {
        Term term = Get(name, stated, usual);
        int fault = Array.FindIndex(term.Values.ToArray(), value => !(value >= least && value <= most) && !(AllowsGaps && double.IsNaN(value)));
        if (fault < 0)
        {
            return term;
        }

        (Axis Axis, double Value)[] where = [.. term.Axes.Select(
            (axis, index) => (axis, axis.Values[fault / term.Axes.Skip(index + 1).Aggregate(1, (count, inner) => count * inner.Count) % axis.Count]))];
        string place = string.Concat(where.Select(each => Invariant($", {each.Axis.Dimension.ToString().ToLowerInvariant()} {each.Value}")));
        string allowed = least == double.Epsilon ? "above 0" : most == double.MaxValue ? Invariant($"{least} or more") : Invariant($"from {least} to {most}");
        throw TableLookup.Blame(stated?.Text, this, where, Invariant($"'{name}' is {term.Values[fault]:G6}{place}, but must be {allowed}."));
    }

    internal ModelPoint During(Axis years) => this with { Years = years, OwnYears = years };

    internal string? LabelOf(ParameterKey key) => key switch
    {
        ParameterKey.Stock => Stock,
        ParameterKey.Area => Area,
        ParameterKey.Fleet => Gear,
        ParameterKey.Sex => Sex,
        _ => null,
    };
}
