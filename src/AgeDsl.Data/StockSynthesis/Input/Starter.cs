namespace AgeDsl.Data.Synthesis;

/// <summary>What the starter file says that bears on a fit. The rest of it is about reports and MCMC.</summary>
internal sealed class Starter
{
    private const double Version = 3.30;

    public required EntryReader.Word DataFile { get; init; }

    public required EntryReader.Word ControlFile { get; init; }

    public bool ReadsParameters { get; private set; }

    public bool CountsFixedPriors { get; private set; }

    public bool HasSoftBounds { get; private set; }

    public int LastPhase { get; private set; }

    public double Jitter { get; private set; }

    /// <summary>0, or minus the years whose data are left out.</summary>
    public int Retrospective { get; private set; }

    public int DepletionBasis { get; private set; }

    /// <summary>Whether benchmarks keep the stock-recruit curve of the first year's biology.</summary>
    public bool KeepsFirstCurve { get; private set; }

    public static Starter Read(SourceFile source)
    {
        var file = EntryReader.Of(source);
        var starter = new Starter { DataFile = file.Name("the data file's name"), ControlFile = file.Name("the control file's name") };
        starter.ReadEstimation(file);
        starter.ReadReporting(file);
        starter.ReadEnding(file);
        return starter;
    }

    private void ReadEstimation(EntryReader file)
    {
        ReadsParameters = file.Flag("the choice of initial values");
        file.Number("the run display detail");
        if (file.Number("the detail of the report").Whole == 3)
        {
            file.List(1, "the chosen reports", isEnd: report => report == -999);
        }

        file.Row(3, "the choices of checkup, trace and cumulative report");
        CountsFixedPriors = file.Flag("the choice of full priors");
        HasSoftBounds = file.Flag("the choice of soft bounds");
        file.Number("the number of data files to write");
        LastPhase = file.Number("the last phase").Whole;
        file.Row(2, "the MCMC burn and thinning");
        Jitter = file.Number("the jitter");
        file.Row(2, "the years of the SD report");
        file.Row(file.Count(Limits.Years, "the number of extra SD years"), "the extra SD years");
        file.Number("the convergence criterion");
        Retrospective = file.Code(-Limits.Years, 0, "the retrospective year").Whole;
    }

    private void ReadReporting(EntryReader file)
    {
        file.Number("the first age of summary biomass");
        DepletionBasis = file.Number("the depletion basis").Whole % 10;
        file.Row(2, "the fraction of the depletion basis, and the SPR basis");
        if (file.Code(0, 5, "the units of the F report").Whole >= 4)
        {
            file.Row(2, "the ages of the F report");
        }

        file.Number("the basis of the F report");
    }

    // Later versions put more before the 3.30: MCMC detail, ALK tolerance, a seed, and the choice of curve.
    private void ReadEnding(EntryReader file)
    {
        const int MostValues = 4;
        for (int read = 0; ; read++)
        {
            Entry entry = file.Number("the 3.30 that ends a starter file");
            if (entry.Value == Version)
            {
                return;
            }

            if (read == 0 && entry.Value == 999)
            {
                entry.Unsupported("the format of version 3.24, which ss_trans converts to 3.30");
                entry.File.ThrowIfRefused();
            }

            if (read == MostValues)
            {
                throw entry.Fault("The starter file should have ended with 3.30 by now.");
            }

            KeepsFirstCurve = read == MostValues - 1 && entry.Whole != 0;
        }
    }
}
