namespace AgeDsl.Reports;

/// <summary>States the declarations that an analysis rests on.</summary>
internal static class Assumptions
{
    /// <summary>An enum's member as the scenario writes it.</summary>
    public static void Describe(this Page page, Species species)
    {
        string name = $"Species '{species.Name}'";
        page.Note(species.Name, species.Note);
        page.Assume($"{name}: ages", species.Ages);
        page.Describe($"{name}: natural mortality", species.NaturalMortality);
        if (species.Growth is { } growth)
        {
            page.Assume($"{name}: growth", $"{(growth.Linf is { } linf ? $"Linf {Exact(linf)}, " : "")}K {Exact(growth.K)}, t0 {Exact(growth.T0)}");
        }

        if (species.Weight is { } weight)
        {
            page.Assume($"{name}: weight", weight.Winf is { } winf ? $"Winf {Exact(winf)}" : $"{Exact(weight.A ?? 0)} * length^{Exact(weight.B ?? 0)}");
        }

        page.Describe($"{name}: maturity", species.Maturity);
    }

    public static void Describe(this Page page, IEnumerable<ErrorModel> models, int? year)
    {
        if (year is not null)
        {
            page.Assume("Year", year);
        }

        foreach (ErrorModel model in models)
        {
            page.Describe(model);
        }
    }

    public static void Describe(this Page page, ErrorModel model)
    {
        string name = $"Error model '{model.Name}'";
        page.Note(model.Name, model.Note);
        switch (model)
        {
            case CurveErrorModel curves:
                page.Assume(name, $"mean {curves.Mean}; {(curves.Distribution == ReadingDistribution.Lognormal ? "SD of the log" : "SD")} {curves.Sd}; "
                    + $"{Words.Of(curves.Distribution)}; cells: {Words.Of(curves.Cells)}; below: {Words.Of(curves.Below)}");
                page.Parameters(name, curves.Mean, curves.Sd);
                break;
            case MatrixErrorModel matrix:
                page.Assume(name,
                    $"a given matrix of {matrix.TrueAges.Count} rows by {matrix.ReadAges.Count} columns, each row {(matrix.Normalise ? "renormalised" : "as it stands")}{Spread(matrix)}");
                break;
            case FittedErrorModel fitted:
                Readings data = fitted.Fit.Summary.Design.Data;
                page.Note(data.Name, data.Note);
                page.Assume(name,
                    $"reader '{data.Readers[fitted.ReaderIndex]}' of '{data.Name}' under the model '{fitted.Model ?? fitted.Fitted.Selected}', fitted over the ages {fitted.Fit.Summary.Design.TrueAges} "
                    + $"and extended by its formulas beyond them; {(fitted.Uncertainty ? "its uncertainty is carried through by normal draws of its parameters" : "its uncertainty enters only the interval of a catch limit")}");
                page.Warnings.AddRange(
                    fitted.Fit.Warnings.Select(warning => $"'{fitted.Name}' rests on a doubtful fit. {warning}").Except(page.Warnings).ToArray());
                break;
            case YearlyErrorModel yearly:
                page.Assume(name,
                    string.Join(", ", yearly.Periods.OrderBy(period => period.FirstYear).Select(period => $"'{period.Model.Name}' from {period.FirstYear}")));
                page.Describe(yearly.Periods.Select(period => period.Model), year: null);
                break;
        }
    }

    private static string Spread(MatrixErrorModel matrix) => matrix.ReadAges.All(group => group.Count == 1) ? ""
        : matrix.Spread == GroupSpread.Even ? "; the share of an age group is divided evenly among its ages (spread: even)"
        : "; a fish read within its own age group keeps its age, and any other share is divided evenly (spread: keep_age)";

    private static void Describe(this Page page, string name, Curve? curve)
    {
        if (curve is not null)
        {
            page.Assume(name, curve);
            page.Parameters(name, curve);
        }
    }

    private static void Parameters(this Page page, string owner, params Curve[] curves)
    {
        foreach ((string name, double value) in curves.SelectMany(curve => curve.ParameterNames.Zip(curve.ParameterValues)))
        {
            page.Assume($"{owner}: {name}", Exact(value));
        }
    }
}
