using MathNet.Numerics;

namespace AgeDsl.Core;

internal sealed class DynamicPoolAnalysis(DynamicPoolStudy study)
{
    // A distribution's far tail gives every age some fish. An age counts as read if it gets this share of the number at the oldest true age.
    internal const double LeastShareRead = 1e-3;

    private readonly Fishing fishing = Fishing.Of(study.Species, study.FirstCapture ?? study.AgeOfRecruits, study.FishingMortality);

    private AgeRange Ages => study.Species.Ages;

    public DynamicPoolResult Run(StudyContext context)
    {
        View truth = ViewOf(study.Species);
        Cohort stock = CohortOf(truth.NaturalMortality, truth);
        var harvest = HarvestResult.Of(stock, fishing);
        View[] views = Views();
        DynamicPoolCase[] cases = context.Map([truth, .. views], view => Case(view, truth, stock, harvest));
        foreach ((int index, ErrorModel model) in study.ErrorModels.Index().Where(each => each.Item.IsUncertain))
        {
            double[] rates = context.Map(context.Draws(model, Ages), drawn => Misread(drawn).ApparentMortality);
            cases[index + 1] = cases[index + 1] with { ApparentMortalityLow = rates.Point(0.025), ApparentMortalityHigh = rates.Point(0.975) };
        }

        List<string> warnings = [.. views.Where(view => !(view.ApparentMortality > 0)).Select(NoMortalityWarning)];
        warnings.AddRange(views.SelectMany(CatchCurveWarnings));
        warnings.AddRange(study.ErrorModels.Zip(views, CohortEndWarning).OfType<string>());
        return new DynamicPoolResult
        {
            Reference = cases[0] with { Advice = new Dictionary<string, AdviceCost>() },
            Cases = views.Zip(cases.Skip(1)).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            Warnings = [.. warnings],
        };
    }

    public View[] Views() => [.. study.ErrorModels.Select(Misread), .. study.Perceived.Select(ViewOf)];

    private static string NoMortalityWarning(View view) => double.IsNaN(view.ApparentMortality)
        ? $"Under '{view.Name}' fewer than two ages of the catch curve are read, so there is no apparent mortality and no apparent yield."
        : $"Under '{view.Name}' the catch curve does not fall with age, so its apparent mortality is not a usable rate "
            + "and no apparent yield is given.";

    private View ViewOf(Species species)
    {
        var cohort = Cohort.BevertonHolt(species, species.WeightCurve(), Ages.First);
        int[] ages = Ages.ToArray();
        double[] numbers = [.. ages.Select(age => cohort.Survivors(age))];
        double?[] weights = [.. ages.Select(age => (double?)species.WeightAt(age))];
        double[] mortality = [.. ages.Select(age => cohort.MortalityAt(age))];
        return new View(species.Name, Ages, numbers, weights, CatchCurveOf(Ages, numbers, 0), mortality);
    }

    private View Misread(ErrorModel model)
    {
        View truth = ViewOf(study.Species);
        AgeMatrix matrix = model.ToMatrix(Ages, year: study.Year);
        double[] numbers = matrix.Reread(truth.Numbers);
        double[] biomass = matrix.Reread([.. truth.Numbers.Zip(truth.Weights, (number, weight) => number * weight!.Value)]);
        double least = LeastShareRead * truth.Numbers[^1];
        CatchCurve curve = CatchCurveOf(matrix.ReadAges, numbers, study.CatchCurveAges is null ? least : 0);
        double?[] weights = [.. numbers.Zip(biomass, (number, mass) => number > least ? mass / number : (double?)null)];
        return new View(model.Name, matrix.ReadAges, numbers, weights, curve, [.. truth.Numbers.Select(_ => curve.Mortality)])
        {
            RestsOnSpread = model.InForce(study.Year) is MatrixErrorModel given && given.ReadAges.Any(group => group.Count > 1),
        };
    }

    // The oldest read ages lack the fish that older true ages would give them, which can bend the catch curve more than the error does.
    private string? CohortEndWarning(ErrorModel model, View view)
    {
        const double Material = 0.1;

        if (MortalityIfFishLivedOn(model, view) is not { } unending || !(Math.Abs(view.ApparentMortality - unending) > Material * unending))
        {
            return null;
        }

        return Invariant($"Under '{view.Name}' the apparent mortality of {view.ApparentMortality:F3} is partly due to ")
            + Invariant($"the cohort's ending at age {Ages.Last}: if fish lived on, it would be {unending:F3}. ")
            + "Unless they do all die then, end 'catch_curve_ages' well below the oldest reading.";
    }

    // Null if the error model says nothing of older fish.
    private double? MortalityIfFishLivedOn(ErrorModel model, View view)
    {
        var longer = new AgeRange(Ages.First, (2 * Ages.Last) + 1);
        if (model.InForce(study.Year) is not CurveErrorModel { DefinedAges: null, Below: LowerTail.Pool } curves
            || !curves.IsPossibleOver(longer, study.Year))
        {
            return null;
        }

        var cohort = Cohort.BevertonHolt(study.Species, study.Species.WeightCurve(), Ages.First);
        double[] survivors = [.. longer.ToArray().Select(age => cohort.Survivors(age))];
        double[] read = curves.ToMatrix(longer, year: study.Year).Reread(survivors);
        double Counted(double? weight, double number) => weight is null && study.CatchCurveAges is null ? 0 : number;

        return CatchCurveOf(view.Ages, [.. view.Weights.Zip(read, Counted)], 0).Mortality;
    }

    private CatchCurve CatchCurveOf(AgeRange ages, double[] numbers, double least)
    {
        bool IsAskedFor(int age) => study.CatchCurveAges?.Contains(age) ?? age >= fishing.FirstCapture;

        int[] used = [.. ages.ToArray().Where(age => IsAskedFor(age) && numbers[age - ages.First] > least)];
        double[] logNumbers = [.. used.Select(age => Math.Log(numbers[age - ages.First]))];
        double slope = used.Length < 2 ? double.NaN : Fit.Line([.. used.Select(age => (double)age)], logNumbers).B;
        return new CatchCurve(used, Mortality: -slope);
    }

    private IEnumerable<string> CatchCurveWarnings(View view)
    {
        int[] absent = [.. study.CatchCurveAges?.ToArray().Except(view.CatchCurve.Ages) ?? []];
        if (absent.Length > 0 && view.CatchCurve.Ages.Length > 1)
        {
            yield return $"Under '{view.Name}' no fish is read at {Phrases.Numbered("age", absent)}, "
                + $"so the catch curve uses only the ages {Phrases.Runs(view.CatchCurve.Ages)}.";
        }

        int[] scarce = [.. view.CatchCurve.Ages.Where(age => view.Weights[age - view.Ages.First] is null)];
        if (scarce.Length > 0)
        {
            yield return $"Under '{view.Name}' hardly any fish is read at {Phrases.Numbered("age", scarce)}. "
                + "No real sample would hold them, but they steepen this catch curve. Narrow 'catch_curve_ages'.";
        }
    }

    // Every view lives as long as the true stock, so that the yield curves differ only by weight and mortality.
    private Cohort CohortOf(double[] mortality, View view)
    {
        double[] readAges = [.. view.Ages.ToArray().Where(age => view.Weights[age - view.Ages.First] is not null).Select(age => (double)age)];
        double[] weights = [.. view.Weights.OfType<double>()];
        double WeightAt(int age) =>
            weights is [var only] ? only : Interpolate.Linear(readAges, weights).Interpolate(Math.Clamp(age, readAges[0], readAges[^1]));

        var weight = new TabulatedWeight(Ages.First, [.. Ages.ToArray().Select(WeightAt)]);
        return new Cohort(Ages, mortality, study.Species.Maturity?.Over(Ages), weight, study.AgeOfRecruits, Ages.Last + 1);
    }

    private DynamicPoolCase Case(View view, View truth, Cohort stock, HarvestResult trueHarvest)
    {
        Cohort? apparent = view.ApparentMortality > 0 ? CohortOf(view.NaturalMortality, view) : null;
        HarvestResult? harvest = apparent is null ? null : HarvestResult.Of(apparent, fishing);
        var weightsOnly = HarvestResult.Of(CohortOf(truth.NaturalMortality, view), fishing);
        Dictionary<string, AdviceCost> advice = harvest is null ? [] : AdviceCosts.Compare(stock, trueHarvest, harvest);
        if (harvest is not null && truth.ApparentMortality > 0)
        {
            advice[AdviceCosts.FEqualsM] = AdviceCosts.Of(stock, fishing with { Mortality = view.ApparentMortality },
                fishing with { Mortality = truth.ApparentMortality });
        }

        double total = view.Numbers.Sum();
        double[] biomass = [.. view.Numbers.Zip(view.Weights, (number, weight) => number * (weight ?? 0))];
        return new DynamicPoolCase
        {
            ApparentMortality = double.IsNaN(view.ApparentMortality) ? null : view.ApparentMortality,
            CatchCurveAges = view.CatchCurve.Ages,
            Ages = view.Ages.ToArray(),
            Proportions = [.. view.Numbers.Select(number => number / total)],
            Weights = view.Weights,
            Biomass = biomass,
            AgeOfGreatestBiomass = view.Ages.First + Array.IndexOf(biomass, biomass.Max()),
            Harvest = harvest,
            HarvestWithTrueMortality = weightsOnly,
            YieldBiasPercent = 100 * ((harvest?.Yield / trueHarvest.Yield) - 1),
            YieldBiasFromWeightsPercent = 100 * ((weightsOnly.Yield / trueHarvest.Yield) - 1),
            Isopleths = apparent is null ? null : YieldSurface.Of(apparent, trueHarvest),
            Advice = advice,
            RestsOnSpread = view.RestsOnSpread,
        };
    }

    /// <summary>The unfished stock as one set of ages shows it.</summary>
    /// <param name="NaturalMortality">The rate that it leads one to use, at each true age.</param>
    internal sealed record View(string Name, AgeRange Ages, double[] Numbers, double?[] Weights, CatchCurve CatchCurve, double[] NaturalMortality)
    {
        public double ApparentMortality => CatchCurve.Mortality;

        public bool RestsOnSpread { get; init; }
    }

    /// <param name="Mortality">Minus the slope of log numbers on these ages.</param>
    internal sealed record CatchCurve(int[] Ages, double Mortality);
}
