namespace AgeDsl.Core;

/// <summary>The named curves for a reader's mean and SD, with starts from the data. docs/readers.md gives their formulas.</summary>
internal sealed class NamedForms(int lastAge, RoughError rough, IReadOnlyList<double> knots)
{
    private Unknown Slope => new("slope", rough.Ratio, Spread: 0.03, Min: 0.01, Max: 10);

    private Unknown Rate => new("rate", 0.01, Spread: 1.0 / lastAge, Min: -1, Max: 1);

    public Unknown[] ParametersOf(ReaderForm form) => form switch
    {
        ReaderForm.Unbiased => [],
        ReaderForm.Proportional => [Slope],
        ReaderForm.Offset => [new("offset", 0, Spread: 0.3, -lastAge, lastAge)],
        ReaderForm.Linear => [new("intercept", 0, Spread: 0.3, -lastAge, lastAge), Slope],
        ReaderForm.Curvilinear => CurvilinearMean(),
        ReaderForm.Power => [Slope with { Name = "scale" }, new("power", 1, Spread: 0.05, Min: 0.01, Max: 5)],
        ReaderForm.ConstantSd => [Sd("sd", rough.Sd)],
        ReaderForm.ConstantCv => [Cv("cv", rough.Cv)],
        ReaderForm.LinearSd => [Sd("low", rough.SdAt(1)), Sd("high", rough.SdAt(lastAge))],
        ReaderForm.LinearCv => [Cv("low", 1.2 * rough.Cv), Cv("high", rough.Cv)],
        ReaderForm.CurvilinearSd => [Sd("low", rough.SdAt(1)), Rate, Sd("high", rough.SdAt(lastAge))],
        ReaderForm.CurvilinearCv => [Cv("low", 1.5 * rough.Cv), Rate with { Guess = 2.0 / lastAge, Start = 2.0 / lastAge }, Cv("high", rough.Cv)],
        ReaderForm.PowerSd => [Sd("scale", 1.5 * rough.Cv) with { Min = 1e-4 }, new("power", 0.8, Spread: 0.2, Min: -3, Max: 5)],
        _ => [.. knots.Select(LogSd)],
    };

    public Curve CurveOf(ReaderForm form, string[] names) => form switch
    {
        ReaderForm.Unbiased => Curve.Identity,
        ReaderForm.Proportional => new WeightedSum("slope * (age + 0.5) - 0.5", names, _ => -0.5, (age, _) => age + 0.5),
        ReaderForm.Offset => new WeightedSum("age + offset", names, age => age, (_, _) => 1),
        ReaderForm.Linear => new WeightedSum("intercept + slope * age", names, _ => 0, (age, term) => term == 0 ? 1 : age),
        ReaderForm.Curvilinear => new Curvilinear("curve(age)", names, lastAge, leastAge: 0, isCv: false),
        ReaderForm.Power => new PowerCurve("scale * age^power", names, leastAge: 0),
        ReaderForm.ConstantSd => new WeightedSum("sd", names, _ => 0, (_, _) => 1),
        ReaderForm.ConstantCv => new WeightedSum("cv * max(age, 1)", names, _ => 0, (age, _) => Math.Max(age, 1)),
        ReaderForm.LinearSd => new WeightedSum("a line from low to high", names, _ => 0, OnLine),
        ReaderForm.LinearCv =>
            new WeightedSum("max(age, 1) * a line from low to high", names, _ => 0, (age, term) => Math.Max(age, 1) * OnLine(age, term)),
        ReaderForm.CurvilinearSd => new Curvilinear("curve(max(age, 1))", names, lastAge, leastAge: 1, isCv: false),
        ReaderForm.CurvilinearCv => new Curvilinear("max(age, 1) * curve(max(age, 1))", names, lastAge, leastAge: 1, isCv: true),
        ReaderForm.PowerSd => new PowerCurve("scale * max(age, 1)^power", names, leastAge: 1),
        _ => new KnotCurve(names, [.. knots], isSpline: form == ReaderForm.Spline),
    };

    /// <summary>The parameters with which a form meets another curve at age 1 and at the last age, without a bend.</summary>
    public double[] Matching(ReaderForm form, Func<double, double> other)
    {
        double first = other(1);
        double last = other(lastAge);
        double slope = (last - first) / (lastAge - 1);
        return form switch
        {
            ReaderForm.Proportional => [slope],
            ReaderForm.Offset => [first - 1],
            ReaderForm.Linear => [first - slope, slope],
            ReaderForm.Power or ReaderForm.PowerSd => [first, Math.Log(last / first) / Math.Log(lastAge)],
            ReaderForm.ConstantSd or ReaderForm.ConstantCv => [first],
            ReaderForm.LinearSd => [first, last],
            ReaderForm.LinearCv => [first, last / lastAge],
            ReaderForm.Curvilinear or ReaderForm.CurvilinearSd => [first, 0, last],
            ReaderForm.CurvilinearCv => [first, 0, last / lastAge],
            _ => [.. knots.Select(knot => Math.Log(other(knot)))],
        };
    }

    private static Unknown Sd(string name, double guess) => new(name, guess, Spread: 0.4 * guess, Min: 0.01, Max: 100) { MayVanish = name == "low" };

    private static Unknown Cv(string name, double guess) => new(name, guess, Spread: 0.4 * guess, Min: 0.001, Max: 3) { MayVanish = name == "low" };

    private Unknown LogSd(double knot, int index) =>
        new(Invariant($"log_sd_{index + 1}"), Math.Log(rough.SdAt(knot)), Spread: 0.4, Min: -10, Max: 10);

    private Unknown[] CurvilinearMean()
    {
        var low = new Unknown("low", rough.Ratio, Spread: 0.2, Min: -2, Max: lastAge);
        var high = new Unknown("high", rough.Ratio * lastAge, Spread: 0.05 * lastAge, Min: 0, Max: 10 * lastAge);
        return [low, Rate with { Spread = 0.3 / lastAge }, high];
    }

    // The weight of each end of a line from age 1 to the last age.
    private double OnLine(double age, int end)
    {
        double along = (Math.Max(age, 1) - 1) / (lastAge - 1);
        return end == 0 ? 1 - along : along;
    }

    /// <param name="weight">Of each parameter, by age and index.</param>
    private sealed class WeightedSum(string text, string[] names, Func<double, double> offset, Func<double, int, double> weight) : Curve(text, names, [])
    {
        internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters)
        {
            double sum = offset(at.Age);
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

        internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
        {
            gradient[0] = Value(at, [1, parameters[1]]);
            gradient[1] = Value(at, parameters) * LogAge(at);
        }

        internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
        {
            double logAge = LogAge(at);
            hessian[0] = 0;
            hessian[1] = Value(at, [1, parameters[1]]) * logAge;
            hessian[2] = Value(at, parameters) * logAge * logAge;
        }

        private double LogAge(in FormulaPoint at) => Math.Max(at.Age, leastAge) is var age and > 0 ? Math.Log(age) : 0;
    }
}
