namespace AgeDsl.Reports;

internal sealed class ReaderErrorPresenter() : Presenter<ReaderErrorStudy, ReaderErrorResult>("Reader error")
{
    private const int MostReadersInWords = 4;

    protected override void Present(Page page, ReaderErrorStudy study, ReaderErrorResult result)
    {
        var selected = SelectedReaders.Of(study, result, page.Words);
        page.Findings.AddRange(result.LackOfFit ? [Misfit(result.FitTest!)] : []);
        page.Findings.AddRange(Curves(selected));
        page.Findings.AddRange(Shares(selected.Fit));
        page.Findings.Add(Selection(selected, page.Words));
        page.Findings.AddRange(result is { LackOfFit: false, FitTest: { } test } ? [Passes(test)] : []);
        page.Findings.AddRange(SetAside(selected, page.Words));
        page.Findings.AddRange(Caveats(selected, page.Words));
        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, selected.Fit);
        new ReaderFitParts(page, selected).Show();
    }

    protected override IEnumerable<Headline> Headlines(ReaderErrorResult result, Vocabulary words) => result.Models.Select(
        model => new Headline(model.Key, ("Objective", Fixed(model.Value.Objective, 2))) { Doubt = model.Value.Converged ? null : "failed" });

    private static string Misfit(ReaderFitTest test) =>
        $"The selected model does not fit the readings (p = {Chance(test.P)}). Take its curves as rough. The warnings say what is wrong.";

    private static string Passes(ReaderFitTest test) => $"The model passes the test of its fit, at the 1% level (p = {Chance(test.P)}).";

    private static IEnumerable<string> Curves(SelectedReaders selected)
    {
        if (!selected.Fit.Converged || SelectedReaders.IsSingular(selected.Fit))
        {
            string fault = selected.Fit.Converged ? "is singular" : "did not converge";
            return [$"The selected fit {fault}, so its curves are not given as an answer. See the warnings."];
        }

        int[] ages = selected.TypicalAges();
        return selected.Readers.Length <= MostReadersInWords
            ? selected.Readers.Select(reader => InWords(reader, selected.Fit.Ages[0], ages))
            : [Extremes(selected, ages[^1])];
    }

    private static string Selection(SelectedReaders selected, Vocabulary words)
    {
        string name = words.Quoted(selected.Result.Selected);
        if (selected.Ranked is not [_, { Value.Converged: true } next, ..] || selected.Behind(next.Value) < 0)
        {
            string ending = selected.Fit.Converged ? "converged" : "did not converge";
            return $"{name} is fitted to {Number(selected.Result.Fish)} fish, and {ending}.";
        }

        double lead = selected.Behind(next.Value);
        Cell weight = Fixed(100 * selected.Fit.Weight, 0);
        return $"Of {selected.Result.Models.Count} models, {selected.Criterion} selects {name}, with {weight}% of the weight. "
            + $"The next is {words.Quoted(next.Key)}, {Fixed(lead, 1)} behind: {Evidence(lead)}.";
    }

    private static IEnumerable<string> Shares(FittedReaders fit)
    {
        if (fit.Summary.Model.Exact.ValueAt(fit.Summary.Estimates) is > 0 and var exact)
        {
            yield return $"{Fixed(100 * exact, 0)}% of readings are exact, and those SDs are of the rest.";
        }

        if (fit.Summary.Model.Copied.ValueAt(fit.Summary.Estimates) is > 0 and var copied)
        {
            yield return $"{Fixed(100 * copied, 0)}% of later readings only repeat the first, as if they were not blind. Those SDs are of a reading made afresh.";
        }
    }

    private static IEnumerable<string> SetAside(SelectedReaders selected, Vocabulary words) =>
        from model in selected.Ranked.Where(model => model.Value.Converged).OrderBy(model => selected.Behind(model.Value)).Take(1)
        where model.Key != selected.Result.Selected
        let lead = Fixed(-selected.Behind(model.Value), 1)
        select $"{words.Quoted(model.Key)} is {lead} ahead by {selected.Criterion}, but is set aside because it {model.Value.Flaw}.";

    private static IEnumerable<string> Caveats(SelectedReaders selected, Vocabulary words)
    {
        int sdCurves = selected.Readers.DistinctBy(reader => selected.Fit.Summary.Model.Readers[reader.Index]!.Sd).Count();
        if (selected.Readers.Length > 1 && sdCurves == 1)
        {
            yield return "In this model the readers share one SD curve, so it says nothing of who is the more precise.";
        }

        Readings data = selected.Design.Data;
        if (selected.Study is { Models.Count: 0 } study && study.KnownReader(data) is null && data.Readers.Count > 1)
        {
            string origin = study.Unbiased is null ? " only by default; 'unbiased' names another" : "";
            yield return $"Bias is relative to {words.Quoted(study.Anchor(data))}, who is taken as unbiased{origin}.";
        }
    }

    // Kass and Raftery (1995).
    private static string Evidence(double lead) => lead switch
    {
        < 2 => "the data cannot tell the two apart",
        < 6 => "the evidence is only moderate",
        < 10 => "the evidence is strong",
        _ => "the evidence is very strong",
    };

    private static string InWords(ShownReader reader, int firstAge, int[] ages)
    {
        ReaderCurves curves = reader.Curves;
        string sds = Join(ages.Select(age => $"{Fixed(curves.Sd[age - firstAge], 2)} at age {age}"));
        string means = Join(ages.Select(age => Fixed(curves.Mean[age - firstAge], 1).Text));
        bool isUnbiased = curves.Mean.Index().All(mean => mean.Item == firstAge + mean.Index);
        string bias = isUnbiased ? "with no bias in this model" : $"and those ages are read on average as {means}";
        return $"For {reader.Label}, the SD of a reading is {sds}, {bias}.";
    }

    private static string Extremes(SelectedReaders selected, int age)
    {
        string Range(Func<ReaderCurves, IReadOnlyList<double>> curve)
        {
            double ValueOf(ShownReader reader) => curve(reader.Curves)[age - selected.Fit.Ages[0]];
            string End(ShownReader reader) => $"{Fixed(ValueOf(reader), 2)} ({reader.Label})";

            ShownReader least = selected.Readers.MinBy(ValueOf)!;
            ShownReader most = selected.Readers.MaxBy(ValueOf)!;
            return ValueOf(least) == ValueOf(most) ? $"are all {Fixed(ValueOf(least), 2)}" : $"run from {End(least)} to {End(most)}";
        }

        return $"At age {age} the readers' SDs {Range(curves => curves.Sd)}, and their mean readings {Range(curves => curves.Mean)}.";
    }

    private static void Assume(Page page, ReaderErrorStudy study, FittedReaders best)
    {
        ReaderDesign design = best.Summary.Design;
        foreach (Readings data in study.Data)
        {
            page.Note(data.Name, data.Note);
        }

        string tails = design.Data.Ages is null ? "" : ", log-linear beyond the file's minus and plus ages";
        bool isStandard = study.Convention == default;
        string convention = isStandard ? "standard" : "AgeingError's fattened tails in the fit; matrices and exports use the plain normal";
        page.Assume("True ages", design.TrueAges, study.Ages is null);
        page.Assume("Read ages", $"{design.ReadAges}, the last taking all older readings", study.ReadAges is null);
        page.Assume("Distribution of true ages", Words.Of(study.AgeGrouping) + tails, study.AgeGrouping == default);
        string exception = best.Summary.Model.Copied.IsZero ? "" : "but for the copies, ";
        page.Assume("Readings", exception + "independent, given the true age; readers who err alike on a fish make the SDs too small");
        page.Assume("Convention", convention, isStandard);
        page.Assume("Starts", $"{study.Starts} (optimum: {Words.Of(study.Optimum)})");
        if (study.Models.Count == 0)
        {
            string anchor = study.KnownReader(design.Data) is { } known
                ? $"the ages of '{known}' taken as known"
                : $"'{study.Anchor(design.Data)}' taken as unbiased";
            page.Assume("Models", $"the standard candidates, with {anchor}", isDefault: study is { Known: null, Unbiased: null });
        }

        Cell outliers = best.Summary.Model.Outliers is { Parameter: null } share ? Exact(share.Value) : "estimated; it is not part of the matrices or exports";
        page.Assume("Outlier share", outliers);
        foreach ((string name, BoundReader? reader) in design.Data.Readers.Zip(best.Summary.Model.Readers))
        {
            page.Assume($"Reader '{name}' in the selected model", reader is null ? "known ages" : Stated(reader));
        }
    }

    private static string Stated(BoundReader reader)
    {
        string rounding = $"cells: {Words.Of(reader.Cells)}; below: {Words.Of(reader.Below)}";
        return $"mean {Stated(reader.Mean)}; SD {Stated(reader.Sd)}; {Words.Of(reader.Distribution)}; {rounding}";
    }

    private static string Stated(BoundCurve curve)
    {
        var constants = curve.Curve.ParameterNames.Zip(curve.Inputs).Where(each => each.Second is { Parameter: null, Curve: null });
        return curve.Curve.Text + string.Concat(constants.Select(each => $", {each.First} fixed at {Exact(each.Second.Value)}"));
    }
}
