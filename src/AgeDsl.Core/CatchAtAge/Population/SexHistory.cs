namespace AgeDsl.Core;

/// <summary>One sex of a stock through the years.</summary>
/// <param name="fishing">The F of the fleets that fish all year, by year and age.</param>
internal sealed class SexHistory(Biology biology, Term fishing, ModelContext model)
{
    private readonly List<Term> atStart = [];
    private readonly List<Term> escaped = [];

    public Biology Biology => biology;

    public Term TotalMortality { get; } = biology.Mortality + fishing;

    /// <summary>With the catch at the start of the year as the F that would take as many.</summary>
    public Term FishingMortality => field ??= (fishing - Term.Log(Escapement)).Over(model.Years, model.Ages);

    public Term Survival => field ??= Term.Exp(-TotalMortality);

    /// <summary>At the start of each year, before any catch. Ask only once every year is added.</summary>
    public Term Numbers => field ??= Reshaping.Stack(model.Years, atStart);

    /// <summary>The mean numbers through each year, on which F acts.</summary>
    public Term MeanNumbers => field ??= Numbers * Escapement * ((1 - Survival) / TotalMortality);

    private Term Escapement => field ??= escaped.All(share => share.Is(1))
        ? 1
        : Reshaping.Stack(model.Years, [.. escaped.Select(share => share.Over(model.Ages))]);

    /// <param name="taken">The share of each age caught at the start of the year.</param>
    public void AddYear(Term numbers, Term taken)
    {
        atStart.Add(numbers);
        escaped.Add(taken.Is(0) ? 1 : Unary<NotNegative>.Of(1 - taken));
    }

    /// <summary>The numbers at the start of the year after the last one added.</summary>
    public Term NextNumbers(Term recruits) => new Ageing(atStart[^1], Survival.In(model.Years.Values[atStart.Count - 1]) * escaped[^1], recruits).Record();

    /// <param name="time">A part of the year; at 0 no catch has been taken.</param>
    public Term NumbersAt(double time) => time == 0 ? Numbers : Numbers * Escapement * Term.Exp(-time * TotalMortality);

    /// <summary>The same for one year that has been added.</summary>
    public Term NumbersAt(double time, int index) =>
        time == 0 ? atStart[index] : atStart[index] * escaped[index] * Term.Exp(-time * TotalMortality.In(model.Years.Values[index]));

    // Survivors move up one age, and the plus group keeps its own.
    private sealed class Ageing(Term numbers, Term survival, Term recruits) : Operation(numbers.Axes, numbers, survival, recruits)
    {
        public override void Forward()
        {
            Span<double> before = numbers.Values, share = survival.Values, after = Output.Values;
            after[0] = recruits.Values[0];
            Vectors.Multiply(after[1..], before, share);
            after[^1] += before[^1] * share[^1];
        }

        public override void Backward()
        {
            Pass(numbers, survival.Values);
            Pass(survival, numbers.Values);
            if (recruits.IsVariable)
            {
                recruits.Adjoints[0] += Output.Adjoints[0];
            }
        }

        private void Pass(Term factor, ReadOnlySpan<double> other)
        {
            if (factor.IsVariable)
            {
                Span<double> to = factor.Adjoints, from = Output.Adjoints;
                Vectors.AddProducts(to[..^1], from[1..], other);
                to[^1] += from[^1] * other[^1];
            }
        }
    }
}
