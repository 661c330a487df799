namespace AgeDsl.Core;

/// <summary>Gives one model the curves that another was fitted to, where its own forms can take them on.</summary>
internal sealed class NestedStart(BoundModel larger, BoundModel smaller, double[] estimates)
{
    private const double SameCurve = 1e-6;

    private readonly double[] point = [.. larger.Unknowns.Select(unknown => unknown.Start), .. estimates[smaller.Unknowns.Count..]];

    /// <summary>The parameters of the larger model. Null unless they give it the likelihood of the smaller.</summary>
    /// <param name="estimates">Of the smaller, for the same fish and the same groups of true ages.</param>
    public static double[]? Of(BoundModel larger, BoundModel smaller, double[] estimates, AgeRange ages)
    {
        var start = new NestedStart(larger, smaller, estimates);
        foreach ((BoundReader? own, BoundReader? other) in larger.Readers.Zip(smaller.Readers))
        {
            if (own is null != other is null || own?.Distribution != other?.Distribution || own?.Cells != other?.Cells || own?.Below != other?.Below)
            {
                return null;
            }

            if (own is not null && other is not null)
            {
                start.Match(own.Mean, other.Mean);
                start.Match(own.Sd, other.Sd);
            }
        }

        bool hasShares = start.TryMatch(larger.Outliers, smaller.Outliers) && start.TryMatch(larger.Exact, smaller.Exact)
            && start.TryMatch(larger.Copied, smaller.Copied);
        return hasShares && start.HasSameCurves(ages) ? start.point : null;
    }

    private void Match(BoundCurve own, BoundCurve other)
    {
        bool isSameForm = own.Curve.Text == other.Curve.Text && own.Inputs.Length == other.Inputs.Length;
        Curve fitted = other.At(estimates);
        double[] values = isSameForm
            ? [.. other.Inputs.Select(input => input.ValueAt(estimates))]
            : own.Matching?.Invoke(age => fitted.At(age)) ?? [];
        foreach ((CurveInput input, double value) in own.Inputs.Zip(values))
        {
            Set(input, value);
        }
    }

    private bool TryMatch(CurveInput own, CurveInput other)
    {
        Set(own, other.ValueAt(estimates));
        return Math.Abs(own.ValueAt(point) - other.ValueAt(estimates)) < SameCurve;
    }

    private void Set(CurveInput input, double value)
    {
        if (input.Parameter is { } index)
        {
            point[index] = Math.Clamp(value, larger.Unknowns[index].Min, larger.Unknowns[index].Max);
        }
    }

    private bool HasSameCurves(AgeRange ages)
    {
        bool AreSame(BoundCurve own, BoundCurve other) =>
            own.At(point).Over(ages).Zip(other.At(estimates).Over(ages)).All(pair => Math.Abs(pair.First - pair.Second) < SameCurve);

        return larger.Readers.Zip(smaller.Readers).Distinct()
            .All(pair => pair is not ({ } own, { } other) || (AreSame(own.Mean, other.Mean) && AreSame(own.Sd, other.Sd)));
    }
}
