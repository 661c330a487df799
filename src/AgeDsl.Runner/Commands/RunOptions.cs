namespace AgeDsl.Runner;

/// <summary>What the command line says of how to run, and where to.</summary>
internal sealed record RunOptions(string? Output, int? Threads, int? Replicates = null, bool Html = false)
{
    /// <param name="isAlone">Whether it is the only scenario, so that <c>--out</c> is its own folder.</param>
    public OutputFolder FolderOf(Scenario scenario, bool isAlone)
    {
        if (Output is not null && isAlone)
        {
            return new OutputFolder(Output);
        }

        if (scenario.Name.Trim('.').Length == 0)
        {
            throw CommandLine.Refusal($"{Quote(Path.GetFileName(scenario.Path))} gives no name to its report's folder. Rename it.");
        }

        if (Output is not null)
        {
            return new OutputFolder(Path.Combine(Output, scenario.Name));
        }

        var repository = ScenarioFolder.Of(scenario.Path);
        repository.RefuseTwinOf(scenario.Path);
        return new OutputFolder(Path.Combine(repository.Reports, scenario.Name), IsChosen: false);
    }
}
