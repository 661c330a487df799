namespace AgeDsl.Core.Assembly;

/// <summary>The fish that one sex puts before a gear, before its selectivity acts, by year and age.</summary>
/// <param name="part">Which of those that it catches are seen.</param>
internal sealed class Encounter(Term numbers, GearSelection selection, SexHistory sex, CatchPart part = CatchPart.Retained)
{
    // A catch, a length composition and a key often ask for the same years, and then share the work.
    private readonly Dictionary<Axis, Term> atAge = [];
    private readonly Dictionary<(Axis Years, Axis Classes), LengthsAndAges> atLengthAndAge = [];

    public GearSelection Selection => selection;

    public SexHistory Sex => sex;

    private Chances Chances => selection.Curves[part];

    /// <param name="time">A part of the year. Null for a fleet's own fishing, whenever that is.</param>
    public static Encounter Of(Gear gear, SexHistory sex, double? time, CatchPart part, ModelPoint at)
    {
        var selection = GearSelection.Of(gear, sex.Biology, at, time ?? GearSelection.MiddleOfYear);
        Term numbers = time is { } moment ? sex.AllYears.NumbersAt(moment) : sex.Exposed(((Fleet)gear).Timing);
        bool haveRecruitsArrived = (sex.Biology.Growth?.StepOf(selection.Time) ?? selection.Time) >= at.Model.Specification.Recruitment.Time;
        return new Encounter(haveRecruitsArrived ? numbers : numbers * Term.Greater(at.Age, at.Ages.First), selection, sex, part);
    }

    /// <param name="years">A label's fraction tells apart the samples of one year.</param>
    public Term AtAge(Axis years)
    {
        if (!atAge.TryGetValue(years, out Term? fish))
        {
            fish = numbers.Held(years) * selection.Share(part, years);
            atAge[years] = fish;
        }

        return fish;
    }

    /// <summary>By year and age, the sum of some value over the fish that it takes.</summary>
    public Term SumAtAge(Axis years, Term perFish) => numbers.Held(years) * selection.Mean(part, perFish, years);

    /// <summary>By year, what a fleet takes of all these sexes.</summary>
    public static Term CatchOf(IEnumerable<Encounter> fish, Axis years, CatchUnits units) =>
        Term.Total(fish.Select(each => each.Amount(years, units, each.Sex.Biology.CatchWeight)));

    /// <summary>By year.</summary>
    public Term Amount(Axis years, CatchUnits units, BodyWeight weight) =>
        (units == CatchUnits.Weight ? SumAtAge(years, selection.WeightOf(weight)) : AtAge(years)).Sum(Dimension.Age);

    /// <summary>By year and length.</summary>
    public Term AtLength(Axis years)
    {
        Term ofLength = Chances.OfLength.Held(years);
        Term shares = selection.Lengths.Shares(years);
        return ofLength.Has(Dimension.Age)
            ? (Available(years) * ofLength * shares).Sum(Dimension.Age)
            : ofLength * Product.OfTransposed(Available(years), shares);
    }

    /// <summary>By year and age, the fish within one run of length classes for each of the years.</summary>
    public Term AtAgeWithin(Axis years, Range[] classes)
    {
        Axis whole = years with { Values = [.. years.Values.Select(Math.Floor).Distinct()] };
        Term ofLength = Chances.OfLength;
        Term shares = selection.Lengths.Shares(whole);
        Term selected = shares.Has(Dimension.Year) ? ofLength.Held(whole) * shares : ofLength * shares;

        // Most runs are one class wide, so only the rows of the key that some sample needs are copied.
        Axis ages = selected.Axes[^1];
        int lengthCount = selected.Axes[^2].Count;
        int StartOf(int row) => (selected.AxisOf(Dimension.Year)?.PooledIndex(years.Values[row]) ?? 0) * lengthCount;
        int[] lengths = [.. Enumerable.Range(0, lengthCount)];
        KeyRow[] rows = [.. classes.SelectMany((run, row) => lengths[run].Select(length => new KeyRow(row, StartOf(row) + length)))];
        Axis[] axes = [Rearranging.Counting(Dimension.Year, rows.Length), ages];
        Term picked = selected.Picked(axes, cell => (rows[cell / ages.Count].Source * ages.Count) + (cell % ages.Count));
        Term pooled = rows.Length == years.Count
            ? picked.Cells(0, [years, ages])
            : picked.Gathered([years, ages], cell => (rows[cell / ages.Count].Sample * ages.Count) + (cell % ages.Count));
        return Available(whole).Held(years) * pooled;
    }

    public LengthsAndAges AtLengthAndAge(Axis years, Axis classes)
    {
        if (!atLengthAndAge.TryGetValue((years, classes), out LengthsAndAges? known))
        {
            Term fish = Available(years) * (Chances.OfLength.Held(years) * selection.Lengths.Shares(years)).Pool(classes);
            known = new LengthsAndAges(fish, fish.Sum(Dimension.Age));
            atLengthAndAge[(years, classes)] = known;
        }

        return known;
    }

    // Before the gear selects by length.
    private Term Available(Axis years) => numbers.Held(years) * Chances.OfAge.Held(years);

    private readonly record struct KeyRow(int Sample, int Source);
}

/// <param name="Fish">By year, length and age.</param>
/// <param name="AtLength">The same summed over the ages.</param>
internal sealed record LengthsAndAges(Term Fish, Term AtLength);
