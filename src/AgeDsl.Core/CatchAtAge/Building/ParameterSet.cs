namespace AgeDsl.Core;

/// <summary>One estimated number. The search sees its log, or else its value over <paramref name="Unit"/>, so that all are of one size.</summary>
/// <param name="IsYearly">Whether it is one of a series by year or age.</param>
/// <param name="Family">Its name without the stock, sex, year or age.</param>
internal sealed record Slot(string Name, string Family, Term Storage, int Index, bool IsLog, double Unit, double Start, double Min, double Max, bool IsYearly)
{
    public double ToSearch(double value) => IsLog ? Math.Log(Math.Max(value, 0)) : value / Unit;

    public double ToValue(double searched) => IsLog ? Math.Exp(searched) : searched * Unit;
}

/// <summary>Turns quantities into terms, and gathers the parameters that they estimate and the penalties on them.</summary>
internal sealed class ParameterSet(ModelContext model)
{
    // A log deviation beyond this is no deviation but a failed fit.
    private const double WidestDeviation = 10;
    private const int MostNesting = 32;
    private const int MostUses = 20_000;

    private readonly Dictionary<string, Term> made = [];
    private readonly HashSet<string> resolving = [];
    private int uses;

    public List<Slot> Slots { get; } = [];

    /// <summary>Every name by which a case could replace a quantity.</summary>
    public HashSet<string> Names { get; } = [];

    public Term? Declared(string name, ModelPoint at) => Find(model.Specification.Parameters, name) is not null || Find(model.Case.Parameters, name) is not null
        ? Resolve(name, new Quantity(), at, isShared: true)
        : null;

    /// <param name="isShared">Whether any part of the model may use it, so that it must span all years.</param>
    public Term Resolve(string name, Quantity quantity, ModelPoint at, bool isShared)
    {
        quantity = Replaced(name, quantity);
        string own = string.Join('_', (quantity.By ?? []).Order().Select(at.LabelOf).OfType<string>().Prepend(name));
        quantity = own == name ? quantity : Replaced(own, quantity);
        at = isShared && quantity.By?.Contains(ParameterKey.Fleet) != true ? at with { OwnYears = model.Years } : at;
        if (!resolving.Add(own))
        {
            throw new UnusableInputException($"The parameter '{name}' depends on itself.");
        }

        if (resolving.Count > MostNesting || ++uses > MostUses)
        {
            throw new UnusableInputException(
                Invariant($"Parameters that are formulas in other parameters are limited to {MostNesting} levels and {MostUses} uses, which '{name}' passes."));
        }

        Term level = quantity.Blocks is { } blocks ? InBlocks(own, name, quantity, blocks, at) : Level(own, name, quantity, at);
        Term? change = quantity is { Deviations: null, RandomWalk: null, Trend: null }
            ? null
            : Once($"{own} change", () => Change(own, quantity, at with { Years = at.OwnYears })).At(at.Years);
        resolving.Remove(own);
        return change is null ? level : quantity.Scale == ParameterScale.Log ? level * Term.Exp(change) : level + change;
    }

    /// <summary>Normal deviations along an axis, with their penalty. A truth has none, unless it is given them or draws them.</summary>
    public Term Deviations(string name, Axis axis, Term sd, ModelPoint at, string component)
    {
        var usual = new Quantity { Start = 0, Min = -WidestDeviation, Max = WidestDeviation, By = [axis.Dimension == Dimension.Year ? ParameterKey.Year : ParameterKey.Age] };
        if (sd.Is(0) || axis.Count == 0)
        {
            return new Term([axis], new double[axis.Count]);
        }

        Term deviations = Resolve(name, usual, axis.Dimension == Dimension.Year ? at.During(axis) : at with { Ages = axis }, isShared: false).Over(axis);
        if (model.Truth?.NextDeviations(axis) is { } drawn)
        {
            deviations += drawn * sd;
        }

        model.Likelihood.AddNormal(component, deviations, sd);
        return deviations;
    }

    private static Quantity? Find(IReadOnlyList<KeyValuePair<string, Quantity>> parameters, string name) =>
        parameters.FirstOrDefault(parameter => parameter.Key == name).Value;

    private Quantity Replaced(string name, Quantity quantity)
    {
        Names.Add(name);
        quantity = Find(model.Specification.Parameters, name)?.Over(quantity) ?? quantity;
        return Find(model.Case.Parameters, name)?.Over(quantity) ?? quantity;
    }

    private Term Once(string key, Func<Term> make) => made.TryGetValue(key, out Term? term) ? term : made[key] = make();

    private Term Level(string name, string family, Quantity quantity, ModelPoint at) => quantity switch
    {
        { Formula: { } formula } => formula(at),
        { Value: { } value } => value,
        { ByAge: { } list } => list.Count == model.Ages.Count
            ? new Term([model.Ages], [.. list]).At(at.Ages)
            : throw new UnusableInputException(Invariant($"'{name}' has {list.Count} values, but the ages {model.AgeRange} need {model.Ages.Count}.")),
        _ => Once(name, () => Estimate(name, family, quantity, at)).At(at.Years),
    };

    private Term InBlocks(string name, string family, Quantity quantity, IReadOnlyList<int> blocks, ModelPoint at)
    {
        Axis firsts = at.OwnYears.Where(year => year == at.OwnYears.Values[0] || blocks.Contains((int)year));
        Term BlockFrom(double first)
        {
            string block = Invariant($"{name}_from_{first}");
            return Level(block, family, Replaced(block, quantity), at) * new Term(
                [at.Years], [.. at.Years.Values.Select(year => firsts.Values[firsts.PooledIndex(year)] == first ? 1.0 : 0)]);
        }

        return Term.Total(firsts.Values.Select(BlockFrom));
    }

    private Term Change(string name, Quantity quantity, ModelPoint at)
    {
        Term Yearly(YearlyChange change, string kind, int skipped)
        {
            Axis years = at.Years.Where(year => change.Years?.Contains(year) ?? at.Years.IndexOf(year) >= skipped);
            return Deviations($"{name}_{kind}", years, at.During(years).Checked($"{name}_{kind}_sd", change.Sd, Quantity.Positive(0.2), 0),
                at, $"{name}_{kind}s").Over(at.Years);
        }

        YearRange span = model.Specification.Years;
        Term scaled = (Term.Of(at.Years) - ((span.First + span.Last) / 2.0)) / ((span.Last - span.First) / 2.0);
        return Term.Total(
        [
            .. quantity.Deviations is { } deviations ? [Yearly(deviations, "deviation", skipped: 0)] : Array.Empty<Term>(),
            .. quantity.RandomWalk is { } walk ? [Yearly(walk, "step", skipped: 1).Cumulative()] : Array.Empty<Term>(),
            .. Enumerable.Range(1, quantity.Trend ?? 0)
            .Select(power => at.Get(Invariant($"{name}_trend_{power}"), null, new Quantity { Start = 0 }) * Term.Power(scaled, power)),
        ]);
    }

    private Term Estimate(string name, string family, Quantity quantity, ModelPoint at)
    {
        bool isLog = quantity.Scale == ParameterScale.Log;
        (double min, double max) = (quantity.Min ?? (isLog ? 0 : double.NegativeInfinity), quantity.Max ?? double.PositiveInfinity);
        double start = Math.Clamp(quantity.Start ?? quantity.Prior?.Mean ?? (quantity.Min + quantity.Max) / 2 ?? 1, min, max);
        if (isLog && !(start > 0 && quantity.Prior is null or { Mean: > 0 }))
        {
            throw new UnusableInputException(
                $"'{name}' is estimated on the log scale, so its start and the mean of its prior must be above 0. Or give it 'scale: linear'.");
        }

        Axis[] axes = [.. new[] { (ParameterKey.Year, at.OwnYears), (ParameterKey.Age, at.Ages) }.Where(axis => quantity.By?.Contains(axis.Item1) == true)
            .Select(axis => axis.Item2)];
        string[] labels = axes.Aggregate(
            (string[])[name], (outer, axis) => [.. outer.SelectMany(label => axis.Values.Select(value => Invariant($"{label}_{value}")))]);
        double unit = isLog || start == 0 ? 1 : Math.Abs(start);
        var storage = new Term(axes, [.. labels.Select(_ => isLog ? Math.Log(start) : start / unit)], isVariable: model.Truth is null);
        Slots.AddRange(labels.Select((label, index) => new Slot(label, family, storage, index, isLog, unit, start, min, max, axes.Length > 0)));
        if (quantity.Prior is { } prior)
        {
            model.Likelihood.AddNormal($"{name}_prior", (storage * unit) - (isLog ? Math.Log(prior.Mean) : prior.Mean), prior.Sd);
        }

        return isLog ? Term.Exp(storage) : storage * unit;
    }
}
