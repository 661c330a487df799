namespace AgeDsl.Data.Synthesis;

/// <summary>Writes a parameter of mortality or growth for both sexes, under any of the three offset methods.</summary>
internal sealed class SexParameters(Translation translation)
{
    private ParameterWriter Parameters => translation.Parameters;

    private List<SexInput> Sexes => translation.Model.Biology.Sexes;

    private int Method => translation.Model.Biology.OffsetMethod;

    public static string Either(string female, string male) => female == male ? female : $"if(female, {female}, {male})";

    /// <summary>What stands under a key.</summary>
    public object Key(Func<SexInput, ControlParameter> pick, string name, bool isLogByDefault) =>
        IsShared(pick) ? Parameters.Key(pick(Sexes[0]), name, isLogByDefault) : Term(pick, name);

    /// <summary>What stands for it in a formula.</summary>
    public string Term(Func<SexInput, ControlParameter> pick, string name)
    {
        string[] terms = Terms(pick, name);
        return Either(terms[0], terms[^1]);
    }

    /// <summary>The same for several, of which the third method makes each an offset from the one before it.</summary>
    public string[] Chain(Func<SexInput, ControlParameter[]> pick, string[] names)
    {
        if (Method != 3)
        {
            return [.. names.Select((name, index) => Term(sex => pick(sex)[index], name))];
        }

        List<string[]> links = [Terms(sex => pick(sex)[0], names[0])];
        foreach ((int index, string name) in names.Index().Skip(1))
        {
            links.Add([.. Sexes.Select((sex, which) => Offset(links[^1][which], pick(sex)[index], $"{name}{Suffix(which)}_offset"))]);
        }

        return [.. links.Select(terms => Either(terms[0], terms[^1]))];
    }

    public string Suffix(int sex) => Sexes.Count == 1 ? "" : sex == 0 ? "_female" : "_male";

    private bool IsShared(Func<SexInput, ControlParameter> pick) =>
        Sexes.Count == 1 || (Method == 1 ? StandsForFemales(pick(Sexes[1])) : pick(Sexes[1]).Is(0));

    // Without offsets, a male value that is fixed at 0 stands for the female's. So does a negative mortality or spread.
    private bool StandsForFemales(ControlParameter male)
    {
        bool mustBePositive = Sexes[1].Mortality.Contains(male) || Sexes[1].Spread.Contains(male);
        return male.Phase < 0 && (male.Value == 0 || (male.Value < 0 && mustBePositive));
    }

    private string[] Terms(Func<SexInput, ControlParameter> pick, string name)
    {
        if (IsShared(pick))
        {
            return [.. Sexes.Select(_ => Parameters.Term(pick(Sexes[0]), name))];
        }

        string female = Parameters.Term(pick(Sexes[0]), $"{name}_female");
        return [female, Method == 1 ? Parameters.Term(pick(Sexes[1]), $"{name}_male") : Offset(female, pick(Sexes[1]), $"{name}_male_offset")];
    }

    private string Offset(string from, ControlParameter offset, string name) => offset.Is(0) ? from : $"{from} * exp({Parameters.Term(offset, name)})";
}
