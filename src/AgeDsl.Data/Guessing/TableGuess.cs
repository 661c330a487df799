namespace AgeDsl.Data;

/// <summary>Works out the sets of readings in one table: one for each species and structure, and their comparisons.</summary>
internal sealed class TableGuess
{
    private const int MostGroups = 12;
    private const int FewestFish = 3;
    private const double LeastCorrelation = 0.3;

    private static readonly string[] GroupNames = ["sex", "area", "region", "year", "quarter", "qtr", "season", "lab"];

    private readonly Table table;
    private readonly ColumnRoles roles;
    private readonly IReadOnlyList<ColumnFacts> readings;
    private readonly IReadOnlyList<ColumnFacts> labels;
    private readonly IReadOnlyList<ColumnFacts> free;

    private TableGuess(Table table, ColumnRoles roles, IReadOnlyList<ColumnFacts> readings, IReadOnlyList<ColumnFacts> labels, IReadOnlyList<ColumnFacts> free)
    {
        this.table = table;
        this.roles = roles;
        this.readings = readings;
        this.labels = labels;
        this.free = free;
    }

    private SetKeys Keys => new(table, roles);

    public static GuessedTable Of(Table table, string? sheet)
    {
        ColumnFacts[] columns = ColumnFacts.Of(table);
        var roles = new ColumnRoles(columns);
        bool isSmartDots = SmartDots.Recognises(table);
        List<ColumnFacts> readings = isSmartDots ? [columns[table.Column(SmartDots.Columns.Ages[0])]] : new ReadingColumns(columns, roles).Find();
        if (readings.Count == 0 || IsAgeLengthKey(columns, readings))
        {
            return new GuessedTable(sheet, roles, [], IsHeaded: false);
        }

        List<ColumnFacts> labels = RowLabels.Find(table, columns, readings, roles);
        var guess = new TableGuess(table, roles, readings, labels, [.. columns.Except(readings).Except(labels)]);
        List<GuessedSet> sets = guess.WithEnoughFish(isSmartDots ? guess.OfSmartDots() : guess.OfColumns());
        string fingerprint = string.Join(' ', readings.Select(reading => reading.Ages.OfType<int>().Sum()).Order());
        return new GuessedTable(sheet, roles, sets, readings.Any(ReadingColumns.IsHeadedAsReading)) { Fingerprint = fingerprint };
    }

    // Columns headed by a run of ages hold counts, of which neighbours are alike but most are 0.
    private static bool IsAgeLengthKey(ColumnFacts[] columns, List<ColumnFacts> readings)
    {
        AgeHeading?[] ages = AgeHeading.Of([.. columns.Select(column => column.Name)]);
        ColumnFacts[] byAge = [.. columns.Where(column => ages[column.Index] is not null)];
        int?[] counts = [.. byAge.SelectMany(column => column.Ages)];
        return byAge.Length > 3 && readings.Any(byAge.Contains) && 2 * counts.Count(count => count > 0) < counts.Length;
    }

    private List<GuessedSet> OfColumns()
    {
        int[] labelColumns = [.. labels.Select(label => label.Index)];
        RowLayout? layout = new RowLayoutGuess(table, readings, free, labelColumns, roles).Guess();
        List<GuessedSet> sets = layout is null ? [] : [.. RowLabels.Divide(table, labels).SelectMany(part => SetsIn(part, layout))];
        if (layout is not null)
        {
            AddGroups(sets, layout);
        }

        return layout?.Names.Count > 1 ? sets : [.. sets, .. StructuresByLabel()];
    }

    private List<GuessedSet> OfSmartDots()
    {
        ColumnFacts Named(string name) => new(table, table.Column(name));

        roles.Give(readings[0], "reading", "this is a SmartDots export");
        roles.Give(Named(SmartDots.Columns.Readers[0]), "reader", "this is a SmartDots export");
        roles.Give(Named(SmartDots.Columns.Fish[0]), "fish", "this is a SmartDots export");
        foreach (SmartDots.RowDoubt doubt in SmartDots.Doubts.Where(doubt => table.Find(doubt.Column) is not null))
        {
            roles.Give(Named(doubt.Column), "filter", $"readings that are {doubt.Reason} are left out");
        }

        int?[] ids = [table.Find(SmartDots.Columns.Fish[0]), table.Find("SampleID")];
        GuessedSet SetOf(RowPart part)
        {
            int fish = ids.OfType<int>().Max(id => FishCount(part, readings, new RowLayout { IsByRow = true, Id = [id] }));
            return new GuessedSet([.. part.Names], SetPurpose.Repeats, Keys.Plain(part, readings[0]), fish);
        }

        return [.. RowLabels.Divide(table, labels).Select(SetOf), .. StructuresByLabel()];
    }

    private IEnumerable<GuessedSet> SetsIn(RowPart part, RowLayout layout)
    {
        bool isPaired = layout.Names.Count > 1;
        ColumnFacts? known = layout.IsByRow ? null : readings.FirstOrDefault(reading => reading.Meaning == Meaning.KnownAge);
        ColumnFacts[] read = [.. readings.Where(reading => reading != known)];
        HeadingSets byHeading = HeadingSets.Of(read);
        bool areApart = !isPaired && (byHeading.AreSeparate || (layout.IsByRow && byHeading.Sets.Count > 1));
        DescribeSets(byHeading, areApart);

        foreach (ColumnSet set in areApart ? byHeading.Sets : [new ColumnSet("", read)])
        {
            string[] names = [.. part.Names, .. set.Name.Length > 0 ? [set.Name] : Array.Empty<string>()];
            if (set.Columns.Count > 1 || layout.IsByRow)
            {
                SetPurpose purpose = byHeading.Sets.Count > 1 && !areApart ? SetPurpose.Structures : SetPurpose.Repeats;
                yield return SetOf(names, purpose, part, set.Columns, layout);
            }

            if (known is not null)
            {
                roles.Give(known, "known age", "its heading says so");
                yield return SetOf(names, SetPurpose.Accuracy, part, [known, .. set.Columns], layout) with { Known = known.Name };
            }
        }

        if (areApart && !layout.IsByRow && AreOfSameFish(byHeading.Sets))
        {
            int fish = part.Rows.Count(row => byHeading.Sets.Count(set => set.Columns.Any(column => HasAge(row, column))) > 1);
            yield return new GuessedSet([.. part.Names], SetPurpose.Structures, Keys.Structures(part, byHeading.Sets, layout), fish);
        }
    }

    private void DescribeSets(HeadingSets byHeading, bool areApart)
    {
        foreach (ColumnSet set in byHeading.Sets.Where(set => byHeading.Sets.Count > 1 && set.Name.Length > 0))
        {
            foreach (ColumnFacts column in set.Columns)
            {
                roles.Give(column, "reading", $"whole ages, and its heading says {Quote(set.Name)}");
            }
        }

        if (!byHeading.IsCertain)
        {
            roles.Doubt("readers", areApart
                ? $"{Phrases.Quoted(byHeading.Sets.Select(set => set.Columns[0].Name))} are kept apart as structures or methods. If they are readers, list all their columns in one data set."
                : "The headings are taken as readers who each read more than once. If they name structures or methods, give each a data set of its own.");
        }
    }

    private static bool AreOfSameFish(IReadOnlyList<ColumnSet> sets) =>
        sets.Skip(1).Any(set => Likeness.Of(sets[0].Columns[0], set.Columns[0]).Correlation > LeastCorrelation);

    private GuessedSet SetOf(string[] names, SetPurpose purpose, RowPart part, IReadOnlyList<ColumnFacts> columns, RowLayout layout)
    {
        // A reader of other species has no place in this one's set.
        ColumnFacts[] present = [.. columns.Where(column => layout.IsByRow || part.Rows.Any(row => HasAge(row, column)))];
        OrderedDictionary<string, string> keys = layout.IsByRow ? Keys.ByRow(part, present, layout) : Keys.Wide(part, present, layout);
        return new GuessedSet(names, purpose, keys, FishCount(part, present, layout));
    }

    // Where rows of one fish are labelled with different structures, each structure stands as a reader.
    private IEnumerable<GuessedSet> StructuresByLabel()
    {
        if (HeadingSets.Of(readings).Sets.Count > 1)
        {
            yield break;
        }

        NamedTurn[] turns = [.. readings.Select(reading => new NamedTurn(Name: null, reading.Index))];
        foreach (ColumnFacts label in labels.Where(label => !RowLabels.IsSpecies(label)))
        {
            ColumnFacts[] others = [.. labels.Where(other => other != label)];
            ColumnFacts[] ids = [.. free.Where(column => column.Meaning != Meaning.Reader)];
            FishId? id = new FishIdSearch(table, turns, ids, [.. others.Select(other => other.Index)]).Find(varying: label.Index);
            if (id is null)
            {
                continue;
            }

            roles.Give(id.Column, "fish", "rows that share it are of one fish");
            var layout = new RowLayout { IsByRow = true, Names = [label], Id = id.Columns };
            foreach (RowPart part in RowLabels.Divide(table, others))
            {
                bool HasSeveral(RowsOfFish one) =>
                    one.Rows.Where(row => readings.Any(column => HasAge(row, column))).DistinctBy(row => Table.Key(row[label.Index].Text)).Count() > 1;

                OrderedDictionary<string, string> keys = Keys.ByRow(part, readings, layout);
                keys["repeats"] = "modal";
                yield return new GuessedSet([.. part.Names], SetPurpose.Structures, keys, FishIds.Named(part.Rows, id.Columns).Count(HasSeveral));
            }
        }
    }

    private void AddGroups(List<GuessedSet> sets, RowLayout layout)
    {
        bool IsOfFish(ColumnFacts column) =>
            !layout.IsByRow || FishIds.Named(table.Rows, layout.Id).All(one => one.Rows.DistinctBy(row => row[column.Index].Text).Count() == 1);

        ColumnFacts[] groups =
        [
            .. free.Where(column => GroupNames.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
                .Where(column => column.DistinctValues is > 1 and <= MostGroups && !layout.Id.Contains(column.Index) && IsOfFish(column)),
        ];
        foreach (ColumnFacts group in groups)
        {
            roles.Give(group, "group", "precision is broken down by it");
        }

        foreach (GuessedSet set in sets.Where(_ => groups.Length > 0))
        {
            set.Keys["groups"] = YamlText.Of(groups.Select(group => group.Name));
        }
    }

    private List<GuessedSet> WithEnoughFish(List<GuessedSet> sets)
    {
        int least = sets.Any(set => set.Fish >= FewestFish) ? FewestFish : 1;
        string[] scant = [.. sets.Where(set => set.Fish < least && set.Purpose == SetPurpose.Repeats).Select(set => string.Join(' ', set.Names))];
        if (scant.Length > 0 && sets.Any(set => set.Fish >= least))
        {
            roles.Doubt("where", Invariant($"Fewer than {least} fish were read twice for {List(scant)}, which have no figures of their own."));
        }

        return sets.FindAll(set => set.Fish >= least);
    }

    private static bool HasAge(Cell[] row, ColumnFacts column) =>
        !row[column.Index].IsMissing && row[column.Index].Age is { } age && !column.Codes.Contains(age);

    private static int FishCount(RowPart part, IReadOnlyList<ColumnFacts> columns, RowLayout layout)
    {
        int Readings(Cell[] row) => columns.Count(column => HasAge(row, column));

        return layout is { IsByRow: true, Id.Count: > 0 }
            ? FishIds.Named(part.Rows, layout.Id).Count(fish => fish.Rows.Sum(Readings) > 1)
            : part.Rows.Count(row => Readings(row) > 1);
    }
}
