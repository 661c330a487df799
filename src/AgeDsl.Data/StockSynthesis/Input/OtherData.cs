namespace AgeDsl.Data.Synthesis;

/// <summary>Steps over the last sections of a data file, none of which can be fitted, so that reading can go on.</summary>
internal sealed class OtherData(EntryReader file, DataInput data)
{
    private const int Most = 100_000;

    public void Skip()
    {
        // An environmental variable matters only if a parameter is linked to it.
        if (file.Flag("the number of environmental variables"))
        {
            file.List(3, "the environmental data");
        }

        SkipSizeFrequencies();
        SkipTags();
        SkipMorphs();
        file.Number("whether there are selectivity priors").UnsupportedIfSet("selectivity priors as data");
    }

    private void SkipSizeFrequencies()
    {
        Entry stated = file.Code(-1, Most, "the number of size frequency methods");
        stated.UnsupportedIfSet("generalized size composition data");
        int methods = stated < 0 ? file.Count(Most, "the number of size frequency methods") : stated.Whole;
        Entry[] bins = file.Row(methods, "the bins in each size frequency method");
        file.Row(3 * methods, "the units, scales and constants of the size frequencies");
        Entry[] counts = file.Row(methods, "the observations in each size frequency method");
        if (stated < 0)
        {
            file.Row(methods, "the error distributions of the size frequencies");
            IEnumerable<int> parameters = file.Row(methods, "their parameters").Select(parameter => parameter.Whole);
            data.CompositionParameters = parameters.Append(data.CompositionParameters).Max();
        }

        Array.ForEach(bins, count => file.Row(count.Within(1, Most, "a number of size bins"), "the size bins"));
        for (int method = 0; method < methods; method++)
        {
            file.Rows(counts[method].Whole, 7 + (data.Sexes * bins[method].Whole), "the size frequencies");
        }
    }

    private void SkipTags()
    {
        Entry layout = file.Code(0, 2, "whether there are tags");
        layout.UnsupportedIfSet("tag-recapture data");
        if (layout > 0)
        {
            data.TagGroups = file.Count(Most, "the number of tag groups");
            int recaptures = file.Count(Most, "the number of recaptures");
            file.Row(layout.Whole + 1, "the settings of the tags");
            file.Rows(data.TagGroups, 8, "the releases");
            file.Rows(recaptures, 5, "the recaptures");
        }
    }

    private void SkipMorphs()
    {
        Entry isUsed = file.Code(0, 1, "whether there are morph compositions");
        isUsed.UnsupportedIfSet("stock (morph) composition data");
        if (isUsed > 0)
        {
            int count = file.Count(Most, "the number of morph compositions");
            int morphs = file.Count(Most, "the number of morphs");
            file.Number("the constant of the morph compositions");
            file.Rows(count, 5 + morphs, "the morph compositions");
        }
    }
}
