namespace AgeDsl.Core.Management;

/// <summary>Turns a fitted stock into advice. Each method works under the parameters of its moment.</summary>
internal interface IAdviser
{
    /// <summary>The terms of the fit on which its answers rest.</summary>
    IEnumerable<Term> Sources { get; }

    int ProjectedYears { get; }

    /// <summary>Those that arrive after the assessment, up to the end of the projection.</summary>
    int FutureYearClasses { get; }

    /// <summary>Of the log of a future year's recruits.</summary>
    double RecruitSd { get; }

    /// <summary>It allocates nothing.</summary>
    void Advise(StockFigures figures);

    /// <summary>The reference points, the projection and the catch options.</summary>
    Outlook Look();

    /// <summary>The projection alone.</summary>
    ForecastStep[] Project();

    /// <summary>Adds to the log of one future year class, until it is set back to 0.</summary>
    void ShiftRecruits(int yearClass, double shift);
}
