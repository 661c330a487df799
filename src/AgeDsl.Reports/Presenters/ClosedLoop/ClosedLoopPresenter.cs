using AgeDsl.Core.Assembly;

namespace AgeDsl.Reports;

/// <summary>One procedure, with what the report calls it.</summary>
internal sealed record NamedProcedure(Cell Cell, ManagementProcedure Stated, ProcedureOutcome Outcome)
{
    public string Label => Cell.Text;

    public string Quoted => $"'{Label}'";
}

internal sealed class ClosedLoopPresenter() : Presenter<ClosedLoopStudy, ClosedLoopResult>("Closed-loop simulation")
{
    protected override void Present(Page page, ClosedLoopStudy study, ClosedLoopResult result)
    {
        NamedProcedure[] procedures = [.. study.Procedures.Select(each => new NamedProcedure(page.Words.CellOf(each.Key), each.Value, result.Procedures[each.Key]))];
        var findings = new LoopFindings(study, procedures, page.Words.Biomass);
        page.Findings.AddRange(findings.All());
        page.Warnings.AddRange([.. result.Warnings, .. findings.Warnings()]);
        Describe(page, study, result, procedures);

        DrawYears(page, result, procedures, study.Limit * result.UnfishedSsb);
        List(page, "performance", "What each procedure gives, as means over the replicates with their Monte Carlo errors.", procedures, each => each.Performance);
        List(page, "differences", "The differences from the first procedure, on the same random numbers.", procedures[1..], each => each.Difference);
        page.IsInDetail = true;
        ListCounts(page, procedures);
        ListYears(page, result, procedures);
    }

    protected override IEnumerable<Headline> Headlines(ClosedLoopResult result, Vocabulary words) => result.Procedures.Select(each => new Headline(
        each.Key,
        (words.Biomass.Heading("Mean catch"), Number(each.Value.Performance.Catch.Mean)),
        ("Risk (%)", Fixed(100 * each.Value.Performance.Risk.Mean, 1))));

    private static void Describe(Page page, ClosedLoopStudy study, ClosedLoopResult result, NamedProcedure[] procedures)
    {
        page.Note("model", study.Assessment.Model.Note);
        study.Assessment.Model.Tables.ToList().ForEach(table => page.Note(table.Name, table.Note));
        Statement truth = page.State("True stock").Add("the fit of the case", $"'{study.TruthName}'").Add("its parameters", "known");
        truth.Add("future recruits and other deviations", study.ProcessError ? "drawn" : "as expected").Add("biology and the pattern of F", "as in the last year");
        page.State("Loop").Add("years", study.Years).Add("replicates", study.Replicates).Add("limit", $"{Exact(100 * study.Limit)}% of unfished spawning biomass");
        page.Assume("Sampling", "each gear that has data in the last five years samples every year, as it did last");
        page.Assume("Catches", "the limit is taken exactly, unless that needs an F above 3");
        page.Assume("Failed fits", "the limit before stays in force");
        foreach (NamedProcedure each in procedures)
        {
            ManagementProcedure stated = each.Stated;
            Statement row = page.State($"Procedure {each.Quoted}").Add("years between assessments", stated.Interval);
            row.Add("true error", stated.TrueError ?? (object)"as in the past");
            row.Add("estimator", stated.PerfectInformation ? "none, the truth is known" : "the assessment's model");
            row.Add("assumed error", stated.PerfectInformation ? null : stated.AssumedError ?? (object)"the true one");
            Advice advice = new LoopSettings(new ModelSetting(study.Assessment.Model, new ModelCase()), stated, study.Years).AdviceFor(0);
            row.AddTarget(advice).Add("years of mean recruits", advice.RecruitYears);
        }

        page.Describe(result.ErrorModels, year: null);
    }

    private static void DrawYears(Page page, ClosedLoopResult result, NamedProcedure[] procedures, double limit)
    {
        var chart = new Chart(procedures[0].Label, procedures.Select(each => each.Label));
        void Draw(Panel panel, Func<ProcedureOutcome, Envelope> envelopeOf)
        {
            Envelope first = envelopeOf(procedures[0].Outcome);
            panel.FromZero().Band(procedures[0].Label, result.Year.Select((year, index) => new Spread(year, first.Low[index], first.High[index])));
            foreach (NamedProcedure each in procedures.Take(Chart.MostSeries).Reverse())
            {
                panel.Line(each.Label, Plot.Pairs(result.Year, envelopeOf(each.Outcome).Median));
            }
        }

        Draw(chart.Panel("", "Year", page.Words.Biomass.Heading("True spawning biomass")).Guide(limit), outcome => outcome.Ssb);
        Draw(chart.Panel("", "Year", page.Words.Biomass.Heading("Catch")), outcome => outcome.Catch);
        page.Show("years", "The median of each procedure, with a band that holds 90% of the first's replicates. A dashed line marks the limit.", chart);
    }

    private static void List(Page page, string name, string caption, NamedProcedure[] procedures, Func<ProcedureOutcome, LoopPerformance> performanceOf)
    {
        TableOf<NamedProcedure> table = Table.Of(procedures).With("Procedure", each => each.Cell);
        void Add(string heading, Func<LoopPerformance, MonteCarloMean> figure, Func<double, Cell> written)
        {
            table.With(heading, each => written(figure(performanceOf(each.Outcome)).Mean) with { CsvFormat = "G3" });
            table.With("MC error", each => written(figure(performanceOf(each.Outcome)).Se) with { CsvFormat = "G2" });
        }

        static Cell Percent(double share) => Fixed(100 * share, 1);
        Add(page.Words.Biomass.Heading("Mean catch"), each => each.Catch, amount => Number(amount));
        Add("Yearly change in catch (%)", each => each.CatchVariability, Percent);
        Add(page.Words.Biomass.Heading("Mean spawning biomass"), each => each.Ssb, amount => Number(amount));
        Add("Years below the limit (%)", each => each.Risk, Percent);
        Add("Ever below it (%)", each => each.RiskEver, Percent);
        page.Show(name, caption, table);
    }

    private static void ListCounts(Page page, NamedProcedure[] procedures)
    {
        TableOf<NamedProcedure> table = Table.Of(procedures).With("Procedure", each => each.Cell);
        table.With("Assessments", each => each.Outcome.Assessments);
        table.With("Failed", each => each.Outcome.Failed);
        table.With("Years in which the limit could not be taken", each => each.Outcome.Shortfalls);
        page.Show("counts", "Over all replicates.", table);
    }

    private static void ListYears(Page page, ClosedLoopResult result, NamedProcedure[] procedures)
    {
        var table = Table.Of(procedures.SelectMany(each => result.Year.Select((year, index) => (Procedure: each, Year: year, Index: index))));
        table.With("Procedure", row => row.Procedure.Cell).With("Year", row => Exact(row.Year));
        void Add(string quantity, Func<ProcedureOutcome, Envelope> envelopeOf)
        {
            static Cell Amount(double value) => Number(value) with { CsvFormat = "G3" };
            table.With($"{quantity}, 5%", row => Amount(envelopeOf(row.Procedure.Outcome).Low[row.Index]));
            table.With($"{quantity}, median", row => Amount(envelopeOf(row.Procedure.Outcome).Median[row.Index]));
            table.With($"{quantity}, 95%", row => Amount(envelopeOf(row.Procedure.Outcome).High[row.Index]));
        }

        Add(page.Words.Biomass.Heading("Spawning biomass"), outcome => outcome.Ssb);
        Add(page.Words.Biomass.Heading("Catch"), outcome => outcome.Catch);
        page.Attach("years", "The same by year.", table);
    }
}
