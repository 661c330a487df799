namespace AgeDsl.Cli;

/// <summary>Tells the user what was made of their file, and which lines to look at.</summary>
internal static class GuessAccount
{
    public static void Print(Terminal terminal, CheckedDraft draft, string scenario)
    {
        foreach (GuessedTable table in draft.Scenario.Guess.Tables)
        {
            NamedSet[] sets = [.. draft.Scenario.Sets.Where(set => ReferenceEquals(set.Table, table))];
            PrintRoles(terminal, table, sets);
            foreach (GuessDoubt doubt in table.Roles.Doubts.Distinct())
            {
                terminal.Say($"Check: {doubt.Text}", "  ? ", ConsoleColor.DarkYellow);
                (int number, string line) = LineFor(doubt, sets, draft.Text);
                terminal.Say($"{scenario}, line {number}: {line}", "      ");
            }
        }

        foreach (string sheet in draft.Scenario.Guess.OtherSheets)
        {
            terminal.Say(sheet);
        }

        foreach (string warning in draft.Warnings)
        {
            terminal.Warn(warning);
        }
    }

    private static void PrintRoles(Terminal terminal, GuessedTable table, NamedSet[] sets)
    {
        if (!table.Roles.All.Any())
        {
            terminal.Say("The file's format is known, so no columns need naming.");
            return;
        }

        terminal.Say(table.Sheet is null ? "Columns" : $"Columns of the sheet '{table.Sheet}'", colour: ConsoleColor.DarkCyan);
        foreach (string line in ReadingsScenario.RoleLines(table))
        {
            terminal.Say(line);
        }

        terminal.Say("Data sets", colour: ConsoleColor.DarkCyan);
        foreach (NamedSet set in sets)
        {
            terminal.Say($"{set.Data}: {set.Set.Fish} {(set.Set.Keys.ContainsKey("count") ? "rows" : "fish")} with two or more ages", "  ");
        }
    }

    private static (int Number, string Text) LineFor(GuessDoubt doubt, NamedSet[] sets, DraftText text)
    {
        string[] keys = [doubt.Key, "age", "readers", "file"];
        IEnumerable<(int, string)?> lines = keys.SelectMany(key => sets.Select(set => text.LineOf(set.Data, key)));
        return lines.First(line => line is not null)!.Value;
    }
}
