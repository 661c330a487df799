using AgeDsl.Core.Inference;
using MathNet.Numerics.LinearAlgebra;

namespace AgeDsl.Tests;

public sealed class CovarianceTests
{
    private const int Size = 40;

    [Fact]
    public void Standard_errors_are_those_of_the_inverse()
    {
        Matrix<double> hessian = Sound();
        Covariance covariance = Of(hessian);

        Assert.Equal(
            hessian.Inverse().Diagonal().PointwiseSqrt(),
            Enumerable.Range(0, Size).Select(index => covariance.StandardError(index).Value),
            (expected, actual) => Math.Abs((actual / expected) - 1) < 1e-9);
    }

    [Fact]
    public void A_ridge_is_found_even_where_no_cholesky_pivot_shows_it()
    {
        // The last parameter has hardly any part in the ridge, so the last pivot is large.
        Vector<double> ridge = Vector<double>.Build.Dense(Size, index => index < 30 ? 1 : index == Size - 1 ? 0.02 : 0).Normalize(2);
        Matrix<double> hessian = WithCurvature(Sound(), ridge, 1e-8);
        Covariance covariance = Of(hessian);

        Assert.InRange(hessian.Cholesky().Factor.Diagonal().PointwisePower(2).PointwiseDivide(hessian.Diagonal()).Minimum(), 1e-5, 1);
        Assert.Equal(Enumerable.Range(0, Size).Select(index => index < 30), covariance.IsUndetermined);
        Assert.False(covariance.IsSaddle);
    }

    [Fact]
    public void Several_ridges_are_all_found_and_what_does_not_follow_them_keeps_its_error()
    {
        Vector<double> Pair(int first) => Vector<double>.Build.Dense(Size, index => index / 2 == first ? 1 : 0).Normalize(2);
        Matrix<double> hessian = WithCurvature(WithCurvature(Sound(), Pair(0), 0), Pair(1), 0);
        Covariance covariance = Of(hessian);
        double[] errors = new double[2];
        static void Quantities(ReadOnlySpan<double> point, Span<double> values) => (values[0], values[1]) = (point[0] - point[1], point[0]);

        new DeltaMethod(Quantities, Size, quantityCount: 2).StandardErrors(new double[Size], covariance, errors);

        Matrix<double> inverse = hessian.PseudoInverse();
        Assert.Equal(2, covariance.FlatCount);
        Assert.Equal(Math.Sqrt(inverse[0, 0] + inverse[1, 1] - (2 * inverse[0, 1])), errors[0], 1e-7);
        Assert.Equal(double.NaN, errors[1]);
    }

    [Fact]
    public void A_direction_that_leads_downhill_is_a_saddle() =>
        Assert.True(Of(WithCurvature(Sound(), Vector<double>.Build.Dense(Size, 1).Normalize(2), -0.05)).IsSaddle);

    private static Covariance Of(Matrix<double> hessian) => Covariance.Of(hessian.ToRowMajorArray(), new bool[Size], flatEigenvalue: 1e-6);

    private static Matrix<double> Sound()
    {
        Matrix<double> design = Matrix<double>.Build.Random(3 * Size, Size, seed: 1);
        return design.TransposeThisAndMultiply(design) / (3 * Size);
    }

    private static Matrix<double> WithCurvature(Matrix<double> hessian, Vector<double> direction, double curvature)
    {
        Matrix<double> along = direction.OuterProduct(direction);
        Matrix<double> across = Matrix<double>.Build.DenseIdentity(Size) - along;
        return (across * hessian * across) + (curvature * along);
    }
}
