namespace AgeDsl.Core.Assembly;

/// <summary>
/// In a retrospective of a state-space model each series loses its own last years, as in SAM. A catch that ends a year
/// before the surveys then does so in every fit.
/// </summary>
internal static class Peeling
{
    /// <summary>The last year of a gear's series that a fit may use.</summary>
    /// <param name="key">Under which the series stands.</param>
    public static double LastYear(Gear gear, string key, Quantity? series, ModelPoint at)
    {
        ModelSetting setting = at.Model.Setting;
        if (setting.Peel == 0 || !setting.Model.HasStates || series is null)
        {
            return double.PositiveInfinity;
        }

        Axis years = ModelContext.Of(setting with { Peel = 0 }).Years.Where(year => gear.Years?.Contains(year) ?? true);
        Term values = (at with { Years = years, AllowsGaps = true }).Get(at.OfGear(key), series);
        bool HasData(double year) => at.Model.ValuesOf(values.In(year)).Any(value => value > 0);
        return years.Values.LastOrDefault(HasData) - setting.Peel;
    }
}
