namespace AgeDsl.Core.Assembly;

/// <summary>Standard normal numbers that a simulated truth draws for some deviations.</summary>
internal sealed record ProcessDraw(ParameterId Id, Term Normals);

/// <summary>Turns quantities into terms, and gathers the parameters that they estimate and the penalties on them.</summary>
internal sealed class QuantityResolver(ModelContext model)
{
    // A log deviation beyond this is no deviation but a failed fit.
    private const double WidestDeviation = 10;
    private const int MostNesting = 32;
    private const int MostUses = 20_000;

    private readonly Overrides overrides = new(model);
    private readonly Dictionary<ParameterId, Term> levels = [];
    private readonly Dictionary<ParameterId, Term> changes = [];
    private readonly HashSet<ParameterId> resolving = [];
    private int uses;

    public List<ProcessDraw> Draws { get; } = [];

    public Term OfKey(ParameterId key, Quantity? stated, Quantity? usual, ModelPoint at)
    {
        overrides.DoubtIfHidden(key, stated);
        return Resolve(key, stated?.Over(usual) ?? usual ?? new Quantity(), at);
    }

    /// <summary>Null if neither the model nor the case has it among its parameters.</summary>
    public Term? Declared(ParameterId id, ModelPoint at) => overrides.Declares(id.Key) ? Resolve(id, new Quantity(), at) : null;

    /// <summary>Normal deviations along an axis, with their penalty. A truth has none, unless it is given them or draws them.</summary>
    public Term Deviations(ParameterId id, Axis axis, Term sd, ModelPoint at, string component)
    {
        if (sd.Is(0) || axis.Count == 0)
        {
            return Term.Zeros(axis);
        }

        bool isByYear = axis.Dimension == Dimension.Year;
        var usual = new Quantity
        {
            Start = 0,
            Min = -WidestDeviation,
            Max = WidestDeviation,
            By = [isByYear ? ParameterKey.Year : ParameterKey.Age],
        };
        Term deviations = Resolve(id, usual, isByYear ? at.During(axis) : at with { Ages = axis }).Over(axis);
        if (model.Setting.IsTruth)
        {
            Draws.Add(new ProcessDraw(id, Term.Data([axis])));
            deviations += Draws[^1].Normals * sd;
        }

        model.Likelihood.AddPenalty(component, deviations, sd);
        return deviations;
    }

    private Term Resolve(ParameterId id, Quantity quantity, ModelPoint at)
    {
        quantity = overrides.Applied(id, quantity);
        ParameterId own = id.In(at.StratumBy(quantity.By ?? []));
        quantity = own == id ? quantity : overrides.Applied(own, quantity);

        // Any part of the model may use a declared parameter, so it must span all years.
        if (id is { Owner.Kind: OwnerKind.Declared, Whole: null } && quantity.By?.Contains(ParameterKey.Fleet) != true)
        {
            at = at with { OwnYears = model.Years };
        }

        Enter(own, id.Label);
        Term term = quantity.Blocks is null ? Level(own, id.Label, quantity, at) : InBlocks(own, id.Label, quantity, at);
        if (quantity is not { Deviations: null, RandomWalk: null, Trend: null })
        {
            Term change = Once(changes, own, () => Change(own, quantity, at with { Years = at.OwnYears }));
            term = ChangeOverTime.Applied(term, change.At(at.Years), quantity.Scale == ParameterScale.Log);
        }

        resolving.Remove(Identity(own));
        return model.Folded(term);
    }

    // A key that is given under 'parameters' is the same quantity as that name in a formula.
    private ParameterId Identity(ParameterId id) => overrides.Declares(id.Root.Label) ? ParameterId.OfModel(id.Label) : id;

    private void Enter(ParameterId id, string family)
    {
        if (!resolving.Add(Identity(id)))
        {
            throw new UnusableInputException($"The parameter '{family}' depends on itself.");
        }

        if (resolving.Count > MostNesting || ++uses > MostUses)
        {
            throw new UnusableInputException("Parameters that are formulas in other parameters are limited to "
                + Invariant($"{MostNesting} levels and {MostUses} uses, which '{family}' passes."));
        }
    }

    private Term Once(Dictionary<ParameterId, Term> made, ParameterId id, Func<Term> make)
    {
        ParameterId identity = Identity(id);
        if (!made.TryGetValue(identity, out Term? term))
        {
            term = make();
            made[identity] = term;
        }

        return term;
    }

    private Term Level(ParameterId id, string family, Quantity quantity, ModelPoint at) => quantity switch
    {
        { Formula: { } formula } => formula(at),
        { Value: { } value } => value,
        { ByAge: { } list } => Listed(id, list).At(at.Ages),
        _ => Once(levels, id, () => Estimation.Of(id, family, quantity, at)).At(at.Years),
    };

    private Term Listed(ParameterId id, IReadOnlyList<double> list) => list.Count == model.Ages.Count
        ? Term.Constant([model.Ages], [.. list])
        : throw new UnusableInputException(Invariant($"'{id}' has {list.Count} values, but the ages {model.AgeRange} need {model.Ages.Count}."));

    private Term InBlocks(ParameterId id, string family, Quantity quantity, ModelPoint at)
    {
        Axis starts = at.OwnYears.Where(year => year == at.OwnYears.First || quantity.Blocks!.Contains((int)year));
        Term BlockFrom(double start)
        {
            ParameterId block = id.Part(Invariant($"from_{start}"));
            Term level = Level(block, family, overrides.Applied(block, quantity), at);
            return level * ChangeOverTime.InBlock(at.Years, starts, start);
        }

        return Term.Total(starts.Values.Select(BlockFrom));
    }

    private Term Change(ParameterId id, Quantity quantity, ModelPoint at)
    {
        Term change = 0;
        if (quantity.Deviations is { } deviations)
        {
            change += Yearly(id, "deviation", deviations, at, skipped: 0).Over(at.Years);
        }

        if (quantity.RandomWalk is { } walk)
        {
            change += ChangeOverTime.RandomWalk(Yearly(id, "step", walk, at, skipped: 1), at.Years);
        }

        YearRange span = model.Specification.Years;
        for (int power = 1; power <= quantity.Trend; power++)
        {
            Term coefficient = at.Get(id.Part(Invariant($"trend_{power}")), stated: null, new Quantity { Start = 0 });
            change += coefficient * ChangeOverTime.TrendTerm(at.Years, span.First, span.Last, power);
        }

        return change;
    }

    /// <param name="skipped">How many of the first years have none, unless the years are stated.</param>
    private Term Yearly(ParameterId id, string kind, YearlyChange change, ModelPoint at, int skipped)
    {
        Axis years = at.Years.Where(year => change.Years?.Contains(year) ?? at.Years.IndexOf(year) >= skipped);
        Term sd = at.During(years).Require(id.Part($"{kind}_sd"), Domain.NotNegative, change.Sd, Quantity.Positive(0.2));
        return Deviations(id.Part(kind), years, sd, at, component: $"{id}_{kind}s");
    }
}
