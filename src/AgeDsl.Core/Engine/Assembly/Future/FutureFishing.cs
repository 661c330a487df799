namespace AgeDsl.Core.Assembly;

/// <summary>
/// The fishing in the years that a closed loop adds. The true stock is fished at a multiple of each fleet's last rate.
/// An estimator is told the catches and efforts that follow, where its model takes those as known.
/// </summary>
internal sealed class FutureFishing(ModelContext model)
{
    /// <summary>By year. Only the true stock uses it.</summary>
    public Term Multipliers => field ??= Term.Data([model.Years], [.. model.Years.Values.Select(_ => 1.0)]);

    /// <summary>By name and then by year: what happens to the true stock, or an estimator's input for that.</summary>
    public Dictionary<string, Term> Records { get; } = [];

    private int Present => model.Setting.Present ?? int.MaxValue;

    public bool Imposes(double year) => model.Setting.IsOperating && year > Present;

    /// <summary>For a fleet whose rate otherwise follows from its catch.</summary>
    public Term RateIn(double year, FleetPart fleet) => Multipliers.In(year) * fleet.RateIn(Present);

    /// <param name="rate">By the fleet's own years.</param>
    public Term Imposed(Term rate, Axis years)
    {
        if (!Imposes(years.Last) || !years.Contains(Present))
        {
            return rate;
        }

        Term isFuture = model.Folded(Term.Greater(Term.Of(years), Present));
        return Term.If(isFuture, Multipliers.At(years) * rate.In(Present), rate);
    }

    /// <summary>In an estimator, a series becomes an input. Otherwise it stays as it is.</summary>
    public Term Told(string what, Term series, ModelPoint at)
    {
        if (model.Setting.Present is null || model.Setting.IsOperating)
        {
            return series;
        }

        Term input = Term.Data(series.Axes, model.ValuesOf(series));
        Records[NameOf(what, at)] = input;
        return input;
    }

    public void Record(string what, Func<Term> series, ModelPoint at)
    {
        if (model.Setting.IsOperating)
        {
            Records[NameOf(what, at)] = series();
        }
    }

    private static string NameOf(string what, ModelPoint at) => Likelihood.NameOf($"{at.Gear} {what}", at);
}
