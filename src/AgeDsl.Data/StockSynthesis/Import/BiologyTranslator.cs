namespace AgeDsl.Data.Synthesis;

/// <summary>Writes a model's mortality, growth, weight and maturity.</summary>
internal sealed class BiologyTranslator(Translation translation)
{
    private readonly SexParameters sexes = new(translation);

    /// <summary>Whether spawning output is a biomass, and not eggs.</summary>
    public bool SpawnsBiomass =>
        Biology is { HasEmpiricalWeights: false, FecundityOption: 1, MaturityOption: not 4 } && Biology.Fecundity[0].Is(1) && Biology.Fecundity[1].Is(0);

    private BiologyInput Biology => translation.Model.Biology;

    private ParameterWriter Parameters => translation.Parameters;

    private double Arrival => SampleTimes.PartOfYear(Biology.SettlementMonth);

    /// <param name="needsLengths">Whether any data or selectivity rest on length.</param>
    public YamlBlock Write(bool needsLengths)
    {
        YamlBlock keys = new() { { "natural_mortality", Mortality() } };
        keys.Add("growth", needsLengths || !Biology.HasEmpiricalWeights ? new GrowthTranslator(translation).Write() : null);
        keys.AddAll(Biology.HasEmpiricalWeights ? FromWeightsAtAge() : FromLengths());
        keys.Add("female_share", translation.Data.SexCode == -1 ? ParameterWriter.Fixed(Biology.FemaleShare[0], "a fraction female") : null);
        foreach (ControlParameter multiplier in Biology.CatchMultipliers.Values.Where(multiplier => !multiplier.Is(1)))
        {
            multiplier.Place.Unsupported("catch multipliers");
        }

        return keys;
    }

    private object Mortality()
    {
        switch (Biology.MortalityType.Whole)
        {
            case 3 or 4:
                return MortalityByAge(isInterpolated: Biology.MortalityType.Whole == 4);
            case 1 when Biology.MortalityAges.Length > 1:
                return MortalityAtBreakpoints();

        }

        return sexes.Key(sex => sex.Mortality[0], "m", isLogByDefault: true);
    }

    private string MortalityAtBreakpoints()
    {
        // Two breakpoints at one age make a step. A fish of just that age has the later value.
        const double WidthOfStep = 0.001;
        double[] stated = [.. Biology.MortalityAges.Select(age => age.Value + Arrival)];
        bool IsStep(int index) => index + 1 < stated.Length && stated[index + 1] == stated[index];

        double[] ages = [.. stated.Select((age, index) => IsStep(index) ? age - WidthOfStep : age)];
        if (!ages.SequenceEqual(ages.Distinct().Order()))
        {
            throw Biology.MortalityAges[0].Fault("The ages of the breakpoints must rise.");
        }

        string[] values = sexes.Chain(sex => sex.Mortality, [.. ages.Select((_, index) => Invariant($"m_{index + 1}"))]);
        return $"interpolate(age, {string.Join(", ", ages.Zip(values, (age, value) => $"{YamlBlock.Number(age)}, {value}"))})";
    }

    private string MortalityByAge(bool isInterpolated)
    {
        foreach ((string? sex, Entry[] rates) in translation.Sexes.Zip(Biology.MortalityByAge))
        {
            foreach ((int age, Entry rate) in rates.Index())
            {
                double slope = isInterpolated && age + 1 < rates.Length ? rates[age + 1] - rate : 0;
                translation.Tables["mortality"].Add(("sex", sex), ("age", age), ("rate", rate - (Arrival * slope)));
            }
        }

        return "mortality.rate";
    }

    private YamlBlock FromWeightsAtAge() => new()
    {
        { "weight", translation.Weights.Of(EmpiricalWeights.StartOfYear, "weights") },
        { "maturity", 1 },
        { "spawning_weight", translation.Weights.Of(EmpiricalWeights.Fecundity, "fecundity_at_age") },
    };

    private YamlBlock FromLengths()
    {
        string[] weights = [.. Biology.Sexes.Select(WeightOf)];
        bool isFecundityListed = Biology.MaturityOption == 4;
        return new YamlBlock
        {
            { "weight", SexParameters.Either(weights[0], weights[^1]) },
            { "maturity", isFecundityListed ? 1 : Maturity() },
            { "spawning_weight", isFecundityListed ? Biology.ListedMaturity.Select(each => each.Value).ToArray() : Fecundity(weights[0]) },
        };
    }

    private string WeightOf(SexInput sex, int index)
    {
        string factor = Parameters.Term(sex.Weight[0], $"weight_factor{sexes.Suffix(index)}");
        return $"{factor} * length^{Parameters.Term(sex.Weight[1], $"weight_power{sexes.Suffix(index)}")}";
    }

    private object Maturity()
    {
        int first = Biology.FirstMatureAge;
        string fromFirstAge = first == 0 ? "" : Invariant($" * (age >= {first})");
        switch (Biology.MaturityOption)
        {
            case 3:
                return Biology.ListedMaturity.Select((share, age) => age < first ? 0 : share.Value).ToArray();
            case 6:
                foreach ((int index, Entry share) in Biology.ListedMaturity.Index())
                {
                    translation.Tables["maturity_at_length"].Add(("length_class", translation.Midpoint(index + 1)), ("share", share.Value));
                }

                return $"maturity_at_length.share{fromFirstAge}";
            case 5:
                Biology.Maturity[0].Place.Unsupported("maturity option 5 without the other weights of wtatage.ss");
                break;
        }

        string midpoint = Parameters.Term(Biology.Maturity[0], "maturity_midpoint");
        string slope = Parameters.Term(Biology.Maturity[1], "maturity_slope");
        return $"1 / (1 + exp({slope} * ({(Biology.MaturityOption == 1 ? "length" : "age")} - {midpoint}))){fromFirstAge}";
    }

    private string? Fecundity(string weight)
    {
        if (SpawnsBiomass)
        {
            return null;
        }

        string first = Parameters.Term(Biology.Fecundity[0], "eggs_factor");
        string second = Parameters.Term(Biology.Fecundity[1], Biology.FecundityOption is 2 or 3 ? "eggs_power" : "eggs_slope");
        return Biology.FecundityOption switch
        {
            1 => $"{weight} * ({first} + {second} * {weight})",
            2 => $"{first} * length^{second}",
            3 => $"{first} * ({weight})^{second}",
            4 => $"max(0, {first} + {second} * length)",
            _ => $"max(0, {first} + {second} * {weight})",
        };
    }
}
