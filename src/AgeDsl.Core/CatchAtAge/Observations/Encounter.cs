namespace AgeDsl.Core;

/// <summary>The fish that one sex puts before a gear, before its selectivity acts, by year and age.</summary>
internal sealed record Encounter(Term Numbers, GearSelection Selection, Biology Biology)
{
    private readonly Dictionary<Axis, Term> atAge = [];
    private readonly Dictionary<(Axis Years, Axis Classes), (Term Fish, Term AtLength)> atLengthAndAge = [];

    // A catch, a length composition and a key often ask for the same years, and then share the work.
    public Term AtAge(Axis years) => atAge.TryGetValue(years, out Term? known) ? known : atAge[years] = Numbers.At(years) * Selection.AtAge.At(years);

    /// <summary>By year, length and age, and summed over the ages.</summary>
    public (Term Fish, Term AtLength) AtLengthAndAge(Axis years, Axis classes)
    {
        if (!atLengthAndAge.TryGetValue((years, classes), out (Term, Term) known))
        {
            Term fish = Numbers.At(years) * Selection.Availability.At(years) * (Selection.Curve.At(years) * Biology.LengthAtAge(years)).Pool(classes);
            atLengthAndAge[(years, classes)] = known = (fish, fish.Sum(Dimension.Age));
        }

        return known;
    }
}
