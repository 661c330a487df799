namespace AgeDsl.Core;

/// <summary>One model after its search.</summary>
/// <param name="Search">As <see cref="ReaderFit.Numbers"/> gives it.</param>
internal sealed record Candidate(string Name, ReaderModel Stated, double[] Search, FittedReaders Fit)
{
    public double Criterion(InformationCriterion criterion) => criterion == InformationCriterion.Aic ? Fit.Aic : Fit.Bic;

    /// <summary>Sound models first, then those that at least converged, and among equals the lowest criterion.</summary>
    public static IOrderedEnumerable<Candidate> Ranked(IEnumerable<Candidate> all, InformationCriterion criterion) => all
        .Where(each => double.IsFinite(each.Criterion(criterion)))
        .OrderBy(each => (!each.Fit.Converged, each.Fit.Flaw is not null, each.Criterion(criterion)));
}

/// <summary>Fits the candidates of a study. Each finished search is kept, so that a run that is killed need not repeat it.</summary>
internal sealed class CandidateSearch(ReaderErrorStudy study, ReaderDesign design, StudyContext context)
{
    private const int MostSimplerForms = 7;
    private const int MostRounds = 4;
    private const int MostContenders = 4;

    // A model this far behind has less than a hundredth of the weight of the best.
    private const double ContendsWithin = 10;

    private readonly List<Candidate> candidates = [];

    private IEnumerable<Candidate> Ranked => Candidate.Ranked(candidates, study.SelectBy);

    public IReadOnlyList<Candidate> Run()
    {
        if (study.Models.Count > 0)
        {
            Add(study.Candidates(design.Data), study.Starts);
            return candidates;
        }

        // The standard candidates are many, and most are far behind. So only the contenders get more than one start.
        Add(study.Candidates(design.Data), starts: 1);
        TryRemedies();
        SearchContenders();
        return candidates;
    }

    // A remedy is tried on the best form. If it helps, a simpler form may now do, so it is tried on those too.
    private void TryRemedies()
    {
        Candidate[] plain = [.. Ranked.Where(each => each.Stated.Readers.All(reader => reader.Value.Distribution == ReadingDistribution.Normal))];
        if (plain is not [var parent, ..])
        {
            return;
        }

        Remedy[] remedies = [.. Remedy.For(parent.Fit.Summary.Model)];
        Add([.. remedies.Select(remedy => remedy.AppliedTo(parent.Name, parent.Stated))], starts: 1);

        string best = Ranked.First().Name;
        if (remedies.FirstOrDefault(remedy => $"{parent.Name}_{remedy.Suffix}" == best) is { } helpful)
        {
            IEnumerable<Candidate> simpler = plain.Skip(1).Where(each => each.Fit.ParameterCount <= parent.Fit.ParameterCount);
            IEnumerable<Candidate> tried = simpler.Take(MostSimplerForms).Union(simpler.OrderBy(each => each.Fit.ParameterCount).Take(1));
            Add([.. tried.Select(each => helpful.AppliedTo(each.Name, each.Stated))], starts: 1);
        }
    }

    private void Add(KeyValuePair<string, ReaderModel>[] models, int starts)
    {
        double[][] searches = context.Keep(models.Length, index => ReaderFit.Of(design, models[index].Value).Search(starts, study.Optimum).Numbers);
        candidates.AddRange(context.Map([.. models.Zip(searches)], each => Described(each.First.Key, each.First.Value, each.Second)));
        RestartFromNested();
    }

    private void SearchContenders()
    {
        double limit = Ranked.Select(each => each.Criterion(study.SelectBy)).FirstOrDefault() + ContendsWithin;
        IEnumerable<Candidate> contenders = Ranked.TakeWhile(each => each.Criterion(study.SelectBy) <= limit).Take(study.Starts > 1 ? MostContenders : 0);
        Replace([.. contenders.Select(each => candidates.IndexOf(each))], (fit, _) => fit.SearchFurther(study.Starts, study.Optimum));
        RestartFromNested();
    }

    // A model that ended above one that is nested in it has missed its optimum.
    private void RestartFromNested()
    {
        int[] stuck = [.. Enumerable.Range(0, study.Optimum == OptimumChoice.Best ? candidates.Count : 0)];
        for (int round = 0; round < MostRounds && stuck.Length > 0; round++)
        {
            double[]?[] starts = context.Map(candidates, StartFromNested);
            stuck = [.. Enumerable.Range(0, starts.Length).Where(index => starts[index] is not null)];
            Replace(stuck, (fit, index) => fit.SearchFrom(starts[index]!));
        }
    }

    private void Replace(int[] indexes, Func<ReaderFit, int, ReaderFit> searchAgain)
    {
        double[] Search(int index) => searchAgain(ReaderFit.Of(design, candidates[index].Stated).Restore(candidates[index].Search), index).Numbers;

        double[][] searches = context.Keep(indexes.Length, item => Search(indexes[item]));
        Candidate[] improved = context.Map([.. indexes.Zip(searches)], each => Described(candidates[each.First].Name, candidates[each.First].Stated, each.Second));
        foreach ((int index, Candidate candidate) in indexes.Zip(improved))
        {
            candidates[index] = candidate;
        }
    }

    private double[]? StartFromNested(Candidate larger)
    {
        bool IsBetter(Candidate other) =>
            other.Fit.Objective < larger.Fit.Objective - ReaderFit.SameOptimum && other.Stated.TrueAge == larger.Stated.TrueAge;

        IEnumerable<FitSummary> better = candidates.Where(IsBetter).OrderBy(other => other.Fit.Objective).Select(other => other.Fit.Summary);
        return better
            .Select(other => NestedStart.Of(larger.Fit.Summary.Model, other.Model, other.Estimates, design.TrueAges))
            .FirstOrDefault(start => start is not null);
    }

    private Candidate Described(string name, ReaderModel stated, double[] search) =>
        new(name, stated, search, FitSummary.Describe(ReaderFit.Of(design, stated).Restore(search)));
}
