namespace AgeDsl.Reports;

internal sealed class ReaderErrorPresenter() : Presenter<ReaderErrorStudy, ReaderErrorResult>("Reader error")
{
    private const int MostReadersInWords = 4;

    protected override void Present(Page page, ReaderErrorStudy study, ReaderErrorResult result)
    {
        FittedReaders best = result.Models[result.Selected];
        ReaderDesign design = best.Summary.Design;
        double Criterion(FittedReaders model) => study.SelectBy == InformationCriterion.Aic ? model.Aic : model.Bic;
        string criterion = study.SelectBy.ToString().ToUpperInvariant();
        KeyValuePair<string, FittedReaders>[] ranked =
            [.. result.Models.OrderBy(model => (model.Key != result.Selected, !model.Value.Converged, Criterion(model.Value)))];

        // Readers who share both curves are shown once.
        (string Name, int Index, ReaderCurves Curves)[] readers =
        [
            .. from reader in design.Data.Readers.Index()
               where best.Summary.Model.Readers[reader.Index] is not null
               group reader by best.Summary.Model.Readers[reader.Index] into alike
               select (NameOf([.. alike.Select(reader => reader.Item)], design.Data.Readers.Count), alike.First().Index, best.Readers[alike.First().Item]),
        ];
        page.Findings.Add(ranked is [_, { Value.Converged: true } next, ..]
            ? $"Of {ranked.Length} models, {criterion} selects '{result.Selected}', with {Fixed(100 * best.Weight, 0)}% of the weight. "
                + $"The next is '{next.Key}', {Fixed(Criterion(next.Value) - Criterion(best), 1)} behind: {Evidence(Criterion(next.Value) - Criterion(best))}."
            : $"'{result.Selected}' is fitted to {Number(result.Fish)} fish, and {(best.Converged ? "converged" : "did not converge")}.");
        page.Findings.AddRange(readers.Length <= MostReadersInWords
            ? readers.Select(reader => InWords(reader.Name, reader.Curves, best, TypicalAges(design)))
            : [Extremes(readers, best, TypicalAges(design)[^1])]);
        if (readers.Length > 1 && readers.DistinctBy(reader => best.Summary.Model.Readers[reader.Index]!.Sd).Count() == 1)
        {
            page.Findings.Add("In this model the readers share one SD curve, so it says nothing of who is the more precise.");
        }

        if (study is { Models.Count: 0, Known: null } && design.Data.Readers.Count > 1)
        {
            page.Findings.Add(
                $"Bias is relative to '{study.Anchor(design.Data)}', who is taken as unbiased{(study.Unbiased is null ? " only by default; 'unbiased' names another" : "")}.");
        }

        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, best);

        page.Show("models", "The models, best first.", Table.Of(
            ranked,
            ("Model", model => model.Key),
            ("Parameters", model => model.Value.ParameterCount),
            ("-log likelihood", model => Fixed(model.Value.NegativeLogLikelihood, 2)),
            ($"{criterion} above the best", model => Fixed(Criterion(model.Value) - Criterion(best), 1)),
            ("Weight (%)", model => Fixed(100 * model.Value.Weight, 0)),
            ("Converged", model => model.Value.Converged ? "yes" : "NO"),
            ("Starts at this optimum", model => model.Value.StartsAtBest),
            ("On a bound", model => model.Value.Parameters.Values.Count(parameter => parameter.OnBound)),
            ("Undetermined", model => model.Value.Parameters.Values.Count(parameter => parameter is { OnBound: false, Se: null }))));
        page.ShowParameters("parameters", $"The parameters of '{result.Selected}'.", best.Parameters);
        ShowCurves(page, best, readers);
        ReaderFitParts.Show(page, result);
        Export(page, best, readers);
    }

    protected override IEnumerable<Headline> Headlines(ReaderErrorResult result) =>
        result.Models.Select(model => new Headline(model.Key, ("Objective", Fixed(model.Value.Objective, 2))));

    private static string NameOf(string[] alike, int allReaders) => alike.Length switch
    {
        > 2 when alike.Length == allReaders => "all readers",
        > 3 => $"{alike[0]} and {alike.Length - 1} more",
        _ => Join(alike),
    };

    // Kass and Raftery (1995).
    private static string Evidence(double lead) => lead switch
    {
        < 2 => "the data cannot tell the two apart",
        < 6 => "the evidence is only moderate",
        < 10 => "the evidence is strong",
        _ => "the evidence is very strong",
    };

    private static int[] TypicalAges(ReaderDesign design)
    {
        (int Age, int Count)[] readings = [.. design.Data.Fish.SelectMany(fish => fish.Readings.Select(reading => (reading.Age, fish.Count))).Order()];
        long total = readings.Sum(reading => (long)reading.Count);
        int At(double share)
        {
            long passed = 0;
            return design.TrueAges.First + design.TrueAges.PooledIndex(readings.First(reading => (passed += reading.Count) >= share * total).Age);
        }

        return [.. new[] { At(0.1), At(0.5), At(0.9) }.Distinct()];
    }

    private static string InWords(string name, ReaderCurves curves, FittedReaders fit, int[] ages)
    {
        bool isUnbiased = curves.Mean.Zip(fit.Ages).All(age => age.First == age.Second);
        return $"For {name}, the SD of a reading is {Join(ages.Select(age => $"{Fixed(curves.Sd[age - fit.Ages[0]], 2)} at age {age}"))}"
            + (isUnbiased
                ? ", with no bias in this model."
                : $", and those ages are read on average as {Join(ages.Select(age => Fixed(curves.Mean[age - fit.Ages[0]], 1).Text))}.");
    }

    private static string Extremes((string Name, int Index, ReaderCurves Curves)[] readers, FittedReaders fit, int age)
    {
        string Range(Func<ReaderCurves, IReadOnlyList<double>> curve)
        {
            (string Name, double Value)[] ordered =
                [.. readers.Select(reader => (reader.Name, Value: curve(reader.Curves)[age - fit.Ages[0]])).OrderBy(reader => reader.Value)];
            return ordered[0].Value == ordered[^1].Value
                ? $"are all {Fixed(ordered[0].Value, 2)}"
                : $"run from {Fixed(ordered[0].Value, 2)} ({ordered[0].Name}) to {Fixed(ordered[^1].Value, 2)} ({ordered[^1].Name})";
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

        page.Assume("True ages", design.TrueAges, study.Ages is null);
        page.Assume("Read ages", $"{design.ReadAges}, the last taking all older readings", study.ReadAges is null);
        page.Assume("Distribution of true ages",
            Words.Of(study.AgeGrouping) + (design.Data.Ages is null ? "" : ", log-linear beyond the file's minus and plus ages"), study.AgeGrouping == default);
        page.Assume("Readings", "independent, given the true age; readers who err alike on a fish make the SDs too small");
        page.Assume("Convention",
            study.Convention == default ? "standard" : "AgeingError's fattened tails in the fit; matrices and exports use the plain normal",
            study.Convention == default);
        page.Assume("Starts", $"{study.Starts} (optimum: {Words.Of(study.Optimum)})");
        if (study.Models.Count == 0)
        {
            page.Assume("Models", "the standard candidates, " + (study.Known is not null
                ? $"with the ages of '{study.Known}' taken as true"
                : $"with '{study.Anchor(design.Data)}' taken as unbiased"), isDefault: true);
        }

        page.Assume("Outlier share",
            best.Summary.Model.Outliers is { Parameter: null } fixedShare ? Exact(fixedShare.Value) : "estimated; it is not part of the matrices or exports");
        foreach ((string name, BoundReader? reader) in design.Data.Readers.Zip(best.Summary.Model.Readers))
        {
            page.Assume($"Reader '{name}' in the selected model", reader is null
                ? "known ages"
                : $"mean {Stated(reader.Mean)}; SD {Stated(reader.Sd)}; {Words.Of(reader.Distribution)}; cells: {Words.Of(reader.Cells)}; below: {Words.Of(reader.Below)}");
        }
    }

    private static string Stated(BoundCurve curve) =>
        curve.Curve.Text + string.Concat(curve.Curve.ParameterNames.Zip(curve.Inputs)
            .Where(each => each.Second is { Parameter: null, Curve: null }).Select(each => $", {each.First} fixed at {Exact(each.Second.Value)}"));

    private static void ShowCurves(Page page, FittedReaders fit, (string Name, int Index, ReaderCurves Curves)[] readers)
    {
        var chart = new Chart();
        Panel sds = chart.Panel("Imprecision", "True age", "SD of a reading (years)").FromZero(),
            bias = chart.Panel("Bias", "True age", "Mean reading less true age").Guide(0);
        foreach ((string name, _, ReaderCurves curves) in readers)
        {
            string series = readers.Length <= Chart.MostSeries ? name : "";
            IEnumerable<double?> Errors(IReadOnlyList<double?> errors) => errors.Select(error => readers.Length <= Chart.MostSeries ? error : null);
            sds.Estimate(series, fit.Ages, curves.Sd, Errors(curves.SdSe));
            bias.Estimate(series, fit.Ages, curves.Mean.Zip(fit.Ages, (mean, age) => mean - age), Errors(curves.MeanSe));
        }

        page.Show("curves",
            readers.Length <= Chart.MostSeries ? "The selected model, with 95% bands." : "The selected model: a line for each reader. The table has their standard errors.", chart);
        page.Attach("curves", "The same as a table.", Table.Of(
            fit.Readers.SelectMany(reader => fit.Ages.Select((age, index) => (Reader: reader.Key, Age: age, Curves: reader.Value, Index: index))),
            ("Reader", row => row.Reader),
            ("True age", row => row.Age),
            ("Mean", row => Number(row.Curves.Mean[row.Index])),
            ("SE of mean", row => Number(row.Curves.MeanSe[row.Index])),
            ("SD", row => Number(row.Curves.Sd[row.Index])),
            ("SE of SD", row => Number(row.Curves.SdSe[row.Index]))));

        var shares = new Chart();
        Panel panel = shares.Panel("", "True age", "Share of fish").FromZero();
        foreach ((string group, IReadOnlyList<double> proportions) in fit.TrueAgeShares.Take(Chart.MostSeries))
        {
            panel.Line(fit.TrueAgeShares.Count == 1 ? "" : group, Plot.Pairs(fit.Ages, proportions), marked: true);
        }

        page.Show("true-ages", "The estimated distribution of true ages. It is ragged where the SD is large, which does little harm to the curves.", shares);
    }

    private static void Export(Page page, FittedReaders fit, (string Name, int Index, ReaderCurves Curves)[] readers)
    {
        page.Heading("For an assessment");
        try
        {
            ErrorModel[] models = [.. readers.Select(reader => fit.Summary.ErrorModel(reader.Index, reader.Name))];
            var export = new ExportStudy { Ages = fit.Summary.Design.TrueAges, ErrorModels = models };
            ExportResult exported = export.Build();
            page.Export(exported);
            page.Warnings.AddRange(exported.Definitions.Values.All(model => model.Sd is not null) ? export.Losses() : []);
        }
        catch (UnusableInputException impossible)
        {
            // A regression on known ages is held to be possible only at the ages that occur.
            page.Warnings.Add($"No matrix is exported. {impossible.Message}");
        }
    }
}
