using MathNet.Numerics.LinearAlgebra;

namespace AgeDsl.Core;

/// <summary>
/// Turns means by read age into means by true age. Each read age is a mixture of true ages, so this undoes that mixing
/// by least squares. The correction is held smooth, because an exact inverse would magnify noise without limit.
/// </summary>
internal static class BiologyCorrection
{
    private const double Smoothing = 0.003;

    /// <param name="errors">By true age and read age, and by year if it changes.</param>
    /// <param name="sampled">The relative numbers at true age among the fish that were aged.</param>
    public static Term Apply(Term byReadAge, Term errors, double[] sampled, ModelContext model)
    {
        Axis[] square = [model.Ages, model.Ages with { Dimension = Dimension.Bin }];
        Term Map(Term matrix) => new(square, Operator(matrix, sampled, model.AgeRange).ToColumnMajorArray());
        Term corrected = MatrixProduct.Of(byReadAge,
            errors.AxisOf(Dimension.Year) is { } years ? Reshaping.Stack(years, [.. years.Values.Select(year => Map(errors.In(year)))]) : Map(errors));
        return corrected.Relabelled([.. corrected.Axes[..^1], model.Ages]);
    }

    private static Matrix<double> Operator(Term errors, double[] sampled, AgeRange ages)
    {
        (Axis read, double[] chances) = (errors.Axes[1], errors.Values.ToArray());
        Matrix<double> joint = Matrix<double>.Build.Dense(
            read.Count, ages.Count, (row, age) => sampled[age] / sampled.Sum() * chances[(age * read.Count) + row]);
        Vector<double> atRead = joint.RowSums();
        Matrix<double> mixing = joint.MapIndexed((row, _, share) => atRead[row] > 0 ? share / atRead[row] : 0);

        // What each read age would show were there no error: a plus group is a mixture even then.
        Matrix<double> exact = Matrix<double>.Build.Dense(
            read.Count, ages.Count, (row, age) => read.PooledIndex(ages.First + age) == row ? sampled[age] + 1e-300 : 0).NormalizeRows(1);
        Matrix<double> bends = Matrix<double>.Build.Dense(
            ages.Count, ages.Count, (row, age) => row + 2 >= ages.Count ? 0 : age == row + 1 ? -2 : age == row || age == row + 2 ? 1 : 0);
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(ages.Count);
        return identity + (joint.TransposeThisAndMultiply(mixing) + (Smoothing * bends.TransposeThisAndMultiply(bends)) + (1e-7 * identity))
            .Solve(joint.TransposeThisAndMultiply(exact - mixing));
    }
}
