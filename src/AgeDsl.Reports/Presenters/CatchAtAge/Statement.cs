namespace AgeDsl.Reports;

/// <summary>One row of the assumptions, made of "key: value" parts. A part without a value is left out, and so is an empty row.</summary>
internal sealed class Statement(Page page, string subject)
{
    private readonly List<string> parts = [];

    public Statement Add(string key, object? value)
    {
        if (value is not null)
        {
            parts.Add($"{key}: {InWords(value)}");
            page.Assume(subject, string.Join("; ", parts));
        }

        return this;
    }

    /// <summary>Leaves out a value that changes nothing.</summary>
    public Statement AddUnless<T>(string key, T value, T usual) => Add(key, EqualityComparer<T>.Default.Equals(value, usual) ? null : value);

    public Statement AddAll(IEnumerable<KeyValuePair<string, Quantity>> quantities, string lead = "")
    {
        foreach ((string name, Quantity quantity) in quantities)
        {
            Add(lead + name, quantity);
        }

        return this;
    }

    private static string InWords(object value) => value switch
    {
        bool flag => flag ? "yes" : "no",
        Enum choice => Words.Of(choice),
        AgeingError { ByGear.Count: > 0 } error => Join(error.ByGear.Select(gear => $"{InWords(gear.Value)} for {gear.Key}")),
        AgeingError error => error.Model is { } model ? $"'{model.Name}'" : "none",
        Quantity quantity => string.Join(", ", Clauses(quantity)),
        _ => $"{value}",
    };

    private static IEnumerable<string> Clauses(Quantity quantity)
    {
        static string During(YearlyChange change) => (change.Years is null ? "" : $" in {change.Years}") + (change.Random ? " (integrated out)" : "");

        yield return quantity.ToString();
        if (quantity.By is [_, ..] keys)
        {
            yield return $"by {Join(keys.Select(key => Words.Of(key)))}";
        }

        if (quantity.Prior is { } prior)
        {
            yield return $"{(prior.Form == PriorForm.Normal ? "" : Words.Of(prior.Form) + " ")}prior {Number(prior.Mean, 4)} with SD {Number(prior.Sd, 4)}";
        }

        if (quantity.Deviations is { } deviations)
        {
            yield return $"deviations of SD {InWords(deviations.Sd)}{During(deviations)}";
        }

        if (quantity.RandomWalk is { } walk)
        {
            yield return $"a random walk of SD {InWords(walk.Sd)}{During(walk)}";
        }

        if (quantity.Blocks is { } blocks)
        {
            yield return $"new from {string.Join(", ", blocks)}";
        }

        foreach ((string years, Quantity own) in quantity.Periods ?? [])
        {
            yield return $"{own} in {years}";
        }

        foreach ((string ages, Quantity own) in quantity.AgeGroups ?? [])
        {
            yield return $"{own} at ages {ages}";
        }

        if (quantity.Trend is { } degree)
        {
            yield return $"a trend of degree {degree}";
        }
    }
}
