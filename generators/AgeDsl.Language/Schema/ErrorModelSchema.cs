namespace AgeDsl.Language;

/// <summary>The forms of an error model. The key that only one form has says which it is.</summary>
internal static class ErrorModelSchema
{
    public static readonly Key Distribution = new(
        "distribution", new ChoiceType("reading_distribution", "normal", "gamma", "lognormal", "heavy_tailed"), "It is how readings scatter about their mean.");

    public static readonly Key Cells = new(
        "cells", new ChoiceType("reading_cells", "integrated", "density"), "It is how a density becomes the chance of a whole age.");

    public static readonly Key Below = new(
        "below", new ChoiceType("lower_tail", "pool", "drop"), "It is what becomes of readings below the first read age.");

    public static readonly Shape Curves = new(
        "curve_error_model",
        "an error model",
        new("sd", new FormulaType("age", "year", "mean"), "It is the SD of a reading, such as 0.1 * age. Or give a 'matrix'.", IsRequired: true),
        new("mean", new FormulaType("age", "year"), "It is the expected reading."),
        Distribution,
        Cells,
        Below,
        new("exact", NumberType.Proportion, "It is the share of readings that are the true age, whatever the curves say."),
        CommonKeys.Parameters,
        CommonKeys.Note)
    {
        Refine = (model, _) => ExpandMean(model),
    };

    public static readonly Shape StockSynthesis = new(
        "stock_synthesis_file",
        "an error model from Stock Synthesis",
        new(
            "stock_synthesis",
            new Shape("block", "a Stock Synthesis block", CommonKeys.File,
                new("definition", NumberType.Whole(1, 1000), "It says which definition to use, from 1.")),
            "It is the ageing-error block."),
        CommonKeys.Note)
    {
        Refine = (model, _) => Flatten(model, "stock_synthesis"),
    };

    public static readonly Shape ByYear = new(
        "yearly_error_model",
        "an error model by year",
        new("by_year", new MapType(ReferenceType.ErrorModel, YearFault), "It names the error model in force from each year on."),
        CommonKeys.Note)
    {
        Refine = (model, scope) => model["by_year"] is MapValue { Entries.Count: 0 } empty
            ? model.With("by_year", scope.Refuse(Catalogue.WrongType, empty.Position, "'by_year' needs at least one year and its error model."))
            : model,
    };

    public static readonly Shape Fitted = new(
        "fitted_error_model",
        "a fitted error model",
        new("fitted", new ReferenceType(Section.Analyses), "It names a 'reader_error' analysis."),
        new("reader", TextType.DataName, "It names the reader."),
        new("model", TextType.DataName, "It names the model, if not the selected one."),
        new("uncertainty", FlagType.Any, "It says whether the uncertainty of the fit is carried through."),
        Below,
        CommonKeys.Note);

    public static readonly KeyType Type = new EitherType(
        Curves.Expected,
        (node => Given(node, "matrix") is YamlMap, MatrixSchema.File),
        (node => Given(node, "matrix") is not null, MatrixSchema.Rows),
        (node => Given(node, "stock_synthesis") is not null, StockSynthesis),
        (node => Given(node, "by_year") is not null, ByYear),
        (node => Given(node, "fitted") is not null, Fitted),
        (node => node is YamlMap, Curves));

    // Writes the mean's formula into an SD that uses it, so that derivatives pass through.
    private static Block ExpandMean(Block model)
    {
        if (model["sd"] is not FormulaValue sd || !sd.Formula.Variables().Contains("mean"))
        {
            return model;
        }

        Expr? mean = model.Has("mean") ? (model["mean"] as FormulaValue)?.Formula : Expr.Variable("age");
        if (mean is null)
        {
            return model.With("sd", new InvalidValue(sd.Position));
        }

        return model.With("sd", sd with { Formula = sd.Formula.Substitute(name => name == "mean" ? mean : null) });
    }

    /// <summary>Moves the keys of an inner block up beside the others.</summary>
    public static Block Flatten(Block outer, string key) =>
        outer[key] is Block inner ? outer with { Entries = [.. inner.Entries, .. outer.Without(key).Entries] } : outer;

    // A misspelt key still shows which form was meant.
    private static YamlNode? Given(YamlNode model, string key) =>
        (model as YamlMap)?.Entries.FirstOrDefault(entry => Nearest(entry.Key.Text, [key]) is not null)?.Value;

    private static string? YearFault(string name) => name.Length is > 0 and <= 4 && name.All(digit => digit is >= '0' and <= '9') ? null : "it must be a year";
}
