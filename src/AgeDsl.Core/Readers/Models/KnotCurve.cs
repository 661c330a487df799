using MathNet.Numerics.LinearAlgebra;

namespace AgeDsl.Core;

/// <summary>
/// An SD through <c>exp(parameter)</c> at each knot: straight lines, or the absolute value of the cubic spline of
/// Forsythe, Malcolm and Moler (1977). Both are linear in the heights at the knots.
/// </summary>
internal sealed class KnotCurve(string[] names, double[] knots, bool isSpline)
    : Curve(Invariant(
        $"{(isSpline ? "a spline" : "lines")} through exp(log_sd) at ages {string.Join(", ", knots.Select(knot => Invariant($"{knot}")))}"), names, [])
{
    // The second derivative at each knot (row) for a unit height at each knot (column).
    private readonly double[,] bends = isSpline && knots.Length > 2 ? Bends(knots) : new double[knots.Length, knots.Length];

    internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => Math.Abs(Signed(at, parameters));

    internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        double sign = Signed(at, parameters) < 0 ? -1 : 1;
        for (int knot = 0; knot < knots.Length; knot++)
        {
            gradient[knot] = sign * Term(at, parameters, knot);
        }
    }

    internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
    {
        double sign = Signed(at, parameters) < 0 ? -1 : 1;
        hessian.Clear();
        for (int knot = 0; knot < knots.Length; knot++)
        {
            hessian[knot * (knot + 3) / 2] = sign * Term(at, parameters, knot);
        }
    }

    // At each end the third derivative is that of the cubic through the four nearest points, or 0 with only three.
    private static double[,] Bends(double[] x)
    {
        int count = x.Length;
        Matrix<double> left = Matrix<double>.Build.Dense(count, count), right = Matrix<double>.Build.Dense(count, count);
        for (int i = 1; i < count - 1; i++)
        {
            (double before, double after) = (x[i] - x[i - 1], x[i + 1] - x[i]);
            (left[i, i - 1], left[i, i], left[i, i + 1]) = (before / 6, (before + after) / 3, after / 6);
            (right[i, i - 1], right[i, i], right[i, i + 1]) = (1 / before, -(1 / before) - (1 / after), 1 / after);
        }

        foreach ((int row, int piece, int first) in new[] { (0, 0, 0), (count - 1, count - 2, count - 4) })
        {
            (left[row, piece], left[row, piece + 1]) = (-1 / (x[piece + 1] - x[piece]), 1 / (x[piece + 1] - x[piece]));
            for (int i = first; i < first + 4 && count > 3; i++)
            {
                right[row, i] = 6 / Enumerable.Range(first, 4).Where(other => other != i).Aggregate(1.0, (product, other) => product * (x[i] - x[other]));
            }
        }

        return left.Solve(right).ToArray();
    }

    private double Signed(in FormulaPoint at, ReadOnlySpan<double> parameters)
    {
        double sum = 0;
        for (int knot = 0; knot < knots.Length; knot++)
        {
            sum += Term(at, parameters, knot);
        }

        return sum;
    }

    private double Term(in FormulaPoint at, ReadOnlySpan<double> parameters, int knot)
    {
        double age = isSpline ? Math.Max(at.Age, 1) : Math.Clamp(Math.Max(at.Age, 1), knots[0], knots[^1]);
        int piece = 0;
        while (piece < knots.Length - 2 && age >= knots[piece + 1])
        {
            piece++;
        }

        double width = knots[piece + 1] - knots[piece], right = (age - knots[piece]) / width, left = 1 - right;
        double straight = knot == piece ? left : knot == piece + 1 ? right : 0;
        double bent = (((left * left * left) - left) * bends[piece, knot]) + (((right * right * right) - right) * bends[piece + 1, knot]);
        return Math.Exp(parameters[knot]) * (straight + (bent * width * width / 6));
    }
}
