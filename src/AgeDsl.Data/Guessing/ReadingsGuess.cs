namespace AgeDsl.Data;

/// <summary>How a lab's file holds its readings, for a scenario that its owner then checks.</summary>
/// <param name="OtherSheets">Each sheet that is not used, with the reason.</param>
internal sealed record ReadingsGuess(IReadOnlyList<GuessedTable> Tables, IReadOnlyList<string> OtherSheets)
{
    // Beside a larger sheet, one with fewer fish than this is an example or a summary.
    private const int FewestFish = 10;
    private const int FewestUnheadedFish = 40;

    public static ReadingsGuess Of(SourceFile source)
    {
        if (AgeingErrorData.Recognises(source))
        {
            var whole = new GuessedSet([], SetPurpose.Repeats, [], Fish: int.MaxValue);
            return new ReadingsGuess([new GuessedTable(null, new ColumnRoles([]), [whole], IsHeaded: true)], []);
        }

        if (!source.IsWorkbook || source.Workbook.Sheets.Count <= 1)
        {
            return new ReadingsGuess([OfSheet(source, sheet: null)], []);
        }

        List<GuessedTable> tables = [];
        List<Problem> problems = [];
        foreach (Sheet sheet in source.Workbook.Shown)
        {
            try
            {
                tables.Add(OfSheet(source, sheet.Name));
            }
            catch (InputRefusedException refused)
            {
                problems.AddRange(refused.Problems.Select(problem => problem with { Message = $"In sheet {Quote(sheet.Name)}: {problem.Message}" }));
            }
        }

        return tables.Count > 0 ? Choose(tables, source.Workbook) : throw new InputRefusedException(problems);
    }

    private static ReadingsGuess Choose(List<GuessedTable> tables, Workbook workbook)
    {
        GuessedTable best = tables.OrderByDescending(table => table.IsHeaded && table.Fish >= FewestFish).ThenByDescending(table => table.Fish).First();
        string? ReasonAgainst(Sheet sheet) => tables.Find(table => table.Sheet == sheet.Name) switch
        {
            null => sheet.IsHidden ? "it is hidden" : "no repeated readings were found in it",
            var table when table == best => null,
            var table when table.Fish < FewestFish || (best.IsHeaded && !table.IsHeaded && table.Fish < FewestUnheadedFish) => "it looks like a summary or an example",
            var table when tables.Prepend(best).First(other => other.Fingerprint == table.Fingerprint) is var twin && twin != table =>
                $"it has the same readings as {Quote(twin.Sheet!)}",
            _ => null,
        };

        List<GuessedTable> chosen = [];
        List<string> others = [];
        foreach (Sheet sheet in workbook.Sheets)
        {
            if (ReasonAgainst(sheet) is { } reason)
            {
                others.Add($"Sheet {Quote(sheet.Name)} is not used: {reason}.");
            }
            else
            {
                chosen.Add(tables.First(table => table.Sheet == sheet.Name));
            }
        }

        return new ReadingsGuess(chosen, others);
    }

    private static GuessedTable OfSheet(SourceFile source, string? sheet)
    {
        Table table = Read(source, sheet);
        GuessedTable guess = TableGuess.Of(table, sheet);
        if (guess.Sets.Count == 0)
        {
            IEnumerable<string> columns = guess.Roles.All.Select(role => role.Column);
            throw table.Start.Refuse(
                Catalogue.MissingColumn,
                $"No repeated readings were found among {List([.. columns])}. {Obstacle(table)}They need a column of whole ages for each reader, "
                + "or columns headed like 'fish', 'reader' and 'age'. Or leave out --from, and name the columns in a scenario of your own.");
        }

        foreach (GuessedSet set in guess.Sets)
        {
            if (table.IsHeadless)
            {
                set.Keys.Insert(0, "header", "false");
            }

            if (sheet is not null)
            {
                set.Keys.Insert(0, "sheet", YamlText.Of(sheet));
            }
        }

        return guess;
    }

    private static string Obstacle(Table table)
    {
        ColumnFacts? fractional = ColumnFacts.Of(table).FirstOrDefault(ReadingColumns.HoldsFractionalAges);
        return fractional is null ? "" : $"The ages in {Quote(fractional.Name)} are not whole. ";
    }

    private static Table Read(SourceFile source, string? sheet)
    {
        var request = new TableRequest { Sheet = sheet };
        try
        {
            return TableLayout.Read(source.Reopened(), request).Where([]);
        }
        catch (InputRefusedException refused) when (refused.Problems.Any(HeaderSearch.SaysNoHeader))
        {
            return TableLayout.Read(source.Reopened(), request with { HasHeader = false });
        }
    }
}
