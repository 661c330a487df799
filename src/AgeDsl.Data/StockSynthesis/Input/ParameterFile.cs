using System.Text.RegularExpressions;

namespace AgeDsl.Data.Synthesis;

/// <summary>The values of ss3.par, under the labels of its comments.</summary>
internal sealed partial class ParameterFile(SourceFile source, ILookup<string, Entry> sections)
{
    public string Name => source.Name;

    public static ParameterFile Read(SourceFile source)
    {
        string[] lines = source.Text.Split('\n');
        string[] labels = new string[lines.Length];
        for (int line = 0; line < lines.Length; line++)
        {
            Match label = Label().Match(lines[line]);
            labels[line] = label.Success ? label.Groups[1].Value.Replace("SR_parm", "SRparm", StringComparison.Ordinal) : labels[Math.Max(0, line - 1)];
        }

        var file = EntryReader.Of(source);
        List<Entry> values = [];
        while (!file.IsAtEnd)
        {
            values.Add(file.Number("the value of a parameter"));
        }

        return new ParameterFile(source, values.ToLookup(value => labels.ElementAtOrDefault(value.Position.Line - 1) ?? ""));
    }

    /// <summary>Gives the model its values, or changes nothing.</summary>
    /// <param name="setsFixed">Whether fixed parameters take theirs too, as when the starter file asks for this one.</param>
    /// <returns>Why it does not belong to the model. Null if it does.</returns>
    public Problem? Apply(SynthesisModel model, bool setsFixed)
    {
        List<Target> targets = [.. Targets(model)];
        foreach (IGrouping<string, Target> section in targets.GroupBy(target => target.Section))
        {
            int found = sections[section.Key].Count();

            // The forecast may have been made longer or shorter since, and its own deviations are 0.
            bool isLate = section.Key == "Fcast_recruitments";
            if (found != section.Count() && !isLate)
            {
                Position place = sections[section.Key].Select(entry => entry.Position).DefaultIfEmpty(Position.Start).First();
                string message = Invariant($"This file has {found} values of {section.Key}, but the control file needs {section.Count()}.");
                return new Problem(Catalogue.SizeMismatch, source.Path, place, message);
            }
        }

        foreach (IGrouping<string, Target> section in targets.GroupBy(target => target.Section))
        {
            foreach ((Target target, Entry value) in section.Zip(sections[section.Key]).Where(each => setsFixed || each.First.IsEstimated))
            {
                target.Set(value);
            }
        }

        return null;
    }

    /// <summary>The fixed parameters that have another value here than in the control file.</summary>
    public IEnumerable<ControlParameter> FixedElsewhere(SynthesisModel model)
    {
        const double SameValue = 1e-6;
        static bool Differs(ControlParameter parameter, double value) =>
            !parameter.IsEstimated && Math.Abs(parameter.Value - value) > SameValue * Math.Abs(value);

        IEnumerable<(ControlParameter Parameter, Entry Value)> pairs = model.Parameters.Sections.SelectMany(section => section.Value.Zip(sections[section.Key]));
        return pairs.Where(pair => Differs(pair.Parameter, pair.Value)).Select(pair => pair.Parameter);
    }

    [GeneratedRegex(@"^\s*#\s*([A-Za-z_][A-Za-z_0-9]*)(\[\d+\])?\s*:")]
    private static partial Regex Label();

    private static IEnumerable<Target> Targets(SynthesisModel model)
    {
        foreach ((string section, List<ControlParameter> parameters) in model.Parameters.Sections)
        {
            foreach (ControlParameter parameter in parameters)
            {
                yield return new Target(section, parameter.IsEstimated, value => parameter.Value = value);
            }
        }

        RecruitmentInput recruits = model.Recruitment;
        IEnumerable<Target> series =
        [
            .. Of("recdev_early", recruits.Early),
            .. Of(recruits.DeviationMethod.Whole == 1 ? "recdev1" : "recdev2", recruits.Main),
            .. Of("Fcast_recruitments", recruits.Late),
            .. model.Fishing.Rates.SelectMany(rates => Of("F_rate", rates.Value, year => rates.Key.Catches.GetValueOrDefault(year)?.Amount > 0)),
            .. model.Parameters.Deviations.SelectMany(deviations => Of("parm_dev", deviations)),
        ];
        foreach (Target target in series)
        {
            yield return target;
        }
    }

    private static IEnumerable<Target> Of(string section, DeviationSeries? series, Func<int, bool>? hasValue = null)
    {
        IEnumerable<int> indices = Enumerable.Range(0, series?.Values.Length ?? 0);
        return indices
            .Where(index => hasValue?.Invoke(series!.Years.First + index) ?? true)
            .Select(index => new Target(section, series!.IsEstimated, value => series.Values[index] = value));
    }

    private sealed record Target(string Section, bool IsEstimated, Action<double> Set);
}
