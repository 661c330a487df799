namespace AgeDsl.Core;

public enum InformationCriterion
{
    Bic,
    Aic,
}

/// <summary>Which optimum is reported where starts disagree.</summary>
public enum OptimumChoice
{
    Best,

    /// <summary>The one downhill from the stated start, as a program with one start would give. A better one is only warned of.</summary>
    FromStart,
}

/// <summary>Estimates each reader's bias and SD from repeated readings (Punt et al. 2008; Catalano and Bence 2012).</summary>
public sealed record ReaderErrorStudy : Study<ReaderErrorResult>
{
    public required IReadOnlyList<Readings> Data { get; init; }

    /// <summary>The true ages. By default those of the data file, or from the youngest to the oldest reading.</summary>
    public AgeRange? Ages { get; init; }

    /// <summary>The ends take the readings beyond them, so the last is a plus group.</summary>
    public AgeRange? ReadAges { get; init; }

    /// <summary>By default the standard candidates.</summary>
    public IReadOnlyList<KeyValuePair<string, ReaderModel>> Models { get; init; } = [];

    /// <summary>For the standard candidates: the reader whose readings are true ages.</summary>
    public string? Known { get; init; }

    /// <summary>For the standard candidates: the reader taken as unbiased. By default the first.</summary>
    public string? Unbiased { get; init; }

    /// <summary>For every model that does not state its own.</summary>
    public Parameter? Outliers { get; init; }

    public InformationCriterion SelectBy { get; init; }

    public AgeGrouping AgeGrouping { get; init; }

    public ReaderConvention Convention { get; init; }

    public int Starts { get; init; } = 4;

    public OptimumChoice Optimum { get; init; }

    internal ReaderDesign Design()
    {
        Readings data = Readings.Join(Data).Collapsed();
        data.RequireRepeats();
        HashSet<int> read = [.. data.Fish.SelectMany(fish => fish.Readings).Select(reading => reading.Age)];
        AgeRange? stated = Ages ?? data.Ages;
        AgeRange ages = stated ?? new(read.Min(), read.Max());

        // Without stated ages no reading is a plus group, so one more read age takes the upper tail.
        AgeRange readAges = data.Ages is not null || Convention == ReaderConvention.Ageingerror
            ? new(0, ages.Last)
            : stated ?? new(Math.Min(ages.First, 1), ages.Last + 1);
        return new ReaderDesign(data, ages, ReadAges ?? readAges, AgeGrouping, Convention);
    }

    internal KeyValuePair<string, ReaderModel>[] Candidates(Readings data)
    {
        IEnumerable<KeyValuePair<string, ReaderModel>> candidates = KnownReader(data) switch
        {
            _ when Models.Count > 0 => Models,
            { } known => StandardCandidates.Against(data.Readers, data.Readers[data.IndexOf(known)]),
            _ => StandardCandidates.Around(data.Readers, Anchor(data)),
        };
        ReaderModel WithOutliers(ReaderModel model) => model with { Outliers = model.Outliers ?? Outliers };

        return [.. candidates.Select(candidate => KeyValuePair.Create(candidate.Key, WithOutliers(candidate.Value)))];
    }

    /// <summary>For the standard candidates: the reader of known ages, if there is one.</summary>
    internal string? KnownReader(Readings data) => Known ?? (Unbiased is null && data.WithOwnSd is [var first, ..] ? first : null);

    /// <summary>The reader whom the standard candidates take as unbiased. By default it is the first who counts rings.</summary>
    internal string Anchor(Readings data)
    {
        IEnumerable<int> present = data.Fish.SelectMany(fish => fish.Readings).Select(reading => reading.Reader).Distinct();
        return data.Readers[Unbiased is null ? present.MinBy(reader => (data.IsContinuous(data.Readers[reader]), reader)) : data.IndexOf(Unbiased)];
    }

    internal override void Check()
    {
        ReaderDesign design = Design();
        foreach ((string name, ReaderModel model) in Candidates(design.Data).Take(Math.Max(1, Models.Count)))
        {
            var bound = BoundModel.Of(model, design.Data, design.TrueAges.Last);
            if (bound.ErringWithOwnSd is { } erring)
            {
                throw new UnusableInputException($"The data give '{erring}' a 'known_sd', so '{name}' must take that reader's ages as known.");
            }

            PatternTable table = new PatternSorter(design, bound, model.TrueAge).Sort();
            if (table.Patterns.Count == 0)
            {
                throw new UnusableInputException($"Under '{name}' every reading is a known age, so there is no error to estimate.");
            }

            if (table.ParameterCount > NewtonOptimiser.MostParameters)
            {
                throw new UnusableInputException(Invariant(
                    $"'{name}' has {table.ParameterCount} parameters, but a fit is limited to {NewtonOptimiser.MostParameters}. Try 'age_grouping: pooled'."));
            }
        }
    }

    internal override IEnumerable<string> Doubts() => Data.SelectMany(data => data.MixedGroups).Select(
        group => $"The fit pools all values of '{group}', because 'groups' divides only precision. To fit one, pick it with 'where'.");

    internal override ReaderErrorResult Run(StudyContext context)
    {
        ReaderDesign design = Design();
        return ReaderRanking.Of(new CandidateSearch(this, design, context).Run(), this, design, context);
    }
}
