namespace AgeDsl.Data.Synthesis;

/// <summary>All the input of one Stock Synthesis model.</summary>
internal sealed class SynthesisModel
{
    public required Starter Starter { get; init; }

    public required DataInput Data { get; init; }

    public required ForecastInput Forecast { get; init; }

    public required ParameterReader Parameters { get; init; }

    public required BiologyInput Biology { get; init; }

    public required RecruitmentInput Recruitment { get; init; }

    public required FishingInput Fishing { get; init; }

    public required SelectivityReader Selectivity { get; init; }

    public required WeightsInput Weights { get; init; }

    public EmpiricalWeights? EmpiricalWeights { get; private set; }

    /// <summary>The parameter file that gave the starts. Null if the control file did.</summary>
    public string? StartsFrom { get; private set; }

    /// <summary>Where the scenario will differ from a run of these files, in sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The last year of the forecast that the scenario makes.</summary>
    public int LastYear => Data.Years.Last + Forecast.Years;

    public IEnumerable<ControlParameter> AllParameters => Parameters.Sections.Values.SelectMany(section => section);

    public static SynthesisModel Read(ModelFolder folder)
    {
        var starter = Starter.Read(folder.Starter);
        SourceFile dataFile = folder.Open(starter.DataFile.Text, starter.DataFile.Position);
        DataInput data = new DataReader(EntryReader.Of(dataFile), starter.Retrospective).Read();
        ForecastInput forecast = new ForecastReader(EntryReader.Of(folder.Open("forecast.ss", Position.Start)), data).Read();

        var control = EntryReader.Of(folder.Open(starter.ControlFile.Text, starter.ControlFile.Position));
        var parameters = new ParameterReader(control, data.Years, forecast.LastYear);
        var model = new SynthesisModel
        {
            Starter = starter,
            Data = data,
            Forecast = forecast,
            Parameters = parameters,
            Biology = new BiologyReader(control, data, parameters).Read(),
            Recruitment = RecruitmentInput.Read(control, parameters, data, data.Years.Last + starter.Retrospective, forecast.LastYear),
            Fishing = FishingInput.Read(control, parameters, data),
            Selectivity = Selectivities(control, data, parameters),
            Weights = WeightsInput.Read(control, data),
        };
        control.End();

        model.SettlePhases();
        if (folder.Log.Problems.Count == 0)
        {
            model.ReadStarts(folder);
        }

        if (model.Biology.HasEmpiricalWeights)
        {
            model.EmpiricalWeights = EmpiricalWeights.Read(folder.Open("wtatage.ss", Position.Start), data, model.LastYear);
        }

        return model;
    }

    private static SelectivityReader Selectivities(EntryReader control, DataInput data, ParameterReader parameters)
    {
        var reader = new SelectivityReader(control, data, parameters);
        reader.Read();
        return reader;
    }

    private void SettlePhases()
    {
        int lastPhase = Starter.LastPhase > 0 ? Starter.LastPhase : int.MaxValue;
        if (Starter.LastPhase <= 0)
        {
            Notes.Add("The starter file turns estimation off. The scenario estimates every parameter that has a phase.");
        }

        bool IsReached(int phase) => phase >= 0 && phase <= lastPhase;
        List<int> phases = [1];
        foreach (ControlParameter parameter in AllParameters)
        {
            parameter.IsEstimated = IsReached(parameter.Phase) && parameter.Min < parameter.Max;
            phases.Add(parameter.Phase);
        }

        foreach (DeviationSeries series in Recruitment.Eras.Concat(Parameters.Deviations).Concat(Fishing.Rates.Values))
        {
            series.IsEstimated = IsReached(series.Phase);
            phases.Add(series.Phase);
        }

        // Late deviations of phase 0 get one more phase of their own.
        int ofLate = Recruitment.Late?.Phase == 0 ? 1 : 0;

        // So does the size of the stock, where an index of depletion asks for it.
        int ofDepletion = Fishing.Catchability.Any(each => each.Key.IndexUnits.Whole == 34 && each.Value.LinkInfo.Whole == 0) ? 1 : 0;
        Weights.LastPhase = phases.Where(IsReached).Max() + ofLate + ofDepletion;
    }

    private void ReadStarts(ModelFolder folder)
    {
        if ((folder.Find("ss3.par") ?? folder.Find("ss.par")) is not { } source)
        {
            Notes.AddRange(Starter.ReadsParameters ? ["The starter file asks for ss3.par, which is missing."] : []);
            return;
        }

        var file = ParameterFile.Read(source);
        Problem? misfit = file.Apply(this, setsFixed: Starter.ReadsParameters);
        if (misfit is null)
        {
            StartsFrom = source.Name;
            NoteOtherFixedValues(file);
        }
        else if (Starter.ReadsParameters)
        {
            throw new InputRefusedException(misfit);
        }
        else
        {
            Notes.Add($"{source.Name} is of another model, so the starts are the control file's. {misfit.Message}");
        }
    }

    private void NoteOtherFixedValues(ParameterFile file)
    {
        int[] lines = [.. file.FixedElsewhere(this).Select(parameter => parameter.Place.Position.Line)];
        if (lines.Length > 0)
        {
            Notes.Add($"{file.Name} has other values for fixed parameters, so its run may have had other results. "
                + $"The starter file asks for those of the control file: {Phrases.Numbered("line", lines)}.");
        }
    }
}
