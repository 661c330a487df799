using AgeDsl.Language;

namespace AgeDsl.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("12 / x / 2", 2)]
    [InlineData("10 - x - 2", 5)]
    [InlineData("1 + 2 * x < 8", 1)]
    [InlineData("if(x != 3, 1, max(1, x, 2))", 3)]
    [InlineData("sqrt(abs(-x * 3)) + log(exp(1))", 4)]
    public void Operators_bind_as_in_mathematics(string text, double expected) => Assert.Equal(expected, Parse(text).Evaluate(_ => 3), 12);

    [Fact]
    public void Constants_are_folded() => Assert.Equal(Expr.Variable("x"), Parse("(2^2 - 3) * x + if(1 < 0, y, 0)"));

    [Theory]
    [InlineData("x * y^2 / (1 + x)")]
    [InlineData("x^y")]
    [InlineData("exp(-x * y) * log(x + y) - sqrt(x)")]
    [InlineData("if(x < y, x^3, y) + min(x, y^2) * max(x^2, y) + abs(x - y)^3")]
    public void Symbolic_derivatives_agree_with_finite_differences(string text)
    {
        const double Step = 1e-6;
        static double At(Expr formula, double x) => formula.Evaluate(name => name == "x" ? x : 1.7);
        foreach (Expr formula in new[] { Parse(text), Parse(text).Derivative("y") })
        {
            foreach (double x in new[] { 0.4, 1.5, 3.2 })
            {
                Assert.Equal((At(formula, x + Step) - At(formula, x - Step)) / (2 * Step), At(formula.Derivative("x"), x), 1e-6);
            }
        }
    }

    private static Expr Parse(string text) => FormulaParser.Parse(new YamlScalar(Position.Start, text), ["x", "y"], new ProblemList("test"));
}
