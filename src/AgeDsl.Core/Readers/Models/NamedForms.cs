namespace AgeDsl.Core;

/// <summary>A parameter to estimate.</summary>
/// <param name="Guess">A start that suits the data.</param>
/// <param name="Spread">How far from the guess other starts may sensibly lie.</param>
internal sealed record Unknown(string Name, double Guess, double Spread, double Min, double Max)
{
    /// <summary>The start that the scenario gives, or else the guess.</summary>
    public double Start { get; init; } = Guess;
}

/// <summary>The named curves for a reader's mean and SD, with starts from the data. docs/readers.md gives their formulas.</summary>
internal static class NamedForms
{
    public static (Curve Curve, Unknown[] Parameters) Of(ReaderForm form, IReadOnlyList<double> knots, int lastAge, RoughError rough)
    {
        int last = Math.Max(2, lastAge);
        double Along(double age) => (Math.Max(age, 1) - 1) / (last - 1);
        Unknown Sd(string name, double guess) => new(name, guess, 0.4 * guess, 0.01, 100);
        Unknown Cv(string name, double guess) => new(name, guess, 0.4 * guess, 0.001, 3);
        Unknown[] LogSds() => [.. knots.Select((knot, index) => new Unknown(Invariant($"log_sd_{index + 1}"), Math.Log(rough.SdAt(knot)), 0.4, -10, 10))];

        var slope = new Unknown("slope", rough.Ratio, 0.03, 0.01, 10);
        var rate = new Unknown("rate", 0.01, 1.0 / last, -1, 1);
        (Unknown[] parameters, Func<string[], Curve> create) = form switch
        {
            ReaderForm.Unbiased => Form([], _ => Curve.Identity),
            ReaderForm.Proportional => Form([slope], names => new WeightedSum("slope * (age + 0.5) - 0.5", names, -0.5, (age, _) => age + 0.5)),
            ReaderForm.Linear => Form([new("intercept", 0, 0.3, -last, last), slope],
                names => new WeightedSum("intercept + slope * age", names, 0, (age, term) => term == 0 ? 1 : age)),
            ReaderForm.Curvilinear => Form(
                [new("low", rough.Ratio, 0.2, -2, last), rate with { Spread = 0.3 / last }, new("high", rough.Ratio * last, 0.05 * last, 0, 10 * last)],
                names => new Curvilinear("curve(age)", names, last, leastAge: 0, isCv: false)),
            ReaderForm.Power =>
                Form([slope with { Name = "scale" }, new("power", 1, 0.05, 0.01, 5)], names => new PowerCurve("scale * age^power", names, leastAge: 0)),
            ReaderForm.ConstantSd => Form([Sd("sd", rough.Sd)], names => new WeightedSum("sd", names, 0, (_, _) => 1)),
            ReaderForm.ConstantCv => Form([Cv("cv", rough.Cv)], names => new WeightedSum("cv * max(age, 1)", names, 0, (age, _) => Math.Max(age, 1))),
            ReaderForm.LinearSd => Form(
                [Sd("low", rough.SdAt(1)), Sd("high", rough.SdAt(last))],
                names => new WeightedSum("a line from low to high", names, 0, (age, term) => term == 0 ? 1 - Along(age) : Along(age))),
            ReaderForm.LinearCv => Form(
                [Cv("low", 1.2 * rough.Cv), Cv("high", rough.Cv)],
                names => new WeightedSum("max(age, 1) * a line from low to high", names, 0,
                    (age, term) => Math.Max(age, 1) * (term == 0 ? 1 - Along(age) : Along(age)))),
            ReaderForm.CurvilinearSd => Form(
                [Sd("low", rough.SdAt(1)), rate, Sd("high", rough.SdAt(last))],
                names => new Curvilinear("curve(max(age, 1))", names, last, leastAge: 1, isCv: false)),
            ReaderForm.CurvilinearCv => Form(
                [Cv("low", 1.5 * rough.Cv), rate with { Guess = 2.0 / last, Start = 2.0 / last }, Cv("high", rough.Cv)],
                names => new Curvilinear("max(age, 1) * curve(max(age, 1))", names, last, leastAge: 1, isCv: true)),
            ReaderForm.PowerSd => Form(
                [Sd("scale", 1.5 * rough.Cv) with { Min = 1e-4 }, new("power", 0.8, 0.2, -3, 5)],
                names => new PowerCurve("scale * max(age, 1)^power", names, leastAge: 1)),
            _ => Form(LogSds(), names => new KnotCurve(names, [.. knots], isSpline: form == ReaderForm.Spline)),
        };
        return (create([.. parameters.Select(parameter => parameter.Name)]), parameters);
    }

    private static (Unknown[], Func<string[], Curve>) Form(Unknown[] parameters, Func<string[], Curve> create) => (parameters, create);

    /// <param name="weight">Of each parameter, by age and index.</param>
    private sealed class WeightedSum(string text, string[] names, double offset, Func<double, int, double> weight) : Curve(text, names, [])
    {
        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters)
        {
            double sum = offset;
            for (int term = 0; term < parameters.Length; term++)
            {
                sum += parameters[term] * weight(at.Age, term);
            }

            return sum;
        }

        internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
        {
            for (int term = 0; term < parameters.Length; term++)
            {
                gradient[term] = weight(at.Age, term);
            }
        }

        internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian) => hessian.Clear();
    }

    private sealed class PowerCurve(string text, string[] names, double leastAge) : Curve(text, names, [])
    {
        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) =>
            parameters[0] * Math.Pow(Math.Max(at.Age, leastAge), parameters[1]);

        internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient) =>
            (gradient[0], gradient[1]) = (Value(at, [1, parameters[1]]), Value(at, parameters) * LogAge(at));

        internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian) =>
            (hessian[0], hessian[1], hessian[2]) = (0, Value(at, [1, parameters[1]]) * LogAge(at), Value(at, parameters) * LogAge(at) * LogAge(at));

        private double LogAge(in FormulaPoint at) => Math.Max(at.Age, leastAge) is var age and > 0 ? Math.Log(age) : 0;
    }
}
