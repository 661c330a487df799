using System.Numerics;

namespace AgeDsl.Tests;

public class LaneMathTests
{
    // Two units in the last place.
    private const double Tolerance = 4.5e-16;

    [Fact]
    public void The_exponential_agrees_with_the_runtime()
    {
        var random = new Random(1);
        foreach (double reach in new[] { 1e-9, 1, 30, 707.9 })
        {
            double[] points = [.. Enumerable.Range(0, 20_000).Select(_ => reach * ((2 * random.NextDouble()) - 1))];
            Assert.InRange(points.Max(x => Math.Abs((LaneMath.Exp(new(x))[0] / Math.Exp(x)) - 1)), 0, Tolerance);
        }
    }

    [Fact]
    public void The_logarithm_agrees_with_the_runtime()
    {
        var random = new Random(1);
        foreach (double reach in new[] { 1e-6, 1, 30, 707.9 })
        {
            double[] points = [.. Enumerable.Range(0, 20_000).Select(_ => Math.Exp(reach * ((2 * random.NextDouble()) - 1)))];
            Assert.InRange(points.Max(x => Math.Abs((LaneMath.Log(new(x))[0] / Math.Log(x)) - 1)), 0, Tolerance);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(-800)]
    [InlineData(710)]
    [InlineData(double.Epsilon)]
    [InlineData(double.MaxValue)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.NaN)]
    public void An_unusual_lane_is_right_and_leaves_its_neighbours_alone(double x)
    {
        var usual = new Vector<double>(0.7312);
        Vector<double> mixed = usual.WithElement(0, x);

        Assert.Equal(Math.Exp(x), LaneMath.Exp(mixed)[0], precision: 12);
        Assert.Equal(Math.Log(x), LaneMath.Log(mixed)[0], precision: 12);
        Assert.Equal(LaneMath.Exp(usual)[1], LaneMath.Exp(mixed)[1]);
        Assert.Equal(LaneMath.Log(usual)[1], LaneMath.Log(mixed)[1]);
    }
}
