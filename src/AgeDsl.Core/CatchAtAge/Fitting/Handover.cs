namespace AgeDsl.Core;

/// <summary>The estimates of a fit, and what each coordinate is.</summary>
internal sealed record FittedPoint(Slot[] Slots, double[] Coordinates);

/// <summary>
/// Carries estimates from one model to another that has mostly the same parameters, by their names. A year that is new
/// takes the value of the last known year, or 0 if it is a deviation. It allocates nothing.
/// </summary>
/// <param name="sources">For each target, its place among the sources. -1 for none.</param>
internal sealed class Handover(Slot[] from, Slot[] to, int[] sources)
{
    public static Handover Between(Slot[] from, Slot[] to)
    {
        Dictionary<string, int> places = from.Index().DistinctBy(each => each.Item.Name).ToDictionary(each => each.Item.Name, each => each.Index);
        Dictionary<string, int> sources = [];
        foreach (EstimatedParameter parameter in to.Select(slot => slot.Parameter).Distinct())
        {
            Slot[] own = [.. parameter.Slots];
            int inYear = own.Length / (parameter.Searched.AxisOf(Dimension.Year)?.Count ?? 1);
            bool isDeviation = parameter is { IsState: false, Range.Start: 0 };
            foreach ((int index, Slot slot) in own.Index())
            {
                int earlier = index < inYear || isDeviation ? -1 : sources[own[index - inYear].Name];
                sources[slot.Name] = places.GetValueOrDefault(slot.Name, earlier);
            }
        }

        return new Handover(from, to, [.. to.Select(slot => sources[slot.Name])]);
    }

    public void Carry(ReadOnlySpan<double> source, Span<double> target)
    {
        for (int index = 0; index < to.Length; index++)
        {
            Slot slot = to[index];
            double value = sources[index] < 0 ? slot.Start : from[sources[index]].Transform.ToValue(source[sources[index]]);
            target[index] = slot.Transform.ToSearch(Math.Clamp(value, slot.Range.Min, slot.Range.Max));
        }
    }
}
