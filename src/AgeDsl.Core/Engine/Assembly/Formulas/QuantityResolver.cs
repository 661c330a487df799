namespace AgeDsl.Core.Assembly;

/// <summary>Standard normal numbers that a simulated truth draws for some deviations.</summary>
internal sealed record ProcessDraw(ParameterId Id, Term Normals);

/// <summary>How a closed loop draws the later years of a series of parameters: each is normal about what is expected.</summary>
/// <param name="Series">It rests on that parameter alone.</param>
internal sealed record Innovation(Term Series, Term Expected, Term Sd)
{
    /// <summary>Whether it is the log of the parameter that is normal.</summary>
    public bool IsOfLog { get; init; }
}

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
    private readonly Dictionary<ParameterId, Term> penalised = [];
    private readonly HashSet<ParameterId> resolving = [];
    private int uses;

    public List<ProcessDraw> Draws { get; } = [];

    public List<Innovation> Innovations { get; } = [];

    public Term OfKey(ParameterId key, Quantity? stated, Quantity? usual, ModelPoint at)
    {
        overrides.DoubtIfHidden(key, stated);
        return Resolve(key, stated?.Over(usual) ?? usual ?? new Quantity(), at);
    }

    /// <summary>Null if neither the model nor the case has it among its parameters.</summary>
    public Term? Declared(ParameterId id, ModelPoint at) => overrides.Declares(id.Key) ? Resolve(id, new Quantity(), at) : null;

    /// <summary>Normal deviations along an axis, with their penalty. A truth has none, unless it is given them or draws them.</summary>
    /// <param name="stated">Their starts, their phase, and whether they are random.</param>
    public Term Deviations(ParameterId id, Axis axis, Term sd, ModelPoint at, string component, Quantity? stated = null)
    {
        Term Penalised()
        {
            Term deviations = Series(id, stated ?? new Quantity(), axis, at);
            deviations = stated?.Starts is null ? deviations + Drawn(id, sd, axis) : DrawnInstead(id, deviations, sd, axis);
            model.Likelihood.AddPenalty(component, deviations, sd, stated?.IsRandom == true);
            Innovations.Add(new Innovation(deviations, Term.Zeros(axis), sd));
            return deviations;
        }

        return sd.Is(0) || axis.Count == 0 ? Term.Zeros(axis) : Once(penalised, id, Penalised);
    }

    /// <summary>Deviations along an axis, without a penalty.</summary>
    public Term Series(ParameterId id, Quantity stated, Axis axis, ModelPoint at)
    {
        bool isByYear = axis.Dimension == Dimension.Year;
        var usual = new Quantity
        {
            Start = 0,
            Min = -WidestDeviation,
            Max = WidestDeviation,
            By = [isByYear ? ParameterKey.Year : ParameterKey.Age],
        };
        return Resolve(id, stated.Over(usual), isByYear ? at.During(axis) : at with { Ages = axis }).Over(axis);
    }

    /// <summary>Random effects by year and age, whose density is the caller's to add.</summary>
    public Term States(ParameterId id, Axis[] axes, double start) => Once(levels, id, () =>
    {
        double[] starts = [.. Enumerable.Repeat(start, (int)Axis.CellsIn(axes))];
        var range = new SearchRange(start, double.NegativeInfinity, double.PositiveInfinity);
        var states = new EstimatedParameter(id, id.Label, Term.Parameter(axes, starts), new Transform(IsLog: false, Unit: 1), range) { Starts = starts, IsState = true };
        model.Parameters.Random.Add(states);
        return states.Searched;
    });

    /// <summary>A term that adds a penalty, and so must be made only once.</summary>
    public Term Once(ParameterId id, Func<Term> make) => Once(penalised, id, make);

    /// <summary>A truth that draws its own deviations does so in place of these.</summary>
    public Term DrawnInstead(ParameterId id, Term deviations, Term sd, Axis axis)
    {
        Term drawn = Drawn(id, sd, axis);
        return drawn.Is(0) ? deviations : Term.If(Term.Equal(drawn, 0), deviations, drawn);
    }

    // 0 unless the model is a truth, and then until it draws.
    private Term Drawn(ParameterId id, Term sd, Axis axis)
    {
        if (!model.Setting.IsTruth)
        {
            return 0;
        }

        if (!Draws.Exists(draw => draw.Id == id))
        {
            Draws.Add(new ProcessDraw(id, Term.Data([axis])));
        }

        return Draws.Find(draw => draw.Id == id)!.Normals * sd;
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
        Term LevelAt(ModelPoint point) => quantity.Blocks is null ? Level(own, id.Label, quantity, point) : InBlocks(own, id.Label, quantity, point);
        Term term = quantity.AgeGroups is null ? LevelAt(at) : AgeGroups.Of(own, quantity, at, LevelAt);
        term = InPeriods(own, term, quantity, at);
        if (quantity is not { Deviations: null, RandomWalk: null, Trend: null })
        {
            term = ChangeOverTime.Applied(term, Change(own, quantity, at), quantity.Scale == ParameterScale.Log);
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
        _ => Onward(Once(levels, id, () => Estimation.Of(id, family, quantity, at)), at.Years),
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

    // A period that holds none of the years has no parameter.
    private Term InPeriods(ParameterId id, Term term, Quantity quantity, ModelPoint at)
    {
        var usual = new Quantity { Start = quantity.Start ?? quantity.Value, Min = quantity.Min, Max = quantity.Max, Scale = quantity.Scale };
        foreach ((string key, Quantity stated) in quantity.Periods ?? [])
        {
            YearRange years = model.Continued(Keys.Years(key))!.Value;
            if (at.Years.Values.Any(years.Contains))
            {
                Term own = Resolve(id.Part(Invariant($"in_{years.First}")), stated.Over(usual), at);
                term = Term.If(ChangeOverTime.Within(at.Years, years.First, years.Last), own, term);
            }
        }

        return term;
    }

    // The years of a forecast keep the value of the model's last.
    private Term Onward(Term term, Axis years) => term.AxisOf(Dimension.Year) is { } own && years.Values.Any(year => year > model.Years.Last)
        ? term.Take(years, index => own.IndexOf(Math.Min(years.Values[index], model.Years.Last)))
        : term.At(years);

    private Term Change(ParameterId id, Quantity quantity, ModelPoint at)
    {
        ModelPoint own = at with { Years = at.OwnYears };
        Term passing = quantity.Deviations is { } deviations ? Yearly(id, "deviation", deviations, own, skipped: 0).Over(at.Years) : 0;
        return passing + Onward(Once(changes, id, () => LastingChange(id, quantity, own)), at.Years);
    }

    private Term LastingChange(ParameterId id, Quantity quantity, ModelPoint at)
    {
        Term change = quantity.RandomWalk is { } walk ? ChangeOverTime.RandomWalk(Yearly(id, "step", walk, at, skipped: 1), at.Years) : 0;
        YearRange span = model.Specification.Years;
        for (int power = 1; power <= quantity.Trend; power++)
        {
            Term coefficient = at.Get(id.Part(Invariant($"trend_{power}")), stated: null, new Quantity { Start = 0 });
            change += coefficient * ChangeOverTime.TrendTerm(at.Years, span.First, model.Setting.Present ?? span.Last, power);
        }

        return change;
    }

    /// <param name="skipped">How many of the first years have none, unless the years are stated.</param>
    private Term Yearly(ParameterId id, string kind, YearlyChange change, ModelPoint at, int skipped)
    {
        Axis years = at.Years.Where(year => model.Continued(change.Years)?.Contains(year) ?? at.Years.IndexOf(year) >= skipped);
        Term sd = at.During(years).Require(id.Part($"{kind}_sd"), Domain.NotNegative, change.Sd, Quantity.Positive(0.2));
        var stated = new Quantity { Starts = change.Starts, Phase = change.Phase, IsRandom = change.Random };
        return Deviations(id.Part(kind), years, sd, at, component: $"{id}_{kind}s", stated);
    }
}
