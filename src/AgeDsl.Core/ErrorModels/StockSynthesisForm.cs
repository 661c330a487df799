namespace AgeDsl.Core;

/// <summary>An error model as Stock Synthesis takes it: the mid-year mean and SD of normal readings, from age 0.</summary>
internal sealed record StockSynthesisForm(double[] MidYearMean, double[] Sd)
{
    /// <summary>Stock Synthesis divides by the SD.</summary>
    public const double LeastSd = 0.001;

    private const double HalfYear = 0.5;

    // In a chance of the matrix. Rounding to the block's digits stays below it.
    private const double NegligibleLoss = 1e-4;

    /// <summary>Whether it is of normal readings, so that the block states the model itself.</summary>
    public static bool CanState(ErrorModel model) => model is CurveErrorModel { Distribution: ReadingDistribution.Normal, Exact: 0 };

    /// <summary>Normal readings with the same mean and SD as the model's. Null for a given matrix.</summary>
    public static StockSynthesisForm? Of(ErrorModel model, AgeRange ages, int? year)
    {
        if (model is not CurveErrorModel curves)
        {
            return null;
        }

        var form = new StockSynthesisForm(new double[ages.Last + 1], new double[ages.Last + 1]);
        for (int age = 0; age <= ages.Last; age++)
        {
            // Ages below the model's first repeat its SD and its bias.
            int known = Math.Max(age, ages.First);
            (double bias, double sd) = Moments(curves, known, year);
            form.MidYearMean[age] = Math.Max(0, bias + age + HalfYear);
            form.Sd[age] = sd;
        }

        return form;
    }

    /// <summary>How the matrix that Stock Synthesis would build differs from the model's. Null if it does not.</summary>
    public static string? Loss(string name, ErrorModel model, AgeRange ages, int? year)
    {
        if (Of(model, ages, year) is not { } form)
        {
            return $"There is no Stock Synthesis block, because '{name}' is not given by the mean and SD of normal readings.";
        }

        AgeMatrix stated = model.ToMatrix(ages, ages, year);
        AgeMatrix built = form.AsRead(name).ToMatrix(ages, ages);
        double LossAt(int trueAge) => ages.ToArray().Max(readAge => Math.Abs(built[trueAge, readAge] - stated[trueAge, readAge]));

        int worst = ages.ToArray().MaxBy(LossAt);
        if (LossAt(worst) <= NegligibleLoss && CanState(model))
        {
            return null;
        }

        return $"The Stock Synthesis block cannot state '{name}': {Cause((CurveErrorModel)model, worst, year)}. "
            + Invariant($"A chance in its matrix differs by {LossAt(worst):G2} at true age {worst}. The other exports are exact.");
    }

    // Of the mixture of exact readings and the others.
    private static (double Bias, double Sd) Moments(CurveErrorModel curves, int age, int? year)
    {
        double mean = curves.Mean.At(age, year);
        double sd = curves.Sd.At(age, year);
        if (curves.Distribution == ReadingDistribution.Lognormal)
        {
            mean *= Math.Exp(sd * sd / 2);
            sd = mean * Math.Sqrt(Math.Exp(sd * sd) - 1);
        }

        double bias = mean - age;
        double erring = 1 - curves.Exact;
        return (erring * bias, curves.Exact == 0 ? sd : Math.Sqrt(erring * ((sd * sd) + (curves.Exact * bias * bias))));
    }

    private static string Cause(CurveErrorModel model, int age, int? year) => model switch
    {
        _ when !CanState(model) => "that program takes only normal readings, so the nearest block has those with the same mean and SD",
        _ when model.Sd.At(age, year) < LeastSd => Invariant($"it needs an SD of at least {LeastSd}, which splits a mean on the edge of two ages"),
        { Cells: ReadingCells.Density } => "that program integrates over each age, where the model has 'cells: density'",
        { Below: LowerTail.Drop } => "that program pools the readings below the first age, where the model has 'below: drop'",
        _ => "that program takes no mean below 0",
    };

    private CurveErrorModel AsRead(string name) => new()
    {
        Name = name,
        Mean = Curve.ByAge(0, [.. MidYearMean.Select(mean => mean - HalfYear)]),
        Sd = Curve.ByAge(0, [.. Sd.Select(sd => Math.Max(sd, LeastSd))]),
    };
}
