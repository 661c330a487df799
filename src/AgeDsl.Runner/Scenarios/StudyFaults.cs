namespace AgeDsl.Runner;

/// <summary>Gives the faults that a study finds their place, in the scenario or in a data file.</summary>
internal static class StudyFaults
{
    public static TValue Guard<TValue>(Scenario scenario, Analysis analysis, Func<TValue> work)
    {
        try
        {
            return work();
        }
        catch (UnusableInputException unusable)
        {
            throw Placed(unusable, scenario, analysis);
        }
    }

    private static InputRefusedException Placed(UnusableInputException fault, Scenario scenario, Analysis analysis)
    {
        bool isUnknownName = fault.Choices is not null;
        string message = fault is { Subject: { } name, Choices: { } choices } ? $"{fault.Message} {Suggest(name, choices)}" : fault.Message;
        if (fault.At is var (file, line, column))
        {
            Rule rule = isUnknownName ? Catalogue.MissingColumn : Catalogue.InvalidCell;
            return new InputRefusedException(new Problem(rule, file, new Position(line, column), message));
        }

        IEnumerable<Place> mentions = analysis.Mentions.Where(mention => mention.Key == fault.Subject).Select(mention => mention.Value);
        return scenario.Refusal(isUnknownName ? Catalogue.UnknownName : Catalogue.CannotAnalyse, mentions.FirstOrDefault(analysis.Place), message);
    }
}
