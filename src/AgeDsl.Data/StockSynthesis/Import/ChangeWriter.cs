namespace AgeDsl.Data.Synthesis;

/// <summary>How a block's parameter acts on its base, by the codes of a control file.</summary>
internal enum BlockFunction { Multiplies, Adds, Replaces, Accumulates }

/// <summary>Writes the blocks and the deviations of one parameter.</summary>
internal sealed class ChangeWriter(ParameterWriter parameters, SynthesisModel model, ControlParameter parameter, string name)
{
    private const int Multiplicative = 1;
    private const int Additive = 2;
    private const int RandomWalk = 3;

    private YearRange Years => model.Data.Years;

    private BlockFunction Function => (BlockFunction)parameter.BlockFunction.Whole;

    // A block that ends before the first year acts only on the recruits before it.
    private Block[] Blocks => [.. parameter.Blocks.Where(block => block.Years.Last >= Years.First)];

    // The units of a link give its form. Its tens add the log of the SD to the objective, or hold its last value.
    private int Form => parameter.DeviationLink.Whole % 10;

    private bool CountsLogSd => parameter.DeviationLink.Whole % 20 > 10;

    private bool HoldsLastValue => parameter.DeviationLink > 20;

    private DeviationSeries? Deviations =>
        parameter.Deviations is { } series && series.Years.First <= Years.Last && (series.IsEstimated || series.Values.Any(value => value != 0)) ? series : null;

    /// <summary>False if they need a formula.</summary>
    public bool TryAddTo(YamlBlock keys)
    {
        bool areBlocksPlain = Blocks.Length == 0 || Function == BlockFunction.Replaces;
        if (!areBlocksPlain || (Deviations is not null && Form != Additive))
        {
            return false;
        }

        keys.Add("periods", Periods(index => parameters.Key(Blocks[index].Parameter, NameOf(Blocks[index]))));
        keys.Add("deviations", Deviations is { } series ? Yearly(series) : null);
        return true;
    }

    /// <param name="level">A number, or the keys of its estimate.</param>
    public string Formula(object level)
    {
        string blocked = WithBlocks(level);
        if (Deviations is not { } series)
        {
            return blocked;
        }

        string change = parameters.Declare($"{name}_change", new YamlBlock { { "value", 0 }, { Form == RandomWalk ? "random_walk" : "deviations", Yearly(series) } });
        return Form switch
        {
            Multiplicative => $"({blocked}) * exp({change})",
            RandomWalk when !HoldsLastValue => Invariant($"{blocked} + {change} * (year <= {series.Years.Last})"),
            _ => $"{blocked} + {change}",
        };
    }

    /// <summary>Its value in one year, for a parameter whose base is fixed.</summary>
    public string In(int year)
    {
        string level = YamlBlock.Number(parameter.Value);
        int index = parameter.Blocks.FindLastIndex(block => block.Years.Contains(year));
        return index < 0 ? level : Applied(level, Effect(parameter.Blocks[..(index + 1)]));
    }

    private string NameOf(Block block) => Invariant($"{name}_{block.Years.First}");

    private YamlBlock? Periods(Func<int, object> valueOf)
    {
        YamlBlock periods = [];
        foreach ((int index, Block block) in Blocks.Index())
        {
            var years = new YearRange(Math.Max(block.Years.First, Years.First), block.Years.Last);
            periods.Add(years.First == years.Last ? Invariant($"{years.First}") : years.ToString(), valueOf(index));
        }

        return periods.IfAny;
    }

    private string WithBlocks(object level)
    {
        if (Function == BlockFunction.Replaces || Blocks.Length == 0)
        {
            YamlBlock keys = level as YamlBlock ?? new YamlBlock { { "value", level } };
            keys.Add("periods", Periods(index => parameters.Key(Blocks[index].Parameter, NameOf(Blocks[index]))));
            return parameters.Declare($"{name}_base", Blocks.Length == 0 ? level : keys);
        }

        object EffectOf(int index) => Function == BlockFunction.Accumulates
            ? Effect(parameter.Blocks[..(parameter.Blocks.IndexOf(Blocks[index]) + 1)])
            : parameters.Key(Blocks[index].Parameter, NameOf(Blocks[index]));

        string levelName = parameters.Declare($"{name}_base", level);
        return Applied(levelName, parameters.Declare($"{name}_block", new YamlBlock { { "value", 0 }, { "periods", Periods(EffectOf) } }));
    }

    // That of the last of these blocks.
    private string Effect(List<Block> blocks) => string.Join(
        " + ", blocks.TakeLast(Function == BlockFunction.Accumulates ? blocks.Count : 1).Select(block => parameters.Term(block.Parameter, NameOf(block))));

    private string Applied(string level, string effect) => Function switch
    {
        BlockFunction.Multiplies => $"{level} * exp({effect})",
        BlockFunction.Replaces => effect,
        _ => level == "0" ? effect : $"{level} + {effect}",
    };

    // A file's deviations are in units of their SD.
    private YamlBlock Yearly(DeviationSeries series)
    {
        RefuseOtherKinds(series);
        double sd = ParameterWriter.Fixed(series.Sd!, "an SD of parameter deviations");
        double lambda = model.Weights.Lambda(Component.Deviations);
        if (!(sd > 0 && lambda > 0))
        {
            series.Sd!.Place.Unsupported("parameter deviations whose SD or lambda is 0");
        }

        parameters.AddConstant(CountsLogSd ? lambda * series.Values.Length * Math.Log(sd) : 0);
        var years = new YearRange(series.Years.First, Math.Min(series.Years.Last, Years.Last));
        (int, double)[] starts = [.. Enumerable.Range(years.First, years.Last - years.First + 1).Select(year => (year, sd * series.In(year)))];
        return new YamlBlock
        {
            { "sd", YamlBlock.Rounded(sd / Math.Sqrt(lambda), digits: 10) },
            { "years", years },
            { "starts", parameters.Yearly(name.ToLowerInvariant(), starts) },
            { "phase", parameters.PhaseOf(series.Phase) },
        };
    }

    private void RefuseOtherKinds(DeviationSeries series)
    {
        if (Form is < Multiplicative or > RandomWalk || (CountsLogSd && series.Correlation!.Value != 0))
        {
            parameter.DeviationLink.Unsupported("mean-reverting (autocorrelated) parameter deviations");
        }

        if (HoldsLastValue && Form != RandomWalk && series.Years.Last < model.LastYear)
        {
            parameter.DeviationLink.Unsupported("parameter deviations whose last value is held");
        }

        if (!series.IsEstimated)
        {
            parameter.DeviationLink.Unsupported("parameter deviations that are fixed away from 0");
        }
    }
}
