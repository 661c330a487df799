namespace AgeDsl.Core.Dynamics;

/// <summary>The ages at which a model's fish are measured.</summary>
/// <param name="YoungAge">Before it, length rises in a straight line from <paramref name="LeastLength"/> at age 0.</param>
/// <param name="Arrival">The part of the year from which ages count.</param>
/// <param name="Steps">How many times in a year the lengths change.</param>
internal sealed record GrowthAges(Axis Ages, double YoungAge, double LeastLength, double Arrival, int Steps)
{
    /// <summary>The start of the step in which a time falls.</summary>
    public double StepOf(double time) => Math.Min(Math.Floor((time + 1e-9) * Steps), Steps - 1) / Steps;

    public double Exact(double age, double time) => Math.Max(0, age + time - Arrival);

    public Term ByAge(Func<double, double> value) => Term.Constant([Ages], [.. Ages.Values.Select(value)]);

    public Term Where(Func<double, bool> isTrue) => ByAge(age => isTrue(age) ? 1 : 0);

    /// <summary>Whether it was still on the straight line in the last step of the year before.</summary>
    public bool IsYoung(double age) => age == Ages.First || Exact(age - 1, StepOf(1)) <= YoungAge;
}

/// <summary>Mean length by age, at the start of a year and within it.</summary>
internal static class MeanLengths
{
    private const double ShrinkingSteepness = 200;

    /// <summary>Straight from the curve, for fish that have always had it.</summary>
    public static Term OnCurve(IGrowthCurve curve, GrowthAges ages, double time)
    {
        Term grown = curve.After(ages.ByAge(age => Math.Max(0, ages.Exact(age, time) - ages.YoungAge)));
        Term shareOfLine = ages.ByAge(age => ages.Exact(age, time) < ages.YoungAge ? ages.Exact(age, time) / ages.YoungAge : 1);
        return (shareOfLine * grown) + ((1 - shareOfLine) * ages.LeastLength);
    }

    /// <summary>From the lengths at the start of the year.</summary>
    /// <param name="young">The curve of the fish that are young, whose young length is that of their own cohort.</param>
    /// <param name="mayShrink">False where growth changes, since Linf may then fall below a fish's length.</param>
    public static Term Within(Term start, IGrowthCurve curve, IGrowthCurve? young, GrowthAges ages, double time, bool mayShrink)
    {
        Term elapsed = ages.ByAge(age => ages.Exact(age, time) - ages.Exact(age, 0));
        Term grown = curve.Grown(start, ages.ByAge(age => ages.Exact(age, time) - ages.YoungAge), elapsed);
        if (!mayShrink)
        {
            Term increase = grown - start;
            grown = start + (increase * Elementwise.Logistic(ShrinkingSteepness * increase / (1 + Term.Abs(increase))));
        }

        return young is null ? grown : Term.If(ages.Where(ages.IsYoung), OnCurve(young, ages, time), grown);
    }

    /// <summary>The lengths at the start of the next year, from those at the end of this one.</summary>
    /// <param name="plusGroup">The length of the plus group then.</param>
    public static Term Aged(Term atEnd, Term plusGroup, IGrowthCurve young, GrowthAges ages)
    {
        Term older = Term.If(ages.Where(age => age == ages.Ages.Last), plusGroup, atEnd.Take(ages.Ages, index => index - 1));
        return Term.If(ages.Where(ages.IsYoung), OnCurve(young, ages, time: 0), older);
    }
}
