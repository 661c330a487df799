namespace AgeDsl.Cli;

/// <summary>The scenario for a lab's file: each set of readings with its precision and its fit, and the structures compared.</summary>
/// <param name="DataFile">As the scenario names it.</param>
internal sealed record ReadingsScenario(ReadingsGuess Guess, string DataFile)
{
    // Among many sets, only those with this many fish are fitted.
    private const int ManySets = 8;
    private const int FewestFishAmongMany = 30;

    public List<NamedSet> Sets { get; } = NamedSet.Of(Guess);

    /// <summary>False where the fits would be refused.</summary>
    public bool HasFits { get; init; } = true;

    /// <summary>Each column with its role and the reason, in aligned lines.</summary>
    public static IEnumerable<string> RoleLines(GuessedTable table)
    {
        const int WidestName = 30;
        ColumnRole[] roles = [.. table.Roles.All];
        int nameWidth = Math.Min(WidestName, roles.Select(role => role.Column.Length).DefaultIfEmpty().Max());
        int roleWidth = roles.Select(role => role.Role.Length).DefaultIfEmpty().Max();
        return roles.Select(role => $"  {role.Column.PadRight(nameWidth)}  {role.Role.PadRight(roleWidth)}  {role.Reason}");
    }

    public DraftText Write()
    {
        var text = new DraftText();
        text.Add(0, "agedsl: 1");
        text.Add(0, $"title: {YamlText.Of($"Reader error in {Path.GetFileName(DataFile)}")}");
        WriteRoles(text);

        text.Add(0, "");
        text.Add(0, "data:");
        Sets.ForEach(set => WriteData(text, set));

        text.Add(0, "");
        text.Add(0, "analyses:");
        foreach (NamedSet set in Sets)
        {
            WritePrecision(text, set);
            if (IsFitted(set))
            {
                WriteFit(text, set);
            }
        }

        return text;
    }

    private static void WritePrecision(DraftText text, NamedSet named)
    {
        (string purpose, string title) = named.Set.Purpose switch
        {
            SetPurpose.Structures => ("How well the structures or methods agree, with one age from each.", "Structures compared"),
            SetPurpose.Accuracy => ("How well the readers agree with the known ages.", "Readings against known ages"),
            _ => ("How well the readers agree.", "Precision"),
        };
        text.Comment(1, purpose);
        text.Add(1, $"{named.Precision}:");
        text.Add(2, "kind: precision");
        if (named.Label.Length > 0 || named.Set.Purpose != SetPurpose.Repeats)
        {
            text.Add(2, $"title: {YamlText.Of(named.Label.Length > 0 ? $"{title}: {named.Label}" : title)}");
        }

        text.Add(2, $"data: {named.Data}");
        if (named.Set.Known is { } known)
        {
            text.Add(2, $"reference: {YamlText.Of(known)}");
        }
    }

    private static void WriteFit(DraftText text, NamedSet named)
    {
        text.Comment(1, "Fits the standard models of their error, and writes the best one's matrix.");
        text.Add(1, $"{named.Fit}:");
        text.Add(2, "kind: reader_error");
        if (named.Label.Length > 0)
        {
            text.Add(2, $"title: {YamlText.Of($"Reader error: {named.Label}")}");
        }

        text.Add(2, $"data: {named.Data}");
        text.Add(2, named.Set.Known is { } known
            ? $"known: {YamlText.Of(known)}  # taken as the true ages"
            : "# unbiased: NAME  # the reader against whom bias is measured");
    }

    // Known ages give the better fit, so they take the place of the one among readers.
    private bool IsFitted(NamedSet named)
    {
        SetPurpose fitted = named.Table.Sets.Any(set => set.Purpose == SetPurpose.Accuracy) ? SetPurpose.Accuracy : SetPurpose.Repeats;
        bool hasEnoughFish = Sets.Count <= ManySets || named.Set.Fish >= FewestFishAmongMany;
        return HasFits && hasEnoughFish && (named.Set.Purpose == fitted || Sets.Count == 1);
    }

    private void WriteRoles(DraftText text)
    {
        foreach (GuessedTable table in Guess.Tables.Where(table => table.Roles.All.Any()))
        {
            text.Add(0, "");
            text.Comment(0, table.Sheet is null ? "What each column is taken for:" : $"What each column of the sheet '{table.Sheet}' is taken for:");
            foreach (string line in RoleLines(table))
            {
                text.Comment(0, line);
            }
        }

        foreach (string sheet in Guess.OtherSheets)
        {
            text.Comment(0, sheet);
        }
    }

    private void WriteData(DraftText text, NamedSet named)
    {
        text.Add(1, $"{named.Data}:");
        text.Key(named.Data, "kind", "readings");
        text.Key(named.Data, "file", YamlText.Of(DataFile));
        foreach ((string key, string value) in named.Set.Keys)
        {
            text.Key(named.Data, key, value);
        }

        string[] doubts = [.. named.Table.Roles.Doubts.Select(doubt => doubt.Text).Distinct()];
        if (doubts.Length > 0 && ReferenceEquals(named.Set, named.Table.Sets[0]))
        {
            text.Comment(2, "The report prints this note. Remove it once you have checked.");
            text.Key(named.Data, "note", YamlText.Of($"Not yet checked. {string.Join(' ', doubts)}"));
        }
    }
}
