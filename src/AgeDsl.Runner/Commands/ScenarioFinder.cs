namespace AgeDsl.Runner;

/// <summary>What differs between the two front doors: how an argument becomes a scenario.</summary>
internal interface IScenarioFinder
{
    /// <summary>What the help calls the argument.</summary>
    string ArgumentName { get; }

    /// <summary>What to run when no scenario is named.</summary>
    IReadOnlyList<string> Defaults { get; }

    Scenario Find(string argument);

    /// <summary>The arguments that are to be run, of those given.</summary>
    IReadOnlyList<string> Select(IReadOnlyList<string> arguments) => arguments;

    /// <summary>The files that would have to be compiled again if they changed.</summary>
    IEnumerable<string> SourcesOf(string argument) => [];

    /// <summary>The argument as it must be given from another folder.</summary>
    string FullName(string argument) => argument;

    /// <summary>Leaves the compiled scenario where a cluster's tasks will find it.</summary>
    void CompileInto(string folder, string argument)
    {
    }
}

internal sealed class BuiltScenarios(IReadOnlyList<Scenario> scenarios) : IScenarioFinder
{
    public string ArgumentName => "NAME";

    public IReadOnlyList<string> Defaults { get; } = [.. scenarios.Select(scenario => scenario.Name)];

    public Scenario Find(string argument)
    {
        bool Is(string name) => name.Equals(Path.GetFileName(argument), StringComparison.OrdinalIgnoreCase);

        return scenarios.FirstOrDefault(scenario => Is(scenario.Name) || Is(Path.GetFileName(scenario.Path)))
            ?? throw CommandLine.Refusal($"This program has no scenario {Quote(argument)}. {Suggest(argument, Defaults)}");
    }
}
