using AgeDsl.Core.Assembly;

namespace AgeDsl.Benchmarks;

internal static class WarmFit
{
    private const int Timed = 5;

    // The compiler optimises a method in the background, after 30 calls. Much of a model's build runs only once in each fit.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);

    /// <summary>The median CPU time of the first case of a scenario: its build, one start, and its standard errors.</summary>
    public static (double Seconds, double Objective) Of(string scenario)
    {
        CatchAtAgeStudy study = Compiled.Study<CatchAtAgeStudy>(scenario);
        var setting = new ModelSetting(study.Model, study.Cases[0].Value);
        double objective = double.NaN;
        void Fit() => objective = FitDescription.Of(ModelFit.Of(setting, starts: 1), starts: 1).Objective;

        for (double spent = 0; spent < WarmUp.TotalSeconds;)
        {
            spent += CpuSeconds(Fit);
        }

        return (Enumerable.Range(0, Timed).Select(_ => CpuSeconds(Fit)).Order().ElementAt(Timed / 2), objective);
    }

    private static double CpuSeconds(Action action)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
