namespace AgeDsl.Core.Assembly;

/// <summary>
/// A stock whose numbers at age are random effects. Each year's are lognormal about what the year before leaves, and the
/// first year's have no density (Nielsen and Berg 2014).
/// </summary>
internal sealed class NumberStates(Biology biology, FleetPart[] fleets, ModelPoint at)
{
    // The stock is first taken for this many times its typical catch.
    private const double GuessedMultiple = 5;
    private const double GuessWithoutCatch = 1000;
    private const double SdOfPull = 10;

    private ModelContext Model => at.Model;

    private Axis Later => field ??= at.Years.Where(year => year > at.Years.First);

    private Axis Older => field ??= at.Ages.Where(age => age > at.Ages.First);

    private Term LogNumbers => field ??= Model.Quantities.States(at.OfStock("log_numbers"), [at.Years, at.Ages], MeanLogCatch + Math.Log(GuessedMultiple));

    private double MeanLogCatch
    {
        get
        {
            IEnumerable<double> atAge = fleets.SelectMany(fleet => fleet.CatchesAtAge);
            double typical = fleets.Sum(fleet => fleet.TypicalCatch()) / at.Ages.Count;
            return atAge.DefaultIfEmpty(typical > 0 ? typical : GuessWithoutCatch).Average(Math.Log);
        }
    }

    public Population Build(RecruitmentPart recruitment)
    {
        if (Model.Setting.IsTruth || fleets.Any(fleet => fleet.IsFromCatch || fleet.Timing != CatchTiming.Continuous))
        {
            throw new UnusableInputException(Model.Setting.IsTruth
                ? "A model with 'survival_sd' cannot be the truth of a simulation. Fit it, and make it the truth of a 'closed_loop'."
                : "With 'survival_sd', every fleet must fish all year at a rate that is estimated or stated.");
        }

        Term fishing = Term.Total(fleets.Select(fleet => fleet.AtAge(biology).At(at.Years))).Over(at.Years, at.Ages);
        var allYears = new Step(Term.Exp(LogNumbers), Rates.Of(biology.Mortality + fishing));
        var history = new SexHistory(biology, allYears, fishing, fleets, PlusGroupShares: null);
        PenaliseRecruits(recruitment, history);
        PenaliseSurvivors(allYears);
        var first = new FirstYearState([allYears.Numbers.In(at.Years.First)], recruitment.Unfished.Rates, new Dictionary<string, Term>());
        return new Population([history], fleets, recruitment, first, at);
    }

    /// <summary>Misread neighbours could explain all the catch of an age in the first year, whose log would then fall without end.</summary>
    public void PullFirstYear() =>
        Model.Likelihood.Add(at.OfStock("first_year_pull").Label, ResidualCost.Normal(LogNumbers.In(at.Years.First) - MeanLogCatch, SdOfPull));

    private void PenaliseRecruits(RecruitmentPart recruitment, SexHistory history)
    {
        Axis youngest = at.Ages.Only(at.Ages.First);
        Term expected = Model.Specification.Recruitment.Form == RecruitmentForm.RandomWalk
            ? LogNumbers.At(youngest).Take(Later, index => index) + Term.Log(recruitment.ShiftIn(Later))
            : Term.Log(recruitment.ExpectedAmong([history], Later));
        Penalise("recruitment", youngest, expected - recruitment.BiasCorrection.At(Later), recruitment.Sd.At(Later));
    }

    private void PenaliseSurvivors(Step allYears)
    {
        Quantity usual = Quantity.Positive(0.5, Likelihood.LeastRandomSd);
        ModelPoint arriving = at with { Years = Later, Ages = Older };
        Term sd = arriving.Require(ParameterId.OfModel("survival_sd"), Domain.AboveZero, Model.Specification.SurvivalSd, usual);
        Penalise("survival", Older, Term.Log(allYears.Survivors(Later, Older)), sd);
    }

    private void Penalise(string component, Axis ages, Term expected, Term sd)
    {
        Term errors = LogNumbers.Over(Later, ages) - expected;
        Model.Likelihood.AddProcess(at.OfStock(component).Label, new Whitening(errors / sd, 0), sd);
        Model.Quantities.Innovations.Add(new Innovation(LogNumbers, expected.Over(Later, ages), sd));
    }
}
