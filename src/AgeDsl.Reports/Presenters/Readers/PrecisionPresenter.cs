namespace AgeDsl.Reports;

internal sealed class PrecisionPresenter() : Presenter<PrecisionStudy, PrecisionResult>("Precision of the readings")
{
    private const double Significant = 0.05;

    protected override void Present(Page page, PrecisionStudy study, PrecisionResult result)
    {
        page.Findings.Add(Overall(result));
        page.Findings.AddRange(LeftOut(result));
        page.Findings.AddRange(result.Pairs is [var only] ? Diagnosis(only, page.Words) : ManyPairs(result, page.Words));
        Assume(page, study);
        new PrecisionParts(page, result, study.Data).Show(study.Reference);
    }

    protected override IEnumerable<Headline> Headlines(PrecisionResult result, Vocabulary words) =>
        [new("", ("CV (%)", Fixed(result.Cv, 2)), ("APE (%)", Fixed(result.Ape, 2)))];

    private static string Overall(PrecisionResult result)
    {
        string agreement = $"All readings agree for {Fixed(result.PercentAgreement, 1)}% of them";
        if (result.Readings > 2 * result.Fish)
        {
            agreement += $"; {Fixed(result.ModalAgreement, 1)}% of readings are the modal age, "
                + $"and {Fixed(result.PairAgreement, 1)}% of pairs of readings agree";
        }

        return $"{(Cell)result.Fish} fish have two or more readings. {agreement}. APE is {Fixed(result.Ape, 2)}% and CV {Fixed(result.Cv, 2)}%.";
    }

    private static IEnumerable<string> LeftOut(PrecisionResult result)
    {
        (long Fish, string Why)[] reasons = [(result.FishReadOnce, "only one reading"), (result.FishNotRead, "no reading")];
        string[] groups = [.. reasons.Where(each => each.Fish > 0).Select(each => $"{(Cell)each.Fish} fish with {each.Why}")];
        return groups.Length == 0 ? [] : [$"Left out: {Join(groups)}."];
    }

    private static IEnumerable<string> Diagnosis(ReaderPair pair, Vocabulary words)
    {
        string first = words.Quoted(pair.First);
        string second = words.Quoted(pair.Second);
        yield return Difference(pair, first, second);
        if (pair.SdOnAge is not { } plain)
        {
            yield break;
        }

        string direction = plain.Slope > 0 ? "rises with" : "falls with";
        string trend = plain.P < Significant ? direction : "shows no clear trend with";
        string onLogs = pair.SdOnLogAge is { } logs ? $"; on logarithms, {Line(logs, "log(age)")}" : "";
        yield return $"The scatter of {second} about a given age from {first}, which holds the error of both, {trend} that age. "
            + $"Its SD is {Line(plain, "age")}{onLogs}.";
    }

    private static string Difference(ReaderPair pair, string first, string second)
    {
        MeanDifference difference = pair.Difference;
        if (difference.P is null)
        {
            return $"{second} differs from {first} by {Exact(difference.Mean)} years for every fish.";
        }

        string side = difference.Mean < 0 ? "younger" : "older";
        string verdict = difference.P < Significant ? "is a systematic difference" : "could be chance";
        string asymmetry = pair.EvansHoenig.P < Significant ? "asymmetry" : "no asymmetry";
        string mean = $"{second} reads {Fixed(Math.Abs(difference.Mean), 2)} years {side} than {first} on average";
        return $"{mean}, which {verdict} (p = {Chance(difference.P)}). Evans and Hoenig's test finds {asymmetry} (p = {Chance(pair.EvansHoenig.P)}).";
    }

    private static string Line(Regression line, string age)
    {
        char sign = line.Slope < 0 ? '-' : '+';
        return $"{Fixed(line.Intercept, 3)} {sign} {Fixed(Math.Abs(line.Slope), 3)} {age} (R² {Fixed(line.RSquared, 2)})";
    }

    private static IEnumerable<string> ManyPairs(PrecisionResult result, Vocabulary words)
    {
        int differing = result.Pairs.Count(pair => pair.EvansHoenig.P < Significant);
        yield return $"{differing} of {result.Pairs.Count} pairs of readers differ systematically by Evans and Hoenig's test at 5%; "
            + $"chance alone would give about {Fixed(Significant * result.Pairs.Count, 1)}.";

        if (result.ByReader.OrderBy(reader => reader.Value.MeanDifference).ToArray() is [var young, .., var old])
        {
            string youngest = $"{words.Quoted(young.Key)} reads youngest ({Signed(young.Value.MeanDifference, 2)} years)";
            yield return $"Against the other readings, {youngest} and {words.Quoted(old.Key)} oldest ({Signed(old.Value.MeanDifference, 2)}).";
        }
    }

    private static void Assume(Page page, PrecisionStudy study)
    {
        string classing = study.Reference is null
            ? "their modal age; in a tie, the one nearest their mean and then the youngest"
            : $"the age from '{study.Reference}'";
        string indices = $"about each fish's {Words.Of(study.About)} age, averaged over fish; a fish read as all zeros counts 0";
        page.Note(study.Data.Name, study.Data.Note);
        page.Assume("APE and CV", indices, study.About == default);
        page.Assume("Fish are classed by", classing, study.Reference is null);
        page.State("Weights for the modal age").AddAll(study.Weights.Select(each => KeyValuePair.Create(each.Key, (Quantity)each.Value)));
        page.State("Ages that are not whole").Add(
            "rounded for agreement, the modal age and the tests of symmetry", study.Data.Continuous.Count > 0 ? Join(study.Data.Continuous) : null);
        page.Assume("Tests of symmetry", "no continuity correction, and no allowance for testing many pairs");
    }
}
