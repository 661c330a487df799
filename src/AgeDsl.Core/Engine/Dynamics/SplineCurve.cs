using MathNet.Numerics.Interpolation;

namespace AgeDsl.Core.Dynamics;

/// <summary>A cubic spline through fixed knots. It is linear in its values and its end slopes.</summary>
internal static class SplineCurve
{
    /// <param name="firstSlope">Null for a natural end, which does not bend.</param>
    public static Term At(Axis axis, double[] sizes, double[] knots, Term[] values, Term? firstSlope, Term? lastSlope)
    {
        SplineBoundaryCondition End(Term? slope) => slope is null ? SplineBoundaryCondition.Natural : SplineBoundaryCondition.FirstDerivative;

        Term[] weights = [.. values, firstSlope ?? 0, lastSlope ?? 0];
        Term sum = Term.Zeros(axis);
        foreach ((int index, Term weight) in weights.Index().Where(each => !each.Item.Is(0)))
        {
            double[] unit = new double[weights.Length];
            unit[index] = 1;
            var basis = CubicSpline.InterpolateBoundariesSorted(knots, unit[..^2], End(firstSlope), unit[^2], End(lastSlope), unit[^1]);
            sum += weight * Term.Constant([axis], [.. sizes.Select(basis.Interpolate)]);
        }

        return sum;
    }
}
