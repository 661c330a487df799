namespace AgeDsl.Core;

/// <summary>
/// An order of gears, areas and stocks by what they hold, and not by their names or where they are written. Random
/// numbers are dealt out in this order, so that renaming or moving a gear changes no result.
/// </summary>
internal sealed class CanonicalOrder(PopulationModel model, string[] gears)
{
    private const int None = -1;

    /// <param name="observations">Those of the model's <see cref="Likelihood.Data"/>.</param>
    public static CanonicalOrder Of(ModelContext model, IReadOnlyList<Observation> observations)
    {
        ILookup<string, Observation> byGear = model.Likelihood.Data.Zip(observations).ToLookup(each => each.First.Gear, each => each.Second);
        IEnumerable<string> names = model.Specification.Gears
            .OrderBy(each => each.Gear is Survey)
            .ThenBy(each => Signature(byGear[each.Name]))
            .ThenBy(each => WithoutNames(each.Gear), StringComparer.Ordinal)
            .Select(each => each.Name);
        return new CanonicalOrder(model.Specification, [.. names]);
    }

    public IEnumerable<T> ByParameter<T>(IEnumerable<T> items, Func<T, ParameterId> idOf) => items
        .OrderBy(item => RankOfStock(idOf(item).Stock))
        .ThenBy(item => Array.IndexOf(gears, idOf(item).Gear))
        .ThenBy(item => RankOfArea(idOf(item).Area))
        .ThenBy(item => idOf(item).Path, StringComparer.Ordinal);

    /// <summary>The items of one gear stay in their order.</summary>
    public IEnumerable<T> ByGear<T>(IEnumerable<T> items, Func<T, string> gearOf) => items.OrderBy(item => Array.IndexOf(gears, gearOf(item)));

    // In single precision, so that the order of a sum cannot change it.
    private static float Signature(IEnumerable<Observation> data)
    {
        static double Weighted(double[] values) => values.Select((value, index) => value * (index + 1)).Sum();

        return (float)data.Sum(each => each.Predicted.Axes[0].Values.Sum() + Weighted(each.Observed.Values) + Weighted(each.Observed.Sizes));
    }

    private static string WithoutNames(Gear gear)
    {
        static Selectivity? Unnamed(Selectivity? curve) => curve is null ? null : curve with { SameAs = null };

        gear = gear is Survey survey ? survey with { Fleet = null } : gear;
        return (gear with { Stock = null, Area = null, Selectivity = Unnamed(gear.Selectivity)!, AgeSelectivity = Unnamed(gear.AgeSelectivity) }).ToString();
    }

    private int RankOfStock(string? stock) => stock is null ? None : Array.FindIndex(gears, name => model.StockOf(model.GearNamed(name)!) == stock);

    private int RankOfArea(string? area) => area is null ? None : Array.FindIndex(gears, name => model.GearNamed(name)!.Area == area);
}
