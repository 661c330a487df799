namespace AgeDsl.Core;

/// <summary>Von Bertalanffy growth with the true ages unknown (Cope and Punt 2007).</summary>
public sealed record GrowthStudy : Study<GrowthResult>
{
    public required GrowthSample Data { get; init; }

    /// <summary>The true ages.</summary>
    public required AgeRange Ages { get; init; }

    /// <summary>Each is a case in which every reading has that error.</summary>
    public IReadOnlyList<ErrorModel> ErrorModels { get; init; } = [];

    /// <summary>Each is a case in which the error is estimated with the growth, from repeated readings.</summary>
    public IReadOnlyList<KeyValuePair<string, ReaderModel>> Models { get; init; } = [];

    public Parameter? Linf { get; init; }

    public Parameter? K { get; init; }

    public Parameter? T0 { get; init; }

    /// <summary>Of length at age.</summary>
    public Parameter? Cv { get; init; }

    /// <summary>In place of <see cref="T0"/>.</summary>
    public Parameter? LengthAtZero { get; init; }

    /// <summary>With <see cref="OldAge"/>. The lengths at these two ages then stand in place of <see cref="Linf"/> and <see cref="T0"/>.</summary>
    public double? YoungAge { get; init; }

    public double? OldAge { get; init; }

    public Parameter? YoungLength { get; init; }

    public Parameter? OldLength { get; init; }

    /// <summary>Of the classes of which the lengths are midpoints. By default lengths are taken as exact.</summary>
    public double? ClassWidth { get; init; }

    /// <summary>By default the most numerous age when the readings are taken as true.</summary>
    public int? SurvivalFromAge { get; init; }

    public int? Year { get; init; }

    public int Starts { get; init; } = 2;

    /// <summary>Without any case, the readers are taken as unbiased, with one CV.</summary>
    internal IReadOnlyList<KeyValuePair<string, ReaderModel>> ReaderModels =>
        Models.Count + ErrorModels.Count == 0 && Data.HasRepeats ? [new("readings", UsualReaders())] : Models;

    internal override void Check()
    {
        Data.Check();
        if (Models.Count > 0)
        {
            Data.Readings.RequireRepeats();
        }

        var problem = GrowthProblem.Of(this, Data.Readings);
        problem.Uncorrected();
        foreach (ErrorModel errors in ErrorModels)
        {
            problem.Under(errors);
        }

        foreach ((_, ReaderModel readers) in ReaderModels)
        {
            problem.With(readers);
        }
    }

    internal override IEnumerable<string> Doubts()
    {
        IEnumerable<string> doubts = Implausible.Of(ErrorModels, Ages, Year).Concat(new GrowthSampleDoubts(Data.Readings, Ages).All());
        bool roundsAges = ErrorModels.Count > 0 && Data.Readings.Continuous.Count > 0;
        return roundsAges ? doubts.Append("An error model reads whole ages, so the continuous ages are rounded for it.") : doubts;
    }

    internal override GrowthResult Run(StudyContext context) => new GrowthAnalysis(this, context).Run();

    private ReaderModel UsualReaders()
    {
        var erring = new Reader { Sd = new ReaderCurve { Form = ReaderForm.ConstantCv } };
        var known = new Reader { Known = true };
        IEnumerable<KeyValuePair<string, Reader>> withOwnSd = Data.Readings.WithOwnSd.Select(name => KeyValuePair.Create(name, known));
        return new ReaderModel { Readers = [.. withOwnSd, new(ReaderModel.AllReaders, erring)] };
    }
}
