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
        // The equations are: left * bends = right * heights.
        int count = x.Length;
        Matrix<double> left = Matrix<double>.Build.Dense(count, count);
        Matrix<double> right = Matrix<double>.Build.Dense(count, count);
        for (int i = 1; i < count - 1; i++)
        {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            left.SetRow(i, i - 1, 3, CreateVector.Dense([before / 6, (before + after) / 3, after / 6]));
            right.SetRow(i, i - 1, 3, CreateVector.Dense([1 / before, -(1 / before) - (1 / after), 1 / after]));
        }

        void SetEnd(int row, int piece, int firstOfFour)
        {
            double width = x[piece + 1] - x[piece];
            left[row, piece] = -1 / width;
            left[row, piece + 1] = 1 / width;
            for (int i = firstOfFour; i < firstOfFour + 4 && count > 3; i++)
            {
                IEnumerable<int> others = Enumerable.Range(firstOfFour, 4).Where(other => other != i);
                right[row, i] = 6 / others.Aggregate(1.0, (product, other) => product * (x[i] - x[other]));
            }
        }

        SetEnd(row: 0, piece: 0, firstOfFour: 0);
        SetEnd(row: count - 1, piece: count - 2, firstOfFour: count - 4);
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

        static double Cubic(double share) => (share * share * share) - share;

        double width = knots[piece + 1] - knots[piece];
        double right = (age - knots[piece]) / width;
        double left = 1 - right;
        double straight = (knot == piece ? left : 0) + (knot == piece + 1 ? right : 0);
        double bent = (Cubic(left) * bends[piece, knot]) + (Cubic(right) * bends[piece + 1, knot]);
        return Math.Exp(parameters[knot]) * (straight + (bent * width * width / 6));
    }
}
