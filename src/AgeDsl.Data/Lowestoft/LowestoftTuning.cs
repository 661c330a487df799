namespace AgeDsl.Data;

/// <param name="Years">Those that its header states, with or without values.</param>
internal sealed record TuningSurvey(Cell Name, YearRange Years, Table Table, IReadOnlyList<int> EmptyYears, Cell[] Surplus);

/// <summary>A Lowestoft tuning file: one survey after another, to the file's end.</summary>
internal sealed class LowestoftTuning(LowestoftLines lines)
{
    public Table Read(string? wanted)
    {
        List<TuningSurvey> surveys = ReadAll();
        TuningSurvey chosen = Choose(surveys, wanted);
        lines.Source.Remark($"Survey '{chosen.Name.Text}' of a Lowestoft tuning file, divided by its effort.");
        if (surveys.Count > 1)
        {
            lines.Source.Remark($"Other surveys, not used: {List([.. surveys.Except([chosen]).Select(other => other.Name.Text)])}.");
        }

        if (chosen.EmptyYears.Count > 0)
        {
            lines.Source.Remark($"It has no value, or no effort, in {Phrases.Runs(chosen.EmptyYears)}.");
        }

        LowestoftLines.TellOfSurplus(chosen.Surplus);
        return chosen.Table;
    }

    public List<TuningSurvey> ReadAll()
    {
        List<TuningSurvey> surveys = [];
        do
        {
            surveys.Add(ReadSurvey());
        }
        while (HasAnotherSurvey());

        return surveys;
    }

    private static TuningSurvey Choose(List<TuningSurvey> surveys, string? wanted)
    {
        TuningSurvey[] fitting = [.. surveys.Where(survey => wanted is null || Table.Same(survey.Name.Text, wanted))];
        if (fitting is [var only])
        {
            return only;
        }

        if (wanted is not null && fitting is [_, var second, ..])
        {
            throw second.Name.Refuse(Catalogue.MalformedTable, $"Two surveys are named {Quote(wanted)}. Rename one.");
        }

        string hint = Suggest(wanted ?? "", surveys.Select(survey => survey.Name.Text));
        throw surveys[0].Name.Refuse(Catalogue.MalformedTable, $"Name one of this file's surveys with 'sheet'. {hint}");
    }

    // A negative value is a missing one, and so is any value of a year with no effort.
    private static Cell PerEffort(Cell value, Cell effort)
    {
        bool isGiven = !value.IsMissing && value.Number >= 0 && effort.Number > 0;
        return LowestoftRows.Made(value, isGiven ? value.Number / effort.Number : null);
    }

    private bool HasAnotherSurvey()
    {
        Cell[]? line = lines.Peek;
        bool areYears = line is [{ Number: > 1800 }, { Number: > 1800 }];
        if (line is not null && !areYears && !line.Any(cell => cell.IsWord))
        {
            throw line[0].Refuse(Catalogue.MalformedTable, "The survey has more rows than its years state.");
        }

        return line is not null;
    }

    private TuningSurvey ReadSurvey()
    {
        Cell name = lines.TakeName();
        int[] years = lines.TakeYears();
        SurveyTiming timing = ReadTiming();

        // Negative ages mark an index of biomass, which has one value a year.
        Cell[] ageLine = [.. lines.TakeNumbers(1, "the first and last age").TakeWhile(cell => cell.Number is not null)];
        bool isBiomass = ageLine[0].Number < 0;
        int[] ages = isBiomass ? [] : LowestoftLines.Run(ageLine, Limits.OldestAge, "age");

        var rows = new LowestoftRows(name);
        List<int> emptyYears = [];
        foreach (int year in years)
        {
            Cell[] values = lines.TakeValues(1 + Math.Max(1, ages.Length), Invariant($"the effort and the index of {year}"));
            Cell effort = values[0];
            Cell[] rates = [.. values.Skip(1).Select(value => PerEffort(value, effort))];
            if (rates.IsBlank())
            {
                emptyYears.Add(year);
                continue;
            }

            rows.Add([LowestoftRows.Made(effort, year), effort, rows.Total(year, rates), .. isBiomass ? [] : rates]);
        }

        return new TuningSurvey(name, new YearRange(years[0], years[^1]), rows.ToTable(["year", "effort", "total"], ages, timing), emptyYears, lines.TakeSurplus());
    }

    private SurveyTiming ReadTiming()
    {
        Cell[] line = lines.TakeNumbers(4, "the survey's sex, effort code and timing");
        var timing = new SurveyTiming(line[2].Number!.Value, line[3].Number!.Value);
        if (timing.Start < 0 || timing.End > 1 || timing.End < timing.Start)
        {
            throw line[2].Refuse(Catalogue.InvalidCell, "A survey's start and end are parts of the year, from 0 to 1, in that order.");
        }

        return timing;
    }
}
