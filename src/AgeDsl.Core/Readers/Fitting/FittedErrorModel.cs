namespace AgeDsl.Core;

/// <summary>One reader of a <c>reader_error</c> analysis, as an error model. An outlier share is not part of it.</summary>
public sealed record FittedErrorModel : ErrorModel
{
    internal const int DrawCount = 200;

    public required ReaderErrorResult Fitted { get; init; }

    /// <summary>It may be left out where all readers who err do so alike.</summary>
    public string? Reader { get; init; }

    /// <summary>By default the selected one.</summary>
    public string? Model { get; init; }

    /// <summary>Whether the uncertainty of the estimates, and of which model is right, is carried into intervals. That of a catch limit always has it.</summary>
    public bool Uncertainty { get; init; }

    /// <summary>In place of the fit's own, for an assessment whose read ages start later than the readings do.</summary>
    public LowerTail? Below { get; init; }

    internal FittedReaders Fit => Fitted.Models.GetValueOrDefault(Model ?? Fitted.Selected)
        ?? throw new UnusableInputException(
            $"'{Name}' names the model '{Model}', which was not fitted.")
        { Subject = Model, Choices = [.. Fitted.Models.Keys] };

    internal int ReaderIndex
    {
        get
        {
            if (Reader is not null)
            {
                return Fit.Summary.Design.Data.IndexOf(Reader);
            }

            BoundReader?[] readers = Fit.Summary.Model.Readers;
            if (readers.OfType<BoundReader>().Distinct().Count() != 1)
            {
                throw new UnusableInputException($"The readers differ, so '{Name}' needs a 'reader': one of {string.Join(", ", Fit.Readers.Keys)}.");
            }

            return Array.FindIndex(readers, reader => reader is not null);
        }
    }

    internal IEnumerable<string> Doubts => [.. Fit.Warnings, .. ReaderWarnings.OfFlaw(Fit), .. ReaderWarnings.OfWeight(Fit, Fitted.Selected)];

    internal override bool IsFitted => true;

    internal override bool IsUncertain => Uncertainty;

    internal override ErrorModel InForce(int? year) => Fit.Summary.ErrorModel(ReaderIndex, Name, Below);

    internal override void Fill(AgeMatrix matrix, int? year) => InForce(year).Fill(matrix, year);

    internal override ErrorModel Draw(RandomStream random, AgeRange trueAges)
    {
        // The normal approximation can stray to a negative SD, which the fit itself would never take.
        const int MostAttempts = 100;

        // Readers of one fit share a draw, and other fits have their own.
        random = new RandomStream(random.NextBits() ^ Fitted.RandomKey, 0);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            FitSummary fit = DrawModel(ref random).Summary;
            CurveErrorModel drawn = fit.ErrorModel(DrawReader(fit.Model, ref random), Name, Below, fit.Draw(ref random));
            if (drawn.IsPossibleOver(trueAges, year: null))
            {
                return drawn;
            }
        }

        throw new UnusableInputException($"'{Name}' is so uncertain over the ages {trueAges} that hardly any draw of it is possible.");
    }

    // By its weight, unless the scenario names one.
    private FittedReaders DrawModel(ref RandomStream random)
    {
        double left = random.NextUniform();
        foreach (FittedReaders rival in Model is null ? Fitted.Models.Values : [])
        {
            left -= rival.Weight;
            if (left < 0)
            {
                return rival;
            }
        }

        return Fit;
    }

    // Readers who are alike in the selected model may differ in another. Then any of them may be meant.
    private int DrawReader(BoundModel drawn, ref RandomStream random)
    {
        int[] erring = [.. Enumerable.Range(0, drawn.Readers.Length).Where(reader => drawn.Readers[reader] is not null)];
        int any = erring[(int)(random.NextUniform() * erring.Length)];
        return Reader is null ? any : ReaderIndex;
    }
}
