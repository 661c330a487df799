namespace AgeDsl.Cli;

/// <param name="Warnings">What a run of it will warn of in its inputs.</param>
internal sealed record CheckedDraft(ReadingsScenario Scenario, DraftText Text, IReadOnlyList<string> Warnings);

/// <summary>Compiles and checks a scenario in a scratch folder, so that one which would be refused is never left for the user.</summary>
/// <param name="name">Of the scenario's file.</param>
internal sealed class DraftCheck(ScenarioFiles scenarios, string name, SourceFile table)
{
    public CheckedDraft Check(ReadingsScenario draft)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("agedsl-new-");
        try
        {
            string copy = Path.Combine(scratch.FullName, draft.DataFile);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, table.Bytes);
            return CheckWithOrWithoutFits(draft, scratch.FullName);
        }
        catch (InputRefusedException refused)
        {
            throw new InputRefusedException([.. refused.Problems.Select(InUsersFile).Distinct()]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private CheckedDraft CheckWithOrWithoutFits(ReadingsScenario draft, string folder)
    {
        try
        {
            return CheckIn(draft, folder);
        }
        catch (InputRefusedException refused) when (refused.Problems.All(problem => problem.Rule == Catalogue.CannotAnalyse))
        {
            CheckedDraft withoutFits = CheckIn(draft with { HasFits = false }, folder);
            string reason = $"No model of reader error is fitted. {refused.Problems[0].Message}";
            return withoutFits with { Warnings = [.. withoutFits.Warnings, reason] };
        }
    }

    private CheckedDraft CheckIn(ReadingsScenario draft, string folder)
    {
        DraftText text = draft.Write();
        string path = Path.Combine(folder, name);
        File.WriteAllText(path, text.Yaml);

        var run = new ScenarioRun(scenarios.Find(path));
        run.Check();
        return new CheckedDraft(draft, text, run.InputWarnings());
    }

    // The scratch folder is about to go, and the user has never seen the scenario.
    private Problem InUsersFile(Problem problem)
    {
        Position position = Path.GetFileName(problem.File) == name ? Position.Start : problem.Position;
        return new Problem(problem.Rule, table.Path, position, problem.Message);
    }
}
