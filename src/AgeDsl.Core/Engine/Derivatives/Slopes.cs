namespace AgeDsl.Core.Derivatives;

/// <summary>The slope of each elementwise function, as a term. Both directions of differentiation use these.</summary>
internal static class Slopes
{
    /// <summary>The slope of a term in one of its operands. Null where that is 0.</summary>
    public static Term? Of(Term term, int operand) => term.Primitive switch
    {
        _ when IsAddend(term, operand) => Link.One,
        Map { Function: MapFunction.Negate } or Zip { Function: ZipFunction.Subtract } => Link.MinusOne,
        Map map => OfMap(map.Function, term.Operands[0], term),
        Zip { Function: ZipFunction.Less } => null,
        Zip { Function: ZipFunction.Keep } when operand == 0 => null,
        Zip zip => OfZip(zip.Function, term, operand),
        _ => OfPartial(term, operand),
    };

    /// <summary>Whether that slope is 1.</summary>
    public static bool IsAddend(Term term, int operand) => term.Primitive switch
    {
        Map { Function: MapFunction.NotNegative } or Zip { Function: ZipFunction.Add } => true,
        Zip { Function: ZipFunction.Subtract } => operand == 0,
        _ => false,
    };

    private static Term OfMap(MapFunction function, Term x, Term value) => function switch
    {
        MapFunction.Reciprocal => -value * value,
        MapFunction.Exp => value,
        MapFunction.Log => Reciprocal(x),
        MapFunction.Sqrt => 0.5 * Reciprocal(value),
        MapFunction.NormalBelow => Elementwise.Map(MapFunction.NormalDensity, x),
        MapFunction.NormalDensity => -x * value,
        MapFunction.RoughBelow => Elementwise.Map(MapFunction.RoughDensity, x),
        MapFunction.RoughDensity => Elementwise.Map(MapFunction.RoughDensitySlope, x),
        MapFunction.Logistic => value * (1 - value),
        MapFunction.MeanSurvival => ((1 - value) * Reciprocal(x)) - value,
        MapFunction.LogGamma => Elementwise.Map(MapFunction.Digamma, x),
        MapFunction.Digamma => Elementwise.Map(MapFunction.Trigamma, x),
        _ => throw new ArgumentOutOfRangeException(nameof(function)),
    };

    private static Term OfZip(ZipFunction function, Term value, int operand)
    {
        Term left = value.Operands[0];
        Term right = value.Operands[1];
        return (function, operand) switch
        {
            (ZipFunction.Multiply or ZipFunction.Chain, 0) => right,
            (ZipFunction.Multiply or ZipFunction.Chain, _) => left,
            (ZipFunction.Divide, 0) => Reciprocal(right),
            (ZipFunction.Divide, _) => -value * Reciprocal(right),
            (ZipFunction.Power, 0) => Elementwise.Chain(right, Term.Power(left, right - 1)),

            // age^power is flat in the power at age 0.
            (ZipFunction.Power, _) => value * Term.Log(Term.If(Term.Greater(left, 0), left, 1)),
            (ZipFunction.Keep, _) => Elementwise.Zip(ZipFunction.Keep, left, 1),
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };
    }

    private static Term OfPartial(Term term, int operand)
    {
        var partial = (Partial)term.Primitive;
        if (partial.By.Length == 2)
        {
            throw new NotSupportedException("A function that is not written in terms has only two derivatives.");
        }

        return Term.Apply(partial with { By = [.. partial.By, operand] }, term.Axes, term.Operands);
    }

    private static Term Reciprocal(Term term) => Elementwise.Map(MapFunction.Reciprocal, term);
}
