namespace AgeDsl.Core.Assembly;

/// <summary>Makes a quantity with no stated level into a parameter of the fit. In a truth it stays at its start.</summary>
internal static class Estimation
{
    public static Term Of(ParameterId id, string family, Quantity quantity, ModelPoint at)
    {
        bool isLog = quantity.Scale == ParameterScale.Log;
        SearchRange range = RangeOf(quantity, isLog);
        if (isLog && !(range.Start > 0 && quantity.Prior is null or { Mean: > 0 }))
        {
            throw new UnusableInputException($"'{id}' is estimated on the log scale, so its start and the mean of its prior "
                + "must be above 0. Or give it 'scale: linear'.");
        }

        var transform = Transform.For(isLog, range.Start);
        Axis[] axes = AxesOf(quantity, at);
        double[] start = [.. Enumerable.Repeat(transform.ToSearch(range.Start), (int)Axis.CellsIn(axes))];
        Term searched = at.Model.Setting.IsTruth ? Term.Constant(axes, start) : Term.Parameter(axes, start);
        at.Model.Parameters.Estimated.Add(new EstimatedParameter(id, family, searched, transform, range));
        if (quantity.Prior is { } prior)
        {
            at.Model.Likelihood.AddPenalty($"{id}_prior", transform.DistanceFrom(prior.Mean, searched), prior.Sd);
        }

        return transform.ToValue(searched);
    }

    private static SearchRange RangeOf(Quantity quantity, bool isLog)
    {
        double min = quantity.Min ?? (isLog ? 0 : double.NegativeInfinity);
        double max = quantity.Max ?? double.PositiveInfinity;
        double? middle = (quantity.Min + quantity.Max) / 2;
        double start = quantity.Start ?? quantity.Prior?.Mean ?? middle ?? 1;
        return new SearchRange(Math.Clamp(start, min, max), min, max);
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
