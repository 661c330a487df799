namespace AgeDsl.Core.Assembly;

/// <summary>The fish that one sex puts before a gear, before its selectivity acts, by year and age.</summary>
internal sealed class Encounter(Term numbers, GearSelection selection, SexHistory sex)
{
    // A catch, a length composition and a key often ask for the same years, and then share the work.
    private readonly Dictionary<Axis, Term> atAge = [];
    private readonly Dictionary<(Axis Years, Axis Classes), LengthsAndAges> atLengthAndAge = [];

    public GearSelection Selection => selection;

    public SexHistory Sex => sex;

    public Term AtAge(Axis years)
    {
        if (!atAge.TryGetValue(years, out Term? fish))
        {
            fish = numbers.At(years) * selection.AtAge.At(years);
            atAge[years] = fish;
        }

        return fish;
    }

    /// <summary>By year, in the given unit for one fish of each age.</summary>
    public Term Amount(Axis years, Term unit) => (AtAge(years) * unit.At(years)).Sum(Dimension.Age);

    public LengthsAndAges AtLengthAndAge(Axis years, Axis classes)
    {
        if (!atLengthAndAge.TryGetValue((years, classes), out LengthsAndAges? known))
        {
            Term selected = (selection.Curve.At(years) * sex.Biology.Lengths.Shares(years)).Pool(classes);
            Term fish = numbers.At(years) * selection.Availability.At(years) * selected;
            known = new LengthsAndAges(fish, fish.Sum(Dimension.Age));
            atLengthAndAge[(years, classes)] = known;
        }

        return known;
    }
}

/// <param name="Fish">By year, length and age.</param>
/// <param name="AtLength">The same summed over the ages.</param>
internal sealed record LengthsAndAges(Term Fish, Term AtLength);
