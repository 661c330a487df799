namespace AgeDsl.Core.Assembly;

/// <summary>Gives a selectivity curve its parameters.</summary>
internal sealed class SelectivityAssembly(Selectivity stated, ModelPoint at)
{
    /// <summary>By age or by length, and by year if it changes.</summary>
    public static Term CurveOf(Gear gear, ModelPoint at)
    {
        PopulationModel model = at.Model.Specification;
        string owner = at.Gear!;
        HashSet<string> visited = [owner];
        while (gear.Selectivity.SameAs is { } other)
        {
            gear = model.GearNamed(other) is { } source && visited.Add(other)
                ? source
                : throw new UnusableInputException($"The selectivity of '{at.Gear}' is 'same_as' no gear that has one of its own.") { Subject = other };
            owner = other;
        }

        // A curve's parameters span the years of its own gear, and hold their last values outside them.
        Axis span = at.Model.Years.Where(year => gear.Years?.Contains(year) ?? true);
        span = span.Count == 0 ? at.Model.Years : span;
        Term curve = new SelectivityAssembly(gear.Selectivity, (at with { Gear = owner }).During(span)).Build();
        return curve.Take(at.Years, index => span.PooledIndex(at.Years.Values[index]));
    }

    private Term Build()
    {
        if (stated.Formula is not null)
        {
            return at.Require(at.OfGear("selectivity"), Domain.NotNegative, stated.Formula, Quantity.Positive(1));
        }

        if (stated.Form == SelectivityForm.Free)
        {
            return Free();
        }

        Term size = stated.Of == SelectivityBasis.Age ? at.Age : at.Length;
        double[] sizes = at.Model.ValuesOf(size);
        Func<Term, Term> curve = Named(new SizeRange(sizes.Min(), sizes.Max()));
        return stated.Reference is { } reference ? curve(size) / curve(reference) : curve(size);
    }

    private Term Free()
    {
        Axis younger = at.Ages.Where(age => age < (stated.Reference ?? at.Ages.Last));
        Quantity usual = Quantity.Positive(0.5, 1e-6, 100, ParameterKey.Age);
        return (at with { Ages = younger }).Get(at.OfGear("selectivity"), stated: null, usual).At(at.Ages, fill: 1);
    }

    private Func<Term, Term> Named(SizeRange sizes)
    {
        if (stated.Form == SelectivityForm.Dome)
        {
            Term peak = Place("peak", stated.Peak, sizes, share: 0.5);
            Term right = Width("right", stated.Right, sizes, share: 0.5);
            Term left = Width("left", stated.Left, sizes, share: 0.2);
            return x => SelectivityCurves.Dome(x, peak, left, right);
        }

        Term midpoint = Place("midpoint", stated.Midpoint, sizes, share: 0.25);
        Term width = Width("width", stated.Width, sizes, share: 0.15);
        if (stated.Form == SelectivityForm.Logistic)
        {
            return x => SelectivityCurves.Rising(x, midpoint, width);
        }

        Term declineMidpoint = Place("decline_midpoint", stated.DeclineMidpoint, sizes, share: 0.9);
        Term declineWidth = Width("decline_width", stated.DeclineWidth, sizes, share: 0.5);
        return x => SelectivityCurves.Rising(x, midpoint, width) * SelectivityCurves.Falling(x, declineMidpoint, declineWidth);
    }

    /// <param name="share">How far along the sizes a search starts.</param>
    private Term Place(string key, Quantity? given, SizeRange sizes, double share)
    {
        var usual = new Quantity { Start = sizes.Least + (share * sizes.Span), Min = sizes.Least - sizes.Span, Max = sizes.Most + sizes.Span };
        return at.Get(at.OfGear($"selectivity_{key}"), given, usual);
    }

    private Term Width(string key, Quantity? given, SizeRange sizes, double share)
    {
        Quantity usual = Quantity.Positive(share * sizes.Span, 0.01 * sizes.Span, 5 * sizes.Span);
        return at.Require(at.OfGear($"selectivity_{key}"), Domain.AboveZero, given, usual);
    }

    private readonly record struct SizeRange(double Least, double Most)
    {
        public double Span => Most - Least;
    }
}
