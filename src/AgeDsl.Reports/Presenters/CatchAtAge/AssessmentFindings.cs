namespace AgeDsl.Reports;

/// <summary>The answer of an assessment, in words. A failed, singular or far worse fit gives none of it.</summary>
internal sealed class AssessmentFindings(NamedFit[] cases, Unit biomass)
{
    private const int MostCasesInWords = 4;

    /// <summary>Whether the advice counts spawners at another time of year than the model does.</summary>
    public bool HasOwnSpawningTime { get; init; }

    private NamedFit Baseline => cases[0];

    public IEnumerable<string> All() => [.. new StatusFindings(cases, biomass).All(), .. Changes(), OfBaseline(), .. LeftOut(), .. Retrospectives(), .. BestFit()];

    private static string Change(NamedFit each) => $"{Signed(each.Advice.ChangePercent, 1)}%";

    private static string Rho(NamedFit each)
    {
        Retrospective peels = each.Fit.Retrospective!;
        int fitted = peels.Ssb.Count(peel => peel.Count > 0);
        string gaps = fitted < peels.Ssb.Count ? $" (from {(Cell)fitted} of the {(Cell)peels.Ssb.Count} shorter fits)" : "";
        return $"{Signed(peels.MohnsRho, 2)} under {each.Quoted}{gaps}";
    }

    private string CutByRule(AssessmentCase fit)
    {
        const double SameF = 0.999;
        return fit.Outlook?.CatchOptions.GetValueOrDefault("target") is { } full && fit.Advice.FishingMortality < SameF * full.FishingMortality
            ? $" The rule lowers F from {Number(full.FishingMortality)}, which would take {biomass.Amount(Number(full.DeadCatch))}."
            : "";
    }

    private string Limit(CatchAdvice advice) => biomass.Amount(Number(advice.CatchLimit)) + Intervals.Of(Number(advice.Low), Number(advice.High));

    // A baseline that fits far worse is still what the others are asked about: ignoring the error is often such a case.
    private IEnumerable<string> Changes()
    {
        NamedFit[] sound = [.. cases.Skip(1).Where(each => each.Doubt is null)];
        bool hasBaseline = Baseline.HasEstimates;
        bool areFew = sound.Length <= MostCasesInWords;
        foreach (NamedFit each in areFew ? sound : sound[..1])
        {
            yield return hasBaseline ? FromBaseline(each) : $"Under {each.Quoted} the catch limit is {Limit(each.Advice)}.";
        }

        if (hasBaseline && !areFew)
        {
            NamedFit lowest = sound.MinBy(each => each.Advice.ChangePercent)!;
            NamedFit highest = sound.MaxBy(each => each.Advice.ChangePercent)!;
            yield return $"Among the cases that fit, the change runs from {Change(lowest)} ({lowest.Quoted}) to {Change(highest)} ({highest.Quoted}).";
        }
    }

    private string FromBaseline(NamedFit each)
    {
        CatchAdvice advice = each.Advice;
        string interval = Intervals.Of(Signed(advice.ChangeLowPercent, 1), Signed(advice.ChangeHighPercent, 1), "%");
        string change = $"Under {each.Quoted} the catch limit changes by {Change(each)}{interval} from {Baseline.Quoted}, to {Limit(advice)}.";
        return advice.LogSeFromErrorModel is { } error
            ? $"{change} The uncertainty of the fitted error model alone gives it a standard error of {Fixed(100 * error, 1)}%."
            : change;
    }

    private string OfBaseline()
    {
        AssessmentCase fit = Baseline.Fit;
        if (Baseline.HasEstimates && fit.FarWorse)
        {
            return $"{Baseline.Quoted} fits far worse than the best case, by {Fixed(fit.AboveBest, 0)}. Its limit serves only for comparison.";
        }

        if (Baseline.Doubt is not null)
        {
            string fault = fit.Converged ? "is singular" : "failed";
            string others = cases.Length > 1 ? " and no baseline for the other cases" : "";
            return $"The fit of {Baseline.Quoted} {fault}, so it gives no advice{others}.";
        }

        string limit = $"the catch limit for {fit.Advice.Year} is {Limit(fit.Advice)} at F = {Number(fit.Advice.FishingMortality)}";
        string spawners = $"Spawning biomass in {fit.Series.Year[^1]} is {biomass.Amount(Number(fit.Series.Ssb[^1]))}";
        string b40 = biomass.Amount(Number(fit.Advice.B40));
        string reference = HasOwnSpawningTime ? $". B40 is {b40}, but counts spawners at another time of year" : $", against a B40 of {b40}";
        return $"Under {Baseline.Quoted} {limit}.{CutByRule(fit)} {spawners}{reference}.";
    }

    private IEnumerable<string> LeftOut()
    {
        bool IsLeftOut(NamedFit each) => each.Doubt is not null && !(each.HasEstimates && each.Advice.OverfishingLimit is not null);

        string[] doubtful = [.. cases.Skip(1).Where(IsLeftOut).Select(each => $"{each.Quoted} ({each.Doubt})")];
        return doubtful.Length == 0 ? [] : [$"These fits are left out of the findings: {Join(doubtful)}."];
    }

    private IEnumerable<string> Retrospectives()
    {
        NamedFit[] peeled = [.. cases.Where(each => each is { Doubt: null, Fit.Retrospective: not null })];
        return peeled.Length == 0 ? [] : [$"Mohn's rho for spawning biomass is {Join(peeled.Select(Rho))}."];
    }

    private IEnumerable<string> BestFit()
    {
        NamedFit[] converged = [.. cases.Where(each => each.Fit.Converged)];
        ILookup<bool, NamedFit> isAlike = converged.ToLookup(each => CaseComparison.AreComparable(each.Fit, converged[0].Fit));
        if (isAlike[true].OrderBy(each => each.Fit.Objective).ToArray() is [{ Doubt: null } best, var next, ..])
        {
            Cell lead = Fixed(next.Fit.Objective - best.Fit.Objective, 1);
            yield return $"{best.Quoted} has the lowest objective, {lead} below that of {next.Quoted}.";
        }

        if (isAlike[false].Any())
        {
            string others = Join(isAlike[false].Select(each => each.Quoted));
            yield return $"The data or weights of {others} differ from those of {converged[0].Quoted}, so their objectives are not compared.";
        }
    }
}
