namespace AgeDsl.Benchmarks;

/// <summary>The three reference models: one objective with its gradient at the optimum, and a whole fit from one start with standard errors.</summary>
public class AssessmentBenchmarks
{
    private readonly Lazy<Job> dusky = new(() => Assessment("dusky-rockfish"));
    private readonly Lazy<Job> whitefish = new(() => Assessment("lake-whitefish"));
    private readonly Lazy<Job> minke = new(Minke);

    [Benchmark]
    public double DuskyGradient() => dusky.Value.Gradient();

    [Benchmark]
    public double WhitefishGradient() => whitefish.Value.Gradient();

    [Benchmark]
    public double MinkeGradient() => minke.Value.Gradient();

    [Benchmark]
    public object DuskyFit() => dusky.Value.Fit();

    [Benchmark]
    public object WhitefishFit() => whitefish.Value.Fit();

    [Benchmark]
    public object MinkeFit() => minke.Value.Fit();

    private static Job Assessment(string name)
    {
        CatchAtAgeStudy study = Compiled.Study<CatchAtAgeStudy>($"tests/reference/{name}.yaml");
        return new Job(new ModelSetting(study.Model, study.Cases[0].Value));
    }

    // Kappa 0.8, from the second of the stated starts.
    private static Job Minke()
    {
        CatchAtAgeSimulationStudy study = Compiled.Study<CatchAtAgeSimulationStudy>("tests/reference/minke-reduced.yaml");
        var truth = new BuiltModel(new ModelSetting(study.Model, study.Truth with { Adjust = model => model.With("kappa", 0.8) }) { Truth = TruthSource.Exact });
        return new Job(new ModelSetting(study.Model with { StartAt = [study.Model.StartAt[1]] }, study.Estimators[0].Value).Fitting(truth));
    }

    internal sealed class Job(ModelSetting setting)
    {
        private readonly ModelFit fit = ModelFit.Of(setting, starts: 1);
        private double[] gradient;

        public double Gradient()
        {
            double value = fit.Model.Objective.Evaluate(fit.Estimates);
            fit.Model.Objective.Gradient(gradient ??= new double[fit.Estimates.Length]);
            return value;
        }

        public AssessmentCase Fit() => FitDescription.Case(ModelFit.Of(setting, starts: 1), starts: 1);
    }
}
