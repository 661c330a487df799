namespace AgeDsl.Language;

/// <summary>Checks the names and the lists of a population model's quantities, as far as that needs no data.</summary>
/// <param name="cases">Those under which the model is built.</param>
internal sealed class ParameterCheck(AnalysisCheck analysis, Block model, IReadOnlyList<Block> cases)
{
    private readonly QuantityNames names = new(model);

    private HashSet<string> InFormulas => field ??= [.. analysis.Body.Values().OfType<TermValue>().SelectMany(term => term.Formula.Variables())];

    private List<string> ErrorParameters => field ??=
    [
        .. analysis.Scenario.In(Section.ErrorModels).SelectMany(errors => errors.Body.Parameters).Select(parameter => parameter.Name),
    ];

    // A name under 'parameters' is one more quantity if a formula uses it. Otherwise it must replace one.
    private List<string> Declared => field ??=
    [
        .. cases.Prepend(model).SelectMany(part => part.Parameters).Select(parameter => parameter.Name).Where(InFormulas.Contains),
        .. cases.SelectMany(each => each.EntriesOf("error_parameters")).Select(parameter => $"error_{parameter.Name}"),
    ];

    public void Run(RangeValue? ages)
    {
        RequireKnown(model.Parameters, "used by the model");
        foreach (MapValue start in (model["start_at"] as ListValue)?.Items.OfType<MapValue>() ?? [])
        {
            RequireKnown(start.Entries, "an estimated parameter");
        }

        foreach (Block each in cases)
        {
            RequireKnown(each.Parameters, "a parameter that the model uses");
            RequireOfErrorModels(each.EntriesOf("error_parameters"));
            CheckLists(each, each["ages"] as RangeValue ?? ages);
        }

        CheckModelLists(ages);
        CheckCircles();
    }

    private static IEnumerable<ListValue> ListsIn(Value value) => value switch
    {
        Block block when block["by_age"] is ListValue list => [list],
        Block block => block.Entries.SelectMany(entry => ListsIn(entry.Value)),
        MapValue map => map.Entries.SelectMany(entry => ListsIn(entry.Value)),
        _ => [],
    };

    private void RequireKnown(IEnumerable<Entry> entries, string what)
    {
        foreach (Entry entry in entries.Where(entry => !names.Allow(entry.Name, Declared)))
        {
            string hint = Suggest(entry.Name, Declared.Concat(names.Keys).Distinct());
            analysis.Problems.Add(Catalogue.UnknownName, entry.Position, $"{Quote(entry.Name)} is not {what}. {hint}");
        }
    }

    private void RequireOfErrorModels(IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries.Where(entry => !ErrorParameters.Contains(entry.Name)))
        {
            string message = $"{Quote(entry.Name)} is not a parameter of an error model that this case uses. {Suggest(entry.Name, ErrorParameters)}";
            analysis.Problems.Add(Catalogue.UnknownName, entry.Position, message);
        }
    }

    // A case with other ages may replace the model's lists by its own.
    private void CheckModelLists(RangeValue? ages)
    {
        IEnumerable<Block> usingThem = cases.Where(each => !each.Has("ages") || each.Parameters.Count + model.Parameters.Count == 0);
        IEnumerable<RangeValue?> ranges = cases.Count == 0 ? [ages] : usingThem.Select(each => each["ages"] as RangeValue ?? ages);
        foreach (RangeValue? range in ranges.Distinct())
        {
            CheckLists(model, range);
        }
    }

    private void CheckLists(Block part, RangeValue? ages)
    {
        foreach (ListValue list in ListsIn(part).Where(list => ages is not null && list.Items.Count != ages.Count))
        {
            string message = $"This list has {list.Items.Count} values, but the ages {ages} need {ages!.Count}.";
            analysis.Problems.Add(Catalogue.SizeMismatch, list.Position, message);
        }
    }

    // A parameter that some case replaces may be out of the circle there.
    private void CheckCircles()
    {
        HashSet<string> replaced = [.. cases.SelectMany(each => each.Parameters).Select(parameter => parameter.Name)];
        Dictionary<string, Entry> formulas = model.Parameters
            .Where(parameter => parameter.Value is TermValue && !replaced.Contains(parameter.Name))
            .ToDictionary(parameter => parameter.Name);
        IEnumerable<string> UsedBy(string name) => ((TermValue)formulas[name].Value).Formula.Variables().Where(formulas.ContainsKey);

        if (formulas.Keys.FirstOrDefault(name => Reach.From(name, UsedBy).Contains(name)) is { } circular)
        {
            analysis.Problems.Add(Catalogue.Circular, formulas[circular].Position, $"The parameter {Quote(circular)} depends on itself.");
        }
    }
}
