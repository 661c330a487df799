namespace AgeDsl.Reports;

/// <summary>The assumptions and inputs that differ between two reports, each cut down to what changed.</summary>
internal static class PremiseChanges
{
    private const string Absent = "absent";
    private const string PartMark = "; ";
    private const int HashDigits = 8;
    private const int WordsOfContext = 3;

    /// <summary>Rows of what changed, as it was, and as it is.</summary>
    public static IEnumerable<string[]> Of(StoredResults before, StoredResults after, IReadOnlyList<AnalysisMatch> analyses)
    {
        List<Change> changes = [.. OfScenario(before, after)];
        foreach (AnalysisMatch analysis in analyses.Where(match => match is { Before: not null, After: not null }))
        {
            changes.AddRange(Differences(AssumptionsOf(before, analysis.Before!), AssumptionsOf(after, analysis.After!), analysis.After));
        }

        foreach (IGrouping<Change, string?> alike in changes.GroupBy(change => change with { Owner = null }, change => change.Owner))
        {
            string owners = alike.First() is null ? "" : $" (in {Join(alike.OfType<string>())})";
            (string old, string now) = Shortened(alike.Key.Before, alike.Key.After);
            yield return [alike.Key.What + owners, old, now];
        }
    }

    /// <summary>Leaves out the parts, and then the words, that both texts have.</summary>
    public static (string Before, string After) Shortened(string before, string after)
    {
        string[] oldParts = before.Split(PartMark);
        string[] newParts = after.Split(PartMark);
        if (oldParts.Intersect(newParts).Any() && !oldParts.Order().SequenceEqual(newParts.Order()))
        {
            before = string.Join(PartMark, oldParts.Except(newParts).DefaultIfEmpty(Absent));
            after = string.Join(PartMark, newParts.Except(oldParts).DefaultIfEmpty(Absent));
        }

        string[] old = before.Split(' ');
        string[] now = after.Split(' ');
        int lead = old.Zip(now).TakeWhile(words => words.First == words.Second).Count();
        int tail = old.Skip(lead).Reverse().Zip(now.Skip(lead).Reverse()).TakeWhile(words => words.First == words.Second).Count();
        return (Elided(old, lead, tail), Elided(now, lead, tail));
    }

    private static string Elided(string[] words, int lead, int tail)
    {
        int start = lead > 2 * WordsOfContext ? lead - WordsOfContext : 0;
        int cut = tail > 2 * WordsOfContext ? tail - WordsOfContext : 0;
        return (start > 0 ? "... " : "") + string.Join(' ', words[start..^cut]) + (cut > 0 ? " ..." : "");
    }

    private static IEnumerable<Change> OfScenario(StoredResults before, StoredResults after)
    {
        Dictionary<string, string> Premises(StoredResults own, StoredResults other)
        {
            Dictionary<string, string> premises = new() { ["Seed"] = $"{own.Seed}" };
            foreach ((string name, (string file, string hash)) in own.Inputs)
            {
                premises[$"Input '{name}'"] = $"{file} ({string.Concat(hash.Take(HashDigits))})";
            }

            premises["Notes"] = string.Join(' ', own.Notes.Except(other.Notes));
            return premises;
        }

        return Differences(Premises(before, after), Premises(after, before), owner: null);
    }

    private static Dictionary<string, string> AssumptionsOf(StoredResults results, string analysis) =>
        results.Assumptions.Where(stated => stated.Key.Analysis == analysis).ToDictionary(stated => stated.Key.What, stated => stated.Value);

    private static IEnumerable<Change> Differences(Dictionary<string, string> old, Dictionary<string, string> now, string? owner)
    {
        Change ChangeOf(string what) => new(what, old.GetValueOrDefault(what, Absent), now.GetValueOrDefault(what, Absent), owner);

        return now.Keys.Union(old.Keys).Select(ChangeOf).Where(change => change.Before != change.After);
    }

    /// <param name="Owner">The analysis; null for the whole scenario.</param>
    private sealed record Change(string What, string Before, string After, string? Owner);
}
