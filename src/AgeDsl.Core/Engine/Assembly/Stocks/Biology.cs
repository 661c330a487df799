namespace AgeDsl.Core.Assembly;

/// <summary>What one fish weighs.</summary>
/// <param name="AtAge">Averaged over the lengths of each age, at the start of the year.</param>
/// <param name="Stated">The same as its formula gives it, which may be by length.</param>
internal sealed record BodyWeight(Term AtAge, Term Stated)
{
    public BodyWeight MeanOver(Axis years) => new(AtAge.MeanOver(years), Stated.MeanOver(years));
}

/// <summary>The mortality, weight, maturity and growth of one sex of one stock.</summary>
/// <param name="Spawning">The spawning biomass of one fish.</param>
/// <param name="Growth">Null without length classes.</param>
/// <param name="PerRecruit">Its fish at the start of the year, for each recruit of the stock.</param>
internal sealed record Biology(string? Sex, Term Mortality, BodyWeight Weight, BodyWeight CatchWeight, Term Spawning, YearOfGrowth? Growth, Term PerRecruit)
{
    /// <summary>The share of F that comes before spawning, where no time of spawning is given.</summary>
    public Term FishingBeforeSpawning { get; init; } = 0;

    /// <param name="time">A part of the year.</param>
    public LengthAtAge LengthsAt(double time) =>
        Growth?.At(time) ?? throw new UnusableInputException("Length classes need the model's 'growth'.");

    public Biology MeanOver(Axis years) => new(
        Sex, Mortality.MeanOver(years), Weight.MeanOver(years), CatchWeight.MeanOver(years), Spawning.MeanOver(years), Growth?.MeanOver(years), PerRecruit.MeanOver(years));
}

/// <summary>The lengths of each age through a year, which change at the start of each of its steps.</summary>
internal sealed class YearOfGrowth(Func<double, double> stepOf, Func<double, LengthAtAge> lengthsIn)
{
    private readonly Dictionary<double, LengthAtAge> steps = [];

    public double StepOf(double time) => stepOf(time);

    public LengthAtAge At(double time)
    {
        double step = stepOf(time);
        if (!steps.TryGetValue(step, out LengthAtAge? lengths))
        {
            lengths = lengthsIn(step);
            steps[step] = lengths;
        }

        return lengths;
    }

    public YearOfGrowth MeanOver(Axis years) => new(stepOf, step => At(step).MeanOver(years));
}
