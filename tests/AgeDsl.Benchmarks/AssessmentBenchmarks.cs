namespace AgeDsl.Benchmarks;

/// <summary>The three reference models: one objective with its gradient at the optimum, and a whole fit from one start with standard errors.</summary>
public class AssessmentBenchmarks
{
    internal Job Dusky => field ??= Assessment("dusky-rockfish");

    internal Job Whitefish => field ??= Assessment("lake-whitefish");

    internal Job Minke => field ??= Simulation();

    [Benchmark]
    public double DuskyGradient() => Dusky.Gradient();

    [Benchmark]
    public double WhitefishGradient() => Whitefish.Gradient();

    [Benchmark]
    public double MinkeGradient() => Minke.Gradient();

    [Benchmark]
    public double DuskyFit() => Dusky.Fit();

    [Benchmark]
    public double WhitefishFit() => Whitefish.Fit();

    [Benchmark]
    public double MinkeFit() => Minke.Fit();

    private static Job Assessment(string name)
    {
        CatchAtAgeStudy study = Compiled.Study<CatchAtAgeStudy>($"tests/reference/{name}.yaml");
        return new Job(new ModelSetting(study.Model, study.Cases[0].Value));
    }

    // Kappa 0.8, from the second of the stated starts.
    private static Job Simulation()
    {
        CatchAtAgeSimulationStudy study = Compiled.Study<CatchAtAgeSimulationStudy>("tests/reference/minke-reduced.yaml");
        var truth = new BuiltModel(
            new ModelSetting(study.Model, study.Truth with { Adjust = model => model.With("kappa", 0.8) }) { Truth = TruthSource.Exact });
        return new Job(new ModelSetting(study.Model with { StartAt = [study.Model.StartAt[1]] }, study.Estimators[0].Value).Fitting(truth));
    }

    internal sealed class Job(ModelSetting setting)
    {
        private readonly ModelFit fit = ModelFit.Of(setting, starts: 1);
        private double[] gradient;

        public TapeObjective Objective => fit.Model.Objective;

        public double Gradient()
        {
            double value = fit.Model.Objective.Evaluate(fit.Estimates);
            fit.Model.Objective.Gradient(gradient ??= new double[fit.Estimates.Length]);
            return value;
        }

        public double Fit() => FitDescription.Case(ModelFit.Of(setting, starts: 1), starts: 1).Objective;
    }
}
