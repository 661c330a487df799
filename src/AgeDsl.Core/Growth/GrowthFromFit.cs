namespace AgeDsl.Core;

/// <summary>A species' growth as a <c>growth</c> analysis estimates it.</summary>
public sealed record GrowthFromFit
{
    internal const string Uncorrected = "uncorrected";

    public required GrowthResult Fitted { get; init; }

    /// <summary>One of its cases, or <c>uncorrected</c>. It may be left out where there is only one case.</summary>
    public string? Case { get; init; }

    /// <summary>A value of one of its grouping columns, after the column's name if several have it. By default all fish count.</summary>
    public string? Group { get; init; }

    internal FittedGrowth Fit
    {
        get
        {
            Dictionary<string, FittedGrowth> fits = new(OfGroup.Cases) { [Uncorrected] = OfGroup.Uncorrected };
            string name = Case ?? (OfGroup.Cases.Count == 1 ? OfGroup.Cases.Keys.Single() : "");
            FittedGrowth fit = fits.GetValueOrDefault(name) ?? throw new UnusableInputException(
                Case is null ? $"Say which 'case' of the fit the growth is: {Phrases.Quoted(fits.Keys)}." : $"The fit of growth has no case '{Case}'.")
            {
                Subject = Case,
                Choices = [.. fits.Keys],
            };
            return fit.Converged ? fit : throw new UnusableInputException($"The fit of growth under '{name}' did not converge, so no species can take it.");
        }
    }

    internal Growth Curve => new() { Linf = Fit.Linf.Estimate, K = Fit.K.Estimate, T0 = Fit.T0.Estimate };

    private GrowthResult OfGroup
    {
        get
        {
            if (Group is null)
            {
                return Fitted;
            }

            FittedGroup[] groups = [.. Fitted.ByGroup.SelectMany(column => column.Value.Select(each => new FittedGroup(column.Key, each.Key, each.Value)))];
            return groups.Where(group => group.Value == Group || group.FullName == Group).ToArray() switch
            {
                [var only] => only.Fit,
                [] => throw new UnusableInputException($"The fit of growth has no group '{Group}'.") { Subject = Group, Choices = [.. groups.Select(group => group.Value)] },
                var alike => throw new UnusableInputException($"Say which group '{Group}' is: {Phrases.Quoted(alike.Select(group => group.FullName))}.") { Subject = Group },
            };
        }
    }

    private sealed record FittedGroup(string Column, string Value, GrowthResult Fit)
    {
        public string FullName => $"{Column} {Value}";
    }
}
