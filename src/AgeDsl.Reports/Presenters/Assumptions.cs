namespace AgeDsl.Reports;

/// <summary>States the declarations that an analysis rests on.</summary>
internal static class Assumptions
{
    public static void Describe(this Page page, Species species)
    {
        string name = $"Species '{species.Name}'";
        page.Note(species.Name, species.Note);
        page.Assume($"{name}: ages", species.Ages);
        page.Describe($"{name}: natural mortality", species.NaturalMortality);
        if (species.Growth is { } growth)
        {
            string length = growth.Linf is { } linf ? $"Linf {Exact(linf)}, " : "";
            page.Assume($"{name}: growth", $"{length}K {Exact(growth.K)}, t0 {Exact(growth.T0)}");
        }

        if (species.GrowthFromFit is { Fit: var fit })
        {
            string curve = $"Linf {Number(fit.Linf.Estimate)}, K {Number(fit.K.Estimate)}, t0 {Number(fit.T0.Estimate)}";
            page.Assume($"{name}: growth", $"{curve}, as fitted; its uncertainty is not carried through");
            page.Warnings.AddRange(fit.Warnings.Select(warning => $"The growth of '{species.Name}' rests on a doubtful fit. {warning}"));
        }

        if (species.Weight is { } weight)
        {
            string power = $"{Exact(weight.A ?? 0)} * length^{Exact(weight.B ?? 0)}";
            page.Assume($"{name}: weight", weight.Winf is { } winf ? $"Winf {Exact(winf)}" : power);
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
                page.Assume(name, InWords(curves));
                page.Parameters(name, curves.Mean, curves.Sd);
                break;
            case MatrixErrorModel matrix:
                string rows = matrix.Normalise ? "renormalised" : "as it stands";
                string size = $"{matrix.TrueAges.Count} rows by {matrix.ReadAges.Count} columns";
                page.Assume(name, $"a given matrix of {size}, each row {rows}{Spread(matrix)}");
                break;
            case FittedErrorModel fitted:
                DescribeFit(page, name, fitted);
                break;
            case YearlyErrorModel yearly:
                var periods = yearly.Periods.OrderBy(period => period.FirstYear);
                page.Assume(name, string.Join(", ", periods.Select(period => $"'{period.Model.Name}' from {period.FirstYear}")));
                page.Describe(yearly.Periods.Select(period => period.Model), year: null);
                break;
        }
    }

    private static string InWords(CurveErrorModel curves)
    {
        string spread = curves.Distribution == ReadingDistribution.Lognormal ? "SD of the log" : "SD";
        string rounding = $"cells: {Words.Of(curves.Cells)}; below: {Words.Of(curves.Below)}";
        string exact = curves.Exact > 0 ? $"; a share of {Number(curves.Exact)} is exact" : "";
        return $"mean {curves.Mean}; {spread} {curves.Sd}; {Words.Of(curves.Distribution)}; {rounding}{exact}";
    }

    private static void DescribeFit(Page page, string name, FittedErrorModel fitted)
    {
        ReaderDesign design = fitted.Fit.Summary.Design;
        string reader = $"reader '{design.Data.Readers[fitted.ReaderIndex]}' of '{design.Data.Name}'";
        string model = $"the model '{fitted.Model ?? fitted.Fitted.Selected}', fitted over the ages {design.TrueAges}";
        string uncertainty = fitted.Uncertainty
            ? $"its uncertainty is carried through by draws of {(fitted.Model is null ? "the models by their weights, and of their" : "its")} parameters"
            : "its uncertainty enters only the interval of a catch limit";
        page.Note(design.Data.Name, design.Data.Note);
        page.Assume(name, $"{reader} under {model} and extended by its formulas beyond them; {uncertainty}");

        string[] doubts = [.. fitted.Doubts.Select(warning => $"'{fitted.Name}' rests on a doubtful fit. {warning}")];
        page.Warnings.AddRange([.. doubts.Except(page.Warnings)]);
    }

    private static string Spread(MatrixErrorModel matrix)
    {
        if (matrix.ReadAges.All(group => group.Count == 1))
        {
            return "";
        }

        return matrix.Spread == GroupSpread.Even
            ? "; the share of an age group is divided evenly among its ages (spread: even)"
            : "; a fish read within its own age group keeps its age, and any other share is divided evenly (spread: keep_age)";
    }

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
