using AgeDsl.Core.Assembly;
using AgeDsl.Core.Execution;
using AgeDsl.Core.Parameters;

namespace AgeDsl.Data.Synthesis;

/// <summary>The priors of a control file, as keys and as numbers.</summary>
internal sealed class PriorWriter(SynthesisModel model)
{
    private const double SoftBoundStrength = 0.001;

    private double Emphasis => model.Weights.Lambda(Component.Priors);

    /// <summary>Null if it has none that counts.</summary>
    public Prior? Of(ControlParameter parameter)
    {
        bool lacksLog = parameter.Prior is PriorCode.Lognormal or PriorCode.MeanLognormal && parameter.Min <= 0;
        if (parameter.Prior == PriorCode.None || Emphasis == 0 || lacksLog)
        {
            return null;
        }

        double sd = parameter.PriorSd > 0 ? parameter.PriorSd : throw parameter.Place.Fault("This parameter has a prior, whose SD must be above 0.");
        var prior = new Prior { Mean = parameter.PriorMean, Sd = sd, Emphasis = Emphasis };
        return parameter.Prior switch
        {
            PriorCode.Lognormal => prior with { Form = PriorForm.Lognormal, Mean = Exp(prior.Mean) },
            PriorCode.MeanLognormal => prior with { Form = PriorForm.Lognormal, Mean = Exp(prior.Mean - (0.5 * sd * sd)) },
            PriorCode.Beta => prior with { Form = PriorForm.Beta },
            PriorCode.SymmetricBeta => prior with { Form = PriorForm.SymmetricBeta },
            PriorCode.Gamma => prior with { Form = PriorForm.Gamma },
            _ => prior,
        };
    }

    public static double Exp(double log) => YamlBlock.Rounded(Math.Exp(log), digits: 10);

    public static YamlBlock? Keys(Prior? prior) => prior is null ? null : new()
    {
        { "form", Words.Of(prior.Form), Words.Of(PriorForm.Normal) },
        { "mean", prior.Form == PriorForm.SymmetricBeta ? null : prior.Mean },
        { "sd", prior.Sd },
        { "emphasis", prior.Emphasis, 1 },
    };

    /// <summary>What the fixed parameters add to the objective.</summary>
    public double Constant()
    {
        double sum = 0;
        foreach (ControlParameter parameter in model.AllParameters.Where(parameter => !parameter.IsEstimated))
        {
            sum += model.Starter.CountsFixedPriors && Of(parameter) is { } prior ? Cost(prior, parameter) : 0;
        }

        // A parameter whose phase is never reached still has its soft bounds.
        var softBounds = new Prior { Form = PriorForm.SymmetricBeta, Sd = SoftBoundStrength };
        IEnumerable<ControlParameter> unreached = model.Parameters.Of(SelectivityReader.Section)
            .Where(parameter => model.Starter.HasSoftBounds && parameter is { IsEstimated: false, Phase: > 0 } && parameter.Min < parameter.Max);
        return sum + unreached.Sum(parameter => Cost(softBounds, parameter));
    }

    private static double Cost(Prior prior, ControlParameter parameter)
    {
        var bounds = new SearchRange(parameter.Value, parameter.Min, parameter.Max);
        double cost = new Evaluator().Number(Estimation.CostOf(prior, parameter.Value, bounds));
        return double.IsFinite(cost) ? cost : throw parameter.Place.Fault("This value is impossible under its prior and its bounds.");
    }
}
