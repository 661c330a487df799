namespace AgeDsl.Core;

/// <summary>The models that are fitted when a scenario names none.</summary>
internal static class StandardCandidates
{
    /// <summary>With more readers than this, a curve of three parameters for each is left out.</summary>
    public const int MostReadersWithOwnCurves = 8;

    /// <summary>Punt et al. (2008): one reader is unbiased, and the others may differ in bias and in SD.</summary>
    public static IEnumerable<KeyValuePair<string, ReaderModel>> Around(IReadOnlyList<string> readers, string unbiased)
    {
        ReaderForm[] biases = [ReaderForm.Unbiased, ReaderForm.Proportional, ReaderForm.Curvilinear, ReaderForm.Offset];
        ReaderForm[] sds = [ReaderForm.ConstantCv, ReaderForm.LinearSd, ReaderForm.CurvilinearSd, ReaderForm.CurvilinearCv];
        foreach (ReaderForm bias in biases)
        {
            foreach (ReaderForm sd in sds)
            {
                RelativeForms[] both = [new(bias, sd, IsSdOwn: false), new(bias, sd, IsSdOwn: true)];
                foreach (RelativeForms forms in both.Where(each => each.Suit(readers.Count)))
                {
                    yield return Candidate(forms.Name, readers, reader => forms.For(reader, unbiased));
                }
            }
        }
    }

    /// <summary>Catalano and Bence (2012): each reader is regressed on known ages.</summary>
    public static IEnumerable<KeyValuePair<string, ReaderModel>> Against(IReadOnlyList<string> readers, string known)
    {
        ReaderForm[] means = [ReaderForm.Linear, ReaderForm.Power];
        ReaderForm[] sds = [ReaderForm.ConstantSd, ReaderForm.LinearSd, ReaderForm.PowerSd];
        ReadingDistribution[] distributions = [ReadingDistribution.Normal, ReadingDistribution.Gamma];
        KeyValuePair<string, ReaderModel> Of(ReaderForm mean, ReaderForm sd, ReadingDistribution distribution)
        {
            var erring = new Reader { Mean = new() { Form = mean }, Sd = new() { Form = sd }, Distribution = distribution };
            string name = $"{Words.Of(mean)}_mean_{Words.Of(sd)}_{Words.Of(distribution)}";
            return Candidate(name, readers, reader => reader == known ? new Reader { Known = true } : erring);
        }

        return from mean in means from sd in sds from distribution in distributions select Of(mean, sd, distribution);
    }

    private static KeyValuePair<string, ReaderModel> Candidate(string name, IReadOnlyList<string> readers, Func<string, Reader> describe) =>
        new(name, new ReaderModel { Readers = [.. readers.Select(reader => KeyValuePair.Create(reader, describe(reader)))] });

    /// <summary>How the other readers differ from the unbiased one.</summary>
    private sealed record RelativeForms(ReaderForm Bias, ReaderForm Sd, bool IsSdOwn)
    {
        public string Name
        {
            get
            {
                string bias = Bias == ReaderForm.Unbiased ? "" : $"{Words.Of(Bias)}_bias_";
                return bias + Words.Of(Sd) + (IsSdOwn ? "_by_reader" : "");
            }
        }

        public bool Suit(int readers) => readers switch
        {
            <= 1 => Bias == ReaderForm.Unbiased && !IsSdOwn,
            <= MostReadersWithOwnCurves => true,
            _ => Bias != ReaderForm.Curvilinear && (!IsSdOwn || Sd == ReaderForm.ConstantCv),
        };

        public Reader For(string reader, string unbiased) => new()
        {
            Mean = reader == unbiased ? null : new ReaderCurve { Form = Bias },
            Sd = reader == unbiased || IsSdOwn ? new ReaderCurve { Form = Sd } : new ReaderCurve { SameAs = unbiased },
        };
    }
}
