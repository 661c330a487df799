using AgeDsl.Cli;

namespace AgeDsl.Benchmarks;

internal static class Compiled
{
    /// <summary>The first analysis of a scenario file, at its first varied values.</summary>
    public static TStudy Study<TStudy>(string path)
        where TStudy : Study
    {
        Scenario scenario = new ScenarioFiles(new AssemblyCache(folder: null)).Find(path);
        return (TStudy)scenario.Analyses[0].StudyAt(new ScenarioRun(scenario), scenario.Analyses[0].Combinations().First());
    }
}
