namespace AgeDsl.Core.Assembly;

/// <summary>Makes a quantity with no stated level into a parameter of the fit. In a truth it stays at its start.</summary>
internal static class Estimation
{
    public static Term Of(ParameterId id, string family, Quantity quantity, ModelPoint at)
    {
        bool isLog = quantity.Scale == ParameterScale.Log;
        SearchRange range = RangeOf(quantity, isLog);
        if (isLog && !(range.Start > 0 && quantity.Prior is null or { Mean: > 0 } or { Form: not PriorForm.Normal }))
        {
            throw new UnusableInputException($"'{id}' is estimated on the log scale, so its start and the mean of its prior "
                + "must be above 0. Or give it 'scale: linear'.");
        }

        Transform transform = at.Model.Habits.TransformOf(isLog, range);
        Axis[] axes = AxesOf(quantity, at);
        double[] starts = StartsOf(id, quantity, range, axes, at);
        double[] start = [.. starts.Select(transform.ToSearch)];
        Term searched = at.Model.Setting.IsTruth ? Term.Constant(axes, start) : Term.Parameter(axes, start);
        var parameter = new EstimatedParameter(id, family, searched, transform, range) { Starts = starts, Phase = quantity.Phase };
        ParameterTable table = at.Model.Parameters;
        (quantity.IsRandom && !at.Model.Setting.IsTruth ? table.Random : table.Estimated).Add(parameter);
        if (quantity.Prior is { } prior)
        {
            AddPrior(parameter, prior, at.Model.Likelihood);
        }

        return transform.ToValue(searched);
    }

    /// <summary>What a prior costs, on the linear scale.</summary>
    public static Term CostOf(Prior prior, Term value, SearchRange bounds) => prior.Emphasis * prior.Form switch
    {
        PriorForm.Normal => ResidualCost.Normal(value - prior.Mean, prior.Sd),
        PriorForm.Lognormal => ResidualCost.Normal(Term.Log(value / prior.Mean), prior.Sd),
        PriorForm.Beta => Priors.Beta(value, prior.Mean, prior.Sd, bounds),
        PriorForm.SymmetricBeta => Priors.SymmetricBeta(value, prior.Sd, bounds),
        _ => Priors.Gamma(value, prior.Mean, prior.Sd),
    };

    private static void AddPrior(EstimatedParameter parameter, Prior prior, Likelihood likelihood)
    {
        string component = $"{parameter.Id}_prior";
        if (prior.Form == PriorForm.Normal)
        {
            Term distance = parameter.Transform.DistanceFrom(prior.Mean, parameter.Searched);
            likelihood.AddPenalty(component, distance, prior.Sd / Math.Sqrt(prior.Emphasis));
            return;
        }

        if (prior.Form is PriorForm.Beta or PriorForm.SymmetricBeta && !double.IsFinite(parameter.Range.Max - parameter.Range.Min))
        {
            throw new UnusableInputException($"'{parameter.Id}' has a beta prior, so it needs 'min' and 'max'.");
        }

        likelihood.Weights.AddRange([prior.Sd, prior.Emphasis]);
        likelihood.Add(component, CostOf(prior, parameter.Transform.ToValue(parameter.Searched), parameter.Range));
    }

    private static SearchRange RangeOf(Quantity quantity, bool isLog)
    {
        double min = quantity.Min ?? (isLog ? 0 : double.NegativeInfinity);
        double max = quantity.Max ?? double.PositiveInfinity;
        double? middle = (quantity.Min + quantity.Max) / 2;
        double? ofPrior = quantity.Prior is { Form: not PriorForm.SymmetricBeta } prior ? prior.Mean : null;
        double start = quantity.Start ?? ofPrior ?? middle ?? 1;
        return new SearchRange(Math.Clamp(start, min, max), min, max);
    }

    // A year that the table of starts lacks has the ordinary start.
    private static double[] StartsOf(ParameterId id, Quantity quantity, SearchRange range, Axis[] axes, ModelPoint at)
    {
        ModelPoint own = at with { Years = at.OwnYears, AllowsGaps = true };
        Term stated = quantity.Starts is null ? range.Start : own.Get(id.Part("starts"), quantity.Starts);
        return [.. at.Model.ValuesOf(stated.Over(axes)).Select(start => double.IsNaN(start) ? range.Start : Math.Clamp(start, range.Min, range.Max))];
    }

    private static Axis[] AxesOf(Quantity quantity, ModelPoint at)
    {
        List<Axis> axes = [];
        if (quantity.By?.Contains(ParameterKey.Year) == true)
        {
            axes.Add(at.OwnYears);
        }

        if (quantity.By?.Contains(ParameterKey.Age) == true)
        {
            axes.Add(at.Ages);
        }

        return [.. axes];
    }
}
