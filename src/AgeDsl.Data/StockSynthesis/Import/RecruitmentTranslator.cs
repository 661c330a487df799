namespace AgeDsl.Data.Synthesis;

/// <summary>Writes a model's <c>recruitment</c> and its <c>first_year</c>.</summary>
internal sealed class RecruitmentTranslator(Translation translation)
{
    private const int Ricker = 2;
    private const int BevertonHolt = 3;
    private const int NoCurve = 4;

    // These stand in place of the top of the bias ramp.
    private const int FullAlways = -1;
    private const int FullToLastYear = -2;

    private SynthesisModel Model => translation.Model;

    private RecruitmentInput Input => Model.Recruitment;

    private ParameterWriter Parameters => translation.Parameters;

    private YearRange Years => Model.Data.Years;

    private bool HasDeviations => Input.DeviationMethod > 0;

    private bool IsCorrelated => HasDeviations && !Input.Correlation.Is(0);

    private double RampTop => Input.Curve.Whole == NoCurve || !HasDeviations ? 0 : Input.Ramp[^1];

    private double Emphasis => Model.Weights.Lambda(Component.Recruits);

    /// <summary>The bias correction that goes on into the forecast.</summary>
    public double ForecastFactor => CorrectsForecast && Model.Forecast.EarlyDeviations is not null
        ? PriorWriter.Exp(-0.5 * Input.Sd.Value * Input.Sd.Value)
        : 1;

    private bool CorrectsForecast => RampTop == FullAlways && Model.Forecast.IsOn && Input.Late!.Phase >= 0;

    // The forecast's kind of recruits governs every year after the main deviations, also within the assessment.
    private bool HasOwnLateRecruits => Input.LastMainYear < Years.Last && (Forecast.RecruitSource is not null || Forecast.RecruitMultiplier != 1);

    private ForecastInput Forecast => Model.Forecast;

    public YamlBlock Write()
    {
        RefuseOtherKinds();
        RefuseOtherForecasts();
        CountFixedFutureDeviations();

        // The first year comes first, since it may name a parameter that later years share.
        YamlBlock? firstYear = FirstYear();
        YamlBlock keys = Curve();
        keys.Add("sd", HasDeviations ? Parameters.Key(Input.Sd, "sigma_r", isLogByDefault: true) : 0);
        keys.Add("correlation", IsCorrelated ? Parameters.Key(Input.Correlation, "recruit_correlation") : null);
        keys.Add("shift", HasLaterShift() ? Parameters.Key(Input.Regime, "regime") : null);
        keys.Add("time", SampleTimes.PartOfYear(Model.Biology.SettlementMonth), unless: 0);
        keys.Add("females", Model.Data.Sexes == 2 ? ParameterWriter.Fixed(Model.Biology.FemaleShare[0], "a fraction female") : 0.5, unless: 0.5);
        keys.Add("bias_ramp", RampTop > 0 ? new YamlBlock { { "years", Input.Ramp[..^1] }, { "top", RampTop } } : null);
        keys.Add("bias_correction", RampTop is FullAlways or FullToLastYear, unless: false);
        keys.Add("eras", HasDeviations ? Eras() : null);
        if (CorrectsForecast && Model.Weights.CountsLogSd)
        {
            Parameters.AddConstant(Emphasis * Model.Forecast.Years * Math.Log(ParameterWriter.Fixed(Input.Sd, "under full bias adjustment, a sigmaR")));
        }

        return new YamlBlock { { "recruitment", keys }, { "first_year", firstYear } };
    }

    private YamlBlock Curve() => new()
    {
        { "form", Input.Curve.Whole switch { Ricker => "ricker", BevertonHolt => "beverton_holt", _ => null } },
        { "mean", Parameters.Exponential(Input.LogUnfished, "log_r0") },
        {
            "steepness",
            Input.Curve.Whole switch
            {
                Ricker => $"exp(0.8 * {Parameters.Term(Input.Steepness, "ricker_beta")}) / 5",
                BevertonHolt => Parameters.Key(Input.Steepness, "h"),
                _ => null,
            }
        },
    };

    private bool HasLaterShift() =>
        Input.Regime is not { Value: 0, Deviations: null } || Input.Regime.Blocks.Exists(block => block.Years.Last >= Years.First);

    private YamlBlock? FirstYear()
    {
        string shift = Input.Regime.ChangesOverTime ? new ChangeWriter(Parameters, Model, Input.Regime, "regime").In(Years.First - 1) : "0";
        double emphasis = HasDeviations && Emphasis > 0 ? Model.Weights.Lambda(Component.Regime) : 0;
        bool wasFished = Model.Fishing.EarlierF.Count > 0 && Input.Curve.Whole != NoCurve;
        YamlBlock keys = new()
        {
            { "form", HasDeviations ? null : "equilibrium" },
            { "on_curve", wasFished && !Input.IsFirstYearOnCurve ? false : null },
            { "shift", shift, "0" },
            { "shift_emphasis", shift == "0" ? 1 : emphasis, 1 },
        };
        return keys.IfAny;
    }

    private YamlBlock Eras()
    {
        YamlBlock eras = new() { { "early", Era(Input.Early) }, { "main", Era(Input.Main) } };
        if (Model.Forecast.IsOn && Era(Input.Late) is { } late)
        {
            // Correlated deviations have that penalty as well as their own.
            late.Add("extra_emphasis", Input.LateEmphasis - (IsCorrelated ? 0 : Emphasis), unless: 0);
            late.Add("recruits", Forecast.RecruitSource);
            late.Add("recruit_years", Forecast.AveragesRecruits ? Forecast.Recruits : null);
            late.Add("recruit_factor", Forecast.RecruitMultiplier, unless: 1);
            eras.Add("late", late);
        }

        return eras;
    }

    private YamlBlock? Era(DeviationSeries? series)
    {
        int[] years = series is null ? [] : [.. Enumerable.Range(series.Years.First, series.Values.Length).Where(year => year <= Years.Last)];
        if (years.Length == 0)
        {
            return null;
        }

        int listed = years.Count(Input.ListedYears.Contains);
        bool isCorrected = series!.Phase >= 0 || listed > 0;
        if (series.Phase < 0 && listed > 0 && listed < years.Length && RampTop != 0)
        {
            Input.DeviationMethod.Unsupported("bias adjustment of only some of an era's fixed recruitment deviations");
        }

        string? values = Parameters.Yearly("recruitment", [.. years.Select(year => (year, series.In(year)))], areStarts: series.IsEstimated);
        bool isNeeded = series == Input.Main || (series == Input.Late && HasOwnLateRecruits);
        bool isIdle = !isNeeded && !series.IsEstimated && values is null && !isCorrected && !IsCorrelated;
        return isIdle ? null : new YamlBlock
        {
            { "years", new YearRange(years[0], years[^1]) },
            { "deviations", series.IsEstimated ? Estimate(series, values) : values ?? (object)0 },
            { "sum_to_zero", series == Input.Main && series.IsEstimated && Input.DeviationMethod == 1, false },
            { "bias_correction", isCorrected || RampTop == 0, true },
            { "emphasis", Emphasis, 1 },
        };
    }

    private YamlBlock Estimate(DeviationSeries series, string? starts) => new()
    {
        { "min", Input.LeastDeviation },
        { "max", Input.GreatestDeviation },
        { "starts", starts },
        { "phase", Parameters.PhaseOf(series.Phase) },
    };

    // They enter only the last loop of the forecast, which takes the catches that are already set. Their penalty remains.
    private void CountFixedFutureDeviations()
    {
        if (Input.Late is not { IsEstimated: false } late)
        {
            return;
        }

        double squares = Enumerable.Range(Years.Last + 1, Forecast.LastYear - Years.Last).Sum(year => late.In(year) * late.In(year));
        if (squares > 0)
        {
            const string Option = "fixed recruitment deviations in the forecast";
            Forecast.EarlyDeviations?.Unsupported($"{Option}, before its third loop");
            double sd = ParameterWriter.Fixed(Input.Sd, $"with {Option}, a sigmaR");
            Parameters.AddConstant(0.5 * squares / (sd * sd));
            Model.Notes.Add("The forecast is the expected one, without its fixed recruitment deviations.");
        }
    }

    private void RefuseOtherForecasts()
    {
        if (HasOwnLateRecruits && !HasDeviations)
        {
            Forecast.RecruitBasis!.Value.Unsupported("this forecast recruitment option where the deviations are off and their last year is before the end year");
        }
        else if (Forecast.AveragesRecruits && Forecast.Recruits.Last > Input.LastMainYear)
        {
            throw Forecast.RecruitBasis!.Value.Fault(
                Invariant($"The years of mean recruits, {Forecast.Recruits}, must end by the last main deviation, in {Input.LastMainYear}."));
        }

        if (IsCorrelated)
        {
            Forecast.EarlyDeviations?.Unsupported("autocorrelated recruits before the forecast's third loop");
        }
    }

    private void RefuseOtherKinds()
    {
        string[] curves = ["hockey stick", "flat-topped Beverton-Holt", "survivorship", "Shepherd", "Ricker power", "alpha-beta Beverton-Holt"];
        if (Input.Curve > NoCurve)
        {
            Input.Curve.Unsupported($"the {curves[Input.Curve.Whole - NoCurve - 1]} spawner-recruit function");
        }

        if (Input.DeviationMethod > 2)
        {
            Input.DeviationMethod.Unsupported("recruitment deviations of methods 3 and 4");
        }

        if (Model.Data.SpawningMonth > 1 || Model.Biology.SettlementAge > 0)
        {
            Model.Data.SpawningMonth.Unsupported("spawning after the start of the year, or settlement at an age above 0");
        }

        Input.Parameters.Where(parameter => parameter != Input.Regime).FirstOrDefault(parameter => parameter.ChangesOverTime)
            ?.Place.Unsupported("spawner-recruit parameters that change over time, apart from the regime");
        if (Input.Regime.IsEstimated)
        {
            Input.Regime.Place.Unsupported("a regime parameter whose base value is estimated");
        }

        bool isForecastHeld = Input.Late is { IsEstimated: false } && Input.Main!.Years.Last == Years.Last;
        if (IsCorrelated && Model.Forecast.IsOn && (Emphasis != 1 || isForecastHeld))
        {
            Input.Correlation.Place.Unsupported("autocorrelated recruits with a lambda, or with fixed forecast deviations");
        }
    }
}
