namespace AgeDsl.Reports;

internal sealed class GrowthPresenter() : Presenter<GrowthStudy, GrowthResult>("Growth corrected for ageing error")
{
    private const string AsRead = "ages as read";

    protected override void Present(Page page, GrowthStudy study, GrowthResult result)
    {
        NamedGrowth[] fits = FitsOf(result, page.Words, group: "");
        NamedGrowth[] inGroups = [.. result.ByGroup.SelectMany(column => column.Value.SelectMany(
            group => FitsOf(group.Value, page.Words, $"{page.Words.Label(column.Key)} {group.Key}")))];
        page.Findings.AddRange(fits.Skip(1).Select(each => Compared(each, fits[0], page.Words)));
        page.Findings.Add(Alone(fits[0], result, page.Words));
        page.Warnings.AddRange(result.Warnings);
        page.Warnings.AddRange(fits.Concat(inGroups).SelectMany(each => each.Fit.Warnings.Select(warning => $"{each.Quoted}: {warning}")));
        Assume(page, study, result);

        DrawCurves(page, fits, study.Data.Readings);
        page.Show("estimates", "The estimates, each with its standard error.", Estimates([.. fits, .. inGroups], page.Words));
        page.IsInDetail = true;
        ShowAges(page, fits, inGroups);
        ShowParameters(page, fits);
    }

    protected override IEnumerable<Headline> Headlines(GrowthResult result, Vocabulary words) => FitsOf(result, words, group: "").Select(
        each => new Headline(each.Name, ("K (per year)", Number(each.Fit.K.Estimate)), (words.Length.Heading("Linf"), Number(each.Fit.Linf.Estimate)))
        {
            Doubt = each.Fit.Converged ? null : "failed",
        });

    private static NamedGrowth[] FitsOf(GrowthResult result, Vocabulary words, string group) =>
    [
        new(GrowthFromFit.Uncorrected, AsRead, group, result.Uncorrected),
        .. result.Cases.Select(each => new NamedGrowth(each.Key, words.Label(each.Key), group, each.Value)),
    ];

    private static string WithInterval(ParameterEstimate found, Unit unit = default)
    {
        var interval = Spread.Normal(0, found.Estimate, found.Se > 0 ? found.Se : null);
        return unit.Amount(Number(found.Estimate)) + Intervals.Of(Number(interval.Low), Number(interval.High));
    }

    private static string Compared(NamedGrowth each, NamedGrowth asRead, Vocabulary words)
    {
        if (!each.Fit.Converged)
        {
            return $"The fit under {each.Quoted} failed.";
        }

        string Error(Func<FittedGrowth, ParameterEstimate> figure) => TooHigh(Fixed(100 * ((figure(asRead.Fit).Estimate / figure(each.Fit).Estimate) - 1), 1));

        string estimates = $"Under {each.Quoted}, Linf is {WithInterval(each.Fit.Linf, words.Length)}, K is {WithInterval(each.Fit.K)} "
            + $"and annual survival is {WithInterval(each.Fit.Survival)}.";
        return asRead.Fit.Converged
            ? $"{estimates} With the ages as read, Linf is {Error(fit => fit.Linf)}, K {Error(fit => fit.K)} and survival {Error(fit => fit.Survival)}."
            : estimates;
    }

    private static string Alone(NamedGrowth asRead, GrowthResult result, Vocabulary words)
    {
        string sample = $"Of {(Cell)result.Fish} fish, {(Cell)result.Aged} are aged.";
        return asRead.Fit.Converged
            ? $"{sample} With the ages as read, Linf is {WithInterval(asRead.Fit.Linf, words.Length)} and K is {WithInterval(asRead.Fit.K)}."
            : $"{sample} The fit to the ages as read failed.";
    }

    private static void Assume(Page page, GrowthStudy study, GrowthResult result)
    {
        page.Note(study.Data.Readings.Name, study.Data.Readings.Note);
        page.Assume("True ages", $"{study.Ages}, each with a share of its own");
        page.Assume("Length at age", "normal about von Bertalanffy's curve, with one CV; it does not bear on how a fish is read");
        if (study.ClassWidth is { } width)
        {
            page.Assume("Lengths", $"the midpoints of classes {Exact(width)} wide");
        }

        page.Assume("Sampling", "the measured fish are a random sample; which of them were aged may depend on their length");
        page.Assume("Survival", $"Chapman and Robson's, from age {result.SurvivalFromAge}, with steady recruitment", study.SurvivalFromAge is null);
        page.Describe(study.ErrorModels, study.Year);
        if (study.Models.Count == 0 && study.ReaderModels.Count > 0)
        {
            page.Assume("Readers", "all are unbiased, with one CV that is estimated", isDefault: true);
        }
    }

    private static void DrawCurves(Page page, NamedGrowth[] fits, Readings data)
    {
        const string Observed = "mean length at each read age";
        var chart = new Chart(AsRead, fits.Select(each => each.Label));
        Panel lengths = chart.Panel("", "Age (years)", page.Words.Length.Heading("Length")).FromZero();
        Panel shares = chart.Panel("", "Age (years)", "Share of fish").FromZero();
        foreach (NamedGrowth each in fits.Where(each => each.Fit.Converged).Take(Chart.MostSeries))
        {
            lengths.Estimate(each.Label, each.Fit.Ages, each.Fit.Length, each.Fit.LengthSe);
            shares.Line(each.Label, Plot.Pairs(each.Fit.Ages, each.Fit.Shares), marked: true);
        }

        IEnumerable<ReadFish> aged = data.Fish.Where(fish => fish.IsAgedAndMeasured);
        static (double, double?) MeanOf(IGrouping<int, ReadFish> alike) =>
            (alike.Key, alike.Sum(fish => fish.Count * fish.Length) / alike.Sum(fish => (double)fish.Count));

        lengths.Crosses(Observed, aged.GroupBy(fish => fish.Readings[0].Age).OrderBy(alike => alike.Key).Select(MeanOf));
        page.Show("curves", "Growth with 95% bands, and the age composition. A corrected composition is ragged where the error is large.", chart);
    }

    private static Table Estimates(NamedGrowth[] fits, Vocabulary words)
    {
        TableOf<NamedGrowth> table = Table.Of(fits).With("Group", each => each.Group).With("Case", each => each.Cell);
        void Add(string heading, string name, Func<FittedGrowth, ParameterEstimate> figure)
        {
            table.With(heading, each => each.Fit.Converged ? Number(figure(each.Fit).Estimate) : "failed");
            table.With($"SE of {name}", each => Number(figure(each.Fit).Se, 2) with { CsvFormat = "G3" });
        }

        Add(words.Length.Heading("Linf"), "Linf", fit => fit.Linf);
        Add("K (per year)", "K", fit => fit.K);
        Add("t0 (years)", "t0", fit => fit.T0);
        Add("CV of length", "CV", fit => fit.Cv);
        Add("Annual survival", "survival", fit => fit.Survival);
        return table.With("Minus log likelihood", each => Fixed(each.Fit.NegativeLogLikelihood, 2));
    }

    private static void ShowAges(Page page, NamedGrowth[] fits, NamedGrowth[] inGroups)
    {
        var table = Table.Of(fits.Concat(inGroups).SelectMany(each => each.Fit.Ages.Select((_, index) => (Named: each, each.Fit, Index: index))));
        table.With("Group", row => row.Named.Group).With("Case", row => row.Named.Cell).With("True age", row => row.Fit.Ages[row.Index]);
        table.With(page.Words.Length.Heading("Mean length"), row => Number(row.Fit.Length[row.Index]));
        table.With("SE of the length", row => Number(row.Fit.LengthSe[row.Index]) with { CsvFormat = "G3" });
        table.With("Share", row => Fixed(Math.Round(row.Fit.Shares[row.Index], 6), 4));
        table.With("SE of the share", row => Fixed(row.Fit.SharesSe[row.Index], 4) with { CsvFormat = "F4" });
        page.Attach("by-age", "Mean length and the share of the fish at each true age.", table);
    }

    private static void ShowParameters(Page page, NamedGrowth[] fits)
    {
        var table = Table.Of(fits.SelectMany(each => each.Fit.Parameters.Select(found => (Named: each, Name: found.Key, Found: found.Value))));
        table.With("Case", row => row.Named.Cell).With("Parameter", row => page.Words.CompoundCellOf(row.Name));
        table.With("Estimate", row => Number(row.Found.Estimate, 4));
        table.With("SE", row => row.Found.OnBound ? "on a bound" : Number(row.Found.Se, 2) with { CsvFormat = "G3" });
        page.Show("parameters", "The parameters as they were estimated. These standard errors take each error model as known.", table);
    }

    private sealed record NamedGrowth(string Name, string Label, string Group, FittedGrowth Fit)
    {
        public Cell Cell => new(Label) { CsvText = Name };

        public string Quoted => Group.Length == 0 ? $"'{Label}'" : $"'{Label}', {Group}";
    }
}
