namespace AgeDsl.Reports;

internal sealed class PrecisionPresenter() : Presenter<PrecisionStudy, PrecisionResult>("Precision of the readings")
{
    private const int MostPairsShown = 6;
    private const double Significant = 0.05;

    protected override void Present(Page page, PrecisionStudy study, PrecisionResult result)
    {
        page.Findings.Add($"{(Cell)result.Fish} fish have two or more readings. All readings agree for {Fixed(result.PercentAgreement, 1)}% of them"
            + (result.Readings > 2 * result.Fish
                ? $"; {Fixed(result.ModalAgreement, 1)}% of readings are the modal age, and {Fixed(result.PairAgreement, 1)}% of pairs of readings agree"
                : "")
            + $". APE is {Fixed(result.Ape, 2)}% and CV {Fixed(result.Cv, 2)}%.");
        if (result.FishReadOnce + result.FishNotRead > 0)
        {
            page.Findings.Add(
                $"Left out: {Join(new[] { (Fish: result.FishReadOnce, Why: "only one reading"), (Fish: result.FishNotRead, Why: "no reading") }.Where(each => each.Fish > 0).Select(each => $"{(Cell)each.Fish} fish with {each.Why}"))}.");
        }

        page.Findings.AddRange(result.Pairs is [var only] ? Diagnosis(only) : ManyPairs(result));
        page.Note(study.Data.Name, study.Data.Note);
        page.Assume("APE and CV", $"about each fish's {Words.Of(study.About)} age, averaged over fish; a fish read as all zeros counts 0",
            study.About == default);
        page.Assume("Fish are classed by",
            study.Reference is null ? "their modal age; in a tie, the one nearest their mean and then the youngest" : $"the age from '{study.Reference}'",
            study.Reference is null);
        page.Assume("Tests of symmetry", "no continuity correction, and no allowance for testing many pairs");

        page.Show("by-age", "Precision by age. Agreement, APE and CV are in percent.", Agreements("Age", result.ByAge.Append(new("all", result))));
        foreach ((int index, (string column, IReadOnlyDictionary<string, Agreement> values)) in result.ByGroup.Index())
        {
            page.Show($"by-group-{index + 1}", $"Precision by {column}.", Agreements(column, values));
        }

        page.Show("by-reader",
            "Each reader against the other readings of the same fish. A tie for the modal age is shared. One stray reading of a fish of age 0 can make a reader's CV very large.", Table.Of(
            result.ByReader,
            ("Reader", reader => reader.Key),
            ("Readings", reader => reader.Value.Readings),
            ("Modal age (%)", reader => Fixed(reader.Value.ModalAgreement, 1)),
            ("APE", reader => Fixed(reader.Value.Ape, 2)),
            ("CV", reader => Fixed(reader.Value.Cv, 2)),
            ("Mean difference (years)", reader => Signed(Fixed(reader.Value.MeanDifference, 2)))));
        ShowPairs(page, result, [.. result.Pairs.OrderByDescending(pair => pair.First == study.Reference)
            .ThenByDescending(pair => pair.Fish).ThenBy(pair => pair.EvansHoenig.P ?? 1).Take(MostPairsShown)]);
    }

    protected override IEnumerable<Headline> Headlines(PrecisionResult result) => [new("", ("CV (%)", Fixed(result.Cv, 2)), ("APE (%)", Fixed(result.Ape, 2)))];

    private static IEnumerable<string> Diagnosis(ReaderPair pair)
    {
        yield return pair.Difference.P is null ? $"'{pair.Second}' differs from '{pair.First}' by {Exact(pair.Difference.Mean)} years for every fish."
            : $"'{pair.Second}' reads {Fixed(Math.Abs(pair.Difference.Mean), 2)} years {(pair.Difference.Mean < 0 ? "younger" : "older")} than '{pair.First}' on average, "
                + $"which {(pair.Difference.P < Significant ? "is a systematic difference" : "could be chance")} (p = {Chance(pair.Difference.P)}). "
                + $"Evans and Hoenig's test finds {(pair.EvansHoenig.P < Significant ? "" : "no ")}asymmetry (p = {Chance(pair.EvansHoenig.P)}).";
        if (pair.SdOnAge is { } plain)
        {
            yield return $"The scatter of '{pair.Second}' about a given age from '{pair.First}', which holds the error of both, {(plain.P < Significant ? plain.Slope > 0 ? "rises with" : "falls with" : "shows no clear trend with")} that age. Its SD is {Line(plain, "age")}"
                + (pair.SdOnLogAge is { } logs ? $"; on logarithms, {Line(logs, "log(age)")}." : ".");
        }
    }

    private static string Line(Regression line, string age) =>
        $"{Fixed(line.Intercept, 3)} {(line.Slope < 0 ? "-" : "+")} {Fixed(Math.Abs(line.Slope), 3)} {age} (R² {Fixed(line.RSquared, 2)})";

    private static IEnumerable<string> ManyPairs(PrecisionResult result)
    {
        yield return $"{result.Pairs.Count(pair => pair.EvansHoenig.P < Significant)} of {result.Pairs.Count} pairs of readers differ systematically by Evans and Hoenig's test at 5%; "
            + $"chance alone would give about {Fixed(Significant * result.Pairs.Count, 1)}.";
        if (result.ByReader.OrderBy(reader => reader.Value.MeanDifference).ToArray() is [var young, .., var old])
        {
            yield return $"Against the other readings, '{young.Key}' reads youngest ({Signed(Fixed(young.Value.MeanDifference, 2))} years) and '{old.Key}' oldest ({Signed(Fixed(old.Value.MeanDifference, 2))}).";
        }
    }

    private static Table Agreements(string heading, IEnumerable<KeyValuePair<string, Agreement>> rows) => Table.Of(
        rows,
        (heading, row => row.Key),
        ("Fish", row => row.Value.Fish),
        ("All agree", row => Fixed(row.Value.PercentAgreement, 1)),
        ("Modal age", row => Fixed(row.Value.ModalAgreement, 1)),
        ("Pairs agree", row => Fixed(row.Value.PairAgreement, 1)),
        ("APE", row => Fixed(row.Value.Ape, 2)),
        ("CV", row => Fixed(row.Value.Cv, 2)));

    private static void ShowPairs(Page page, PrecisionResult result, ReaderPair[] shown)
    {
        page.Show("pairs", "Each pair of readers. The difference is the second less the first; the tests of symmetry are given as p-values.", Table.Of(
            result.Pairs,
            ("First", pair => pair.First),
            ("Second", pair => pair.Second),
            ("Fish", pair => pair.Fish),
            ("Agree (%)", pair => Fixed(pair.PercentAgreement, 1)),
            ("CV", pair => Fixed(pair.Cv, 2)),
            ("Mean difference", pair => Signed(Fixed(pair.Difference.Mean, 2))),
            ("p of no difference", pair => Chance(pair.Difference.P)),
            ("McNemar", pair => Chance(pair.Mcnemar.P)),
            ("Evans-Hoenig", pair => Chance(pair.EvansHoenig.P)),
            ("Bowker", pair => Chance(pair.Bowker.P)),
            ("Slope of SD", pair => IfAny(Fixed(pair.SdOnAge?.Slope, 3))),
            ("Slope on logs", pair => IfAny(Fixed(pair.SdOnLogAge?.Slope, 3)))));

        string which = shown.Length < result.Pairs.Count ? $" These are the {shown.Length} pairs that share most fish and, among equals, differ most." : "";
        (Chart counts, Chart bias) = (new Chart(), new Chart());
        foreach (ReaderPair pair in shown)
        {
            int oldest = pair.Counts.Max(cell => Math.Max(cell.First, cell.Second));
            counts.Panel("", pair.First, pair.Second).Square(0, oldest).Bubbles(
                "", pair.Counts.Select(cell => ((double)cell.First, (double)cell.Second, (double)cell.Fish)),
                pair.Counts.Max(cell => cell.Fish), Math.Clamp((shown.Length == 1 ? 220.0 : 110) / (oldest + 1), 3, 16));
            (double Age, long Count, double Mean, double Sd)[] byAge =
            [
                .. from age in pair.Counts.GroupBy(cell => cell.First)
                   let moments = ReaderPairs.Moments(age.Select(cell => ((double)(cell.Second - cell.First), cell.Fish)))
                   select ((double)age.Key, moments.Count, moments.Mean, moments.Sd),
            ];
            bias.Panel(pair.Second, $"Age from {pair.First}", "Difference (years)").Guide(0)
                .Bars("", from age in byAge
                          where age.Count >= 5
                          let half = ReaderPairs.HalfInterval(
                    age.Count, age.Sd)
                          select (age.Age, age.Mean - half, age.Mean + half))
                .Points("", byAge.Select(age => (age.Age, (double?)age.Mean)));
        }

        page.Show("counts", $"Reader against reader. The area of a disc is its number of fish.{which}", counts);
        page.Show("age-bias", $"Age bias: the mean difference at each age, with a 95% interval where there are five fish or more.{which}", bias);
        ShowDifferences(page, result.Pairs);
    }

    private static void ShowDifferences(Page page, IReadOnlyList<ReaderPair> pairs)
    {
        const int Widest = 5;
        var rows = (from pair in pairs from age in pair.Counts.GroupBy(cell => cell.First) select (Pair: pair, Cells: age)).ToArray();
        int[] differences = [.. rows.SelectMany(row => row.Cells).Select(cell => Math.Clamp(cell.Second - cell.First, -Widest, Widest)).Distinct().Order()];
        page.Show("differences", "Numbers of fish by the first reader's age and the second reader's difference from it.", new Table(
            ["First", "Second", "Age",
                .. differences.Select(years => years == -Widest ? $"{years} or less" : years == Widest ? $"{years} or more" : $"{years}")],
            [
                .. rows.Select(row => (Cell[])
                [
                    row.Pair.First,
                    row.Pair.Second,
                    row.Cells.Key,
                    .. differences.Select(
                        years => (Cell)row.Cells.Where(cell => Math.Clamp(cell.Second - cell.First, -Widest, Widest) == years).Sum(cell => cell.Fish)),
                ]),
            ]));
    }
}
