namespace AgeDsl.Runner;

/// <summary>The command line of a project that is built from scenarios.</summary>
public static class ScenarioProgram
{
    /// <returns>0 when done, 1 when an expectation failed, 2 when input was refused, and 3 when AgeDsl itself failed.</returns>
    public static int Run(string[] arguments, IReadOnlyList<Scenario> scenarios) =>
        new CommandLine(new BuiltScenarios(scenarios), Terminal.OfProcess()).Run(arguments);
}
