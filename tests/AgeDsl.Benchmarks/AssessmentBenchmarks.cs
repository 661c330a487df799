using AgeDsl.Core.Assembly;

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
        PopulationModel model = study.Model with { StartAt = [study.Model.StartAt[1]] };
        var truth = OperatingModel.Of(model, study.Truth with { Adjust = errors => errors.With("kappa", 0.8) });
        return new Job(truth.Estimator(study.Estimators[0].Value));
    }

    internal sealed class Job(ModelSetting setting)
    {
        private readonly ModelFit fit = ModelFit.Of(setting, starts: 1);
        private double[] gradient;
        private double nudge = 1e-9;

        public GraphObjective Objective => (GraphObjective)fit.Model.Objective;

        // Every parameter moves each time, or the workspace would skip what it has already computed.
        public double Gradient()
        {
            nudge = -nudge;
            Vectors.AddToEach(fit.Estimates, nudge);
            double value = Objective.Evaluate(fit.Estimates);
            Objective.Gradient(gradient ??= new double[Objective.Size]);
            return value;
        }

        public double Fit() => FitDescription.Of(ModelFit.Of(setting, starts: 1), starts: 1).Objective;
    }
}
