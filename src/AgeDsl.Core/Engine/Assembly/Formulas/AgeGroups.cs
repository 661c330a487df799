namespace AgeDsl.Core.Assembly;

/// <summary>A quantity with a value of its own for each of some ranges of ages.</summary>
internal static class AgeGroups
{
    /// <param name="levelAt">The quantity's level, which is asked for only if some age is in no group.</param>
    public static Term Of(ParameterId id, Quantity quantity, ModelPoint at, Func<ModelPoint, Term> levelAt)
    {
        Axis rest = at.Ages;
        Term total = 0;
        foreach ((string key, Quantity stated) in quantity.AgeGroups!)
        {
            YearRange range = Keys.Years(key);
            Axis ages = at.Ages.Where(range.Contains);
            rest = rest.Where(age => !range.Contains(age));
            if (ages.Count > 0)
            {
                Term own = (at with { Ages = ages }).Get(id.Part(Invariant($"age_{range.First}")), stated.Over(UsualOf(quantity, ages)));
                total += own.ByAge(ages).At(at.Ages);
            }
        }

        return rest.Count == 0 ? total : total + levelAt(at with { Ages = rest }).ByAge(rest).At(at.Ages);
    }

    private static Quantity UsualOf(Quantity whole, Axis ages) => new()
    {
        Start = whole.StartAmong?.Invoke(ages) ?? whole.Start ?? whole.Value,
        Min = whole.Min,
        Max = whole.Max,
        Scale = whole.Scale,
        Prior = whole.Prior,
        Phase = whole.Phase,
    };
}
