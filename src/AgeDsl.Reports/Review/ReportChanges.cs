namespace AgeDsl.Reports;

/// <summary>An analysis before and after. The names differ if it was renamed, and one is null if it is new or gone.</summary>
internal sealed record AnalysisMatch(string? Before, string? After);

/// <summary>The results that moved, came or went between two reports of one scenario.</summary>
internal sealed record ReportChanges(IReadOnlyList<AnalysisMatch> Analyses, List<Movement> Moved, List<Figure> Added, List<Figure> Gone)
{
    // Of their results, two analyses of one kind share at least this many by name.
    private const double LeastShareAlike = 0.5;

    public static ReportChanges Of(StoredResults before, StoredResults after)
    {
        var changes = new ReportChanges(Match(before, after), [], [], []);
        foreach (AnalysisMatch analysis in changes.Analyses)
        {
            Dictionary<string, Figure> old = analysis.Before is null ? [] : before.FiguresOf(analysis.Before);
            Dictionary<string, Figure> now = analysis.After is null ? [] : after.FiguresOf(analysis.After);
            foreach (string path in now.Keys.Union(old.Keys).Where(path => !path.Contains(".warnings.", StringComparison.Ordinal)))
            {
                changes.Add(old.GetValueOrDefault(path), now.GetValueOrDefault(path));
            }
        }

        return changes;
    }

    private static List<AnalysisMatch> Match(StoredResults before, StoredResults after)
    {
        double ShareAlike(string old, string now)
        {
            Dictionary<string, Figure> one = before.FiguresOf(old);
            Dictionary<string, Figure> other = after.FiguresOf(now);
            return (double)one.Keys.Count(other.ContainsKey) / Math.Max(1, Math.Max(one.Count, other.Count));
        }

        List<string> gone = [.. before.Analyses.Except(after.Analyses)];
        List<AnalysisMatch> matches = [];
        foreach (string name in after.Analyses)
        {
            string? old = before.Analyses.Contains(name)
                ? name
                : gone.Where(each => ShareAlike(each, name) >= LeastShareAlike).MaxBy(each => ShareAlike(each, name));
            gone.RemoveAll(each => each == old);
            matches.Add(new AnalysisMatch(old, name));
        }

        return [.. matches, .. gone.Select(old => new AnalysisMatch(old, null))];
    }

    private void Add(Figure? old, Figure? now)
    {
        if (old is null)
        {
            Added.Add(now!);
        }
        else if (now is null)
        {
            Gone.Add(old);
        }
        else if (!LastDigits.Agree(old, now))
        {
            Moved.Add(new Movement(old, now));
        }
    }
}
