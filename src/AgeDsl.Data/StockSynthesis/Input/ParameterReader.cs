namespace AgeDsl.Data.Synthesis;

/// <summary>Reads the parameter lines of a control file, and keeps them in the order of the parameter file.</summary>
internal sealed class ParameterReader(EntryReader file, YearRange assessed, int lastYear)
{
    private const int MostBlocks = 500;
    private const int AsGenerated = -12345;

    private readonly List<YearRange[]> patterns = [];
    private Entry[] generation = [];

    /// <summary>By the name of each section in the parameter file.</summary>
    public Dictionary<string, List<ControlParameter>> Sections { get; } = [];

    public List<DeviationSeries> Deviations { get; } = [];

    public void ReadBlockPatterns()
    {
        int count = file.Count(MostBlocks, "the number of block patterns");
        foreach (Entry blocks in file.Row(count, "the blocks in each pattern"))
        {
            Entry[] years = file.Row(2 * blocks.Within(0, MostBlocks, "a number of blocks"), "the first and last years of the blocks");
            patterns.Add([.. years.Chunk(2).Select(BlockYears)]);
        }

        Entry method = file.Code(1, 3, "the time-varying adjustment method");
        if (method.Whole == 2)
        {
            method.Unsupported("time-varying adjustment method 2");
        }

        generation = file.Row(5, "the five choices of autogeneration");
    }

    public ControlParameter[] Long(string section, int count, string what) => Lines(section, count, 14, what);

    public ControlParameter Long(string section, string what) => Long(section, 1, what)[0];

    public ControlParameter[] Short(string section, int count, string what) => Lines(section, count, 7, what);

    /// <summary>The short lines that follow a section's long ones.</summary>
    /// <param name="choice">Which choice of autogeneration is the section's, from 0.</param>
    public void ReadChanges(string section, int choice)
    {
        foreach (ControlParameter parameter in Of(section).ToArray())
        {
            ControlParameter Next(params double[] generated) => Change(section, generation[choice].Whole, parameter.Place, generated);
            ReadBlocks(parameter, Next);
            parameter.EnvironmentLink.UnsupportedIfSet("environmental links");
            int links = Math.Abs(parameter.EnvironmentLink.Whole) / 100;
            for (int link = 0; link < Math.Min(1, links) + (links == 4 ? 1 : 0); link++)
            {
                Next(-10, 10, 1, 1, 0.5, 6, 4);
            }

            if (parameter.DeviationLink > 0)
            {
                ReadDeviations(parameter, sd: Next(0.0001, 2, 0.5, 0.5, 0.5, 6, -5), correlation: Next(-0.99, 0.99, 0, 0, 0.5, 6, -6));
            }
        }
    }

    public List<ControlParameter> Of(string section)
    {
        Sections.TryAdd(section, []);
        return Sections[section];
    }

    private static ControlParameter Checked(Entry[] line)
    {
        line[6].Within(-99_999, 999, "a phase");
        if (line[6] >= 0 && line[5].Whole > (int)PriorCode.Normal)
        {
            line[5].Within(0, (int)PriorCode.Normal, "a prior type");
        }

        if (line[6] >= 0 && line[0] > line[1])
        {
            throw line[0].Fault("This parameter's lower bound is above its upper bound.");
        }

        if (line[6].Whole == -9999)
        {
            line[6].Unsupported("values from profilevalues.ss");
        }

        return new ControlParameter(line);
    }

    // What Stock Synthesis puts for a block when the file has no line for it.
    private static double[] GeneratedBlock(ControlParameter whole)
    {
        if (whole.BlockFunction.Whole == 2)
        {
            return [whole.Min, whole.Max, whole.Value, whole.PriorMean, whole.PriorSd, (int)whole.Prior, whole.Phase];
        }

        bool isFactor = whole.BlockFunction.Whole == 0;
        double least = isFactor ? Math.Log(whole.Min / whole.Value) : whole.Min - whole.Value;
        double most = isFactor ? Math.Log(whole.Max / whole.Value) : whole.Max - whole.Value;
        return [least, most, 0, 0, (most - least) / 4, 6, 4];
    }

    private YearRange BlockYears(Entry[] ends)
    {
        int first = ends[0] < assessed.First - 1 ? assessed.First : ends[0].Whole;
        int last = ends[1].Whole switch
        {
            -1 => assessed.Last,
            -2 => lastYear,
            var year => Math.Min(year, lastYear),
        };
        return first <= last ? new YearRange(first, last) : throw ends[0].Fault("This block ends before it starts, or starts after the forecast.");
    }

    private ControlParameter[] Lines(string section, int count, int width, string what)
    {
        List<ControlParameter> read = [];
        while (read.Count < count)
        {
            read.Add(Checked(file.Row(width, $"a parameter line for {what}")));
        }

        Of(section).AddRange(read);
        return [.. read];
    }

    private ControlParameter Change(string section, int generation, Entry place, double[] generated)
    {
        Entry[]? line = generation >= 1 ? file.Row(7, "a short line for a time-varying parameter") : null;
        if (line is null || (generation == 2 && line[0] == AsGenerated))
        {
            line = generated.All(double.IsFinite)
                ? [.. generated.Select(value => place with { Value = value })]
                : throw place.Fault("A multiplicative block needs a parameter whose bounds are above 0.");
        }

        Of(section).Add(Checked(line));
        return Of(section)[^1];
    }

    private void ReadBlocks(ControlParameter parameter, Func<double[], ControlParameter> next)
    {
        int pattern = parameter.BlockPattern.Within(-3, patterns.Count, "a block pattern");
        if (pattern < 0)
        {
            parameter.BlockPattern.Unsupported("trends in parameters");
            Enumerable.Range(0, 3).ToList().ForEach(_ => next([-4, 4, 0, 0, 0.5, 6, 4]));
        }

        foreach (YearRange years in pattern > 0 ? patterns[pattern - 1] : [])
        {
            parameter.BlockFunction.Within(0, 3, "a block function");
            parameter.Blocks.Add(new Block(years, next(GeneratedBlock(parameter))));
        }
    }

    private void ReadDeviations(ControlParameter parameter, ControlParameter sd, ControlParameter correlation)
    {
        var years = new YearRange(
            Math.Max(parameter.DeviationFirstYear.Whole, assessed.First), Math.Min(parameter.DeviationLastYear.Whole, lastYear));
        if (years.First > years.Last)
        {
            throw parameter.DeviationFirstYear.Fault("These deviations have none of the model's years.");
        }

        parameter.Deviations = new DeviationSeries(years, parameter.DeviationPhase) { Sd = sd, Correlation = correlation };
        Deviations.Add(parameter.Deviations);
    }
}
