namespace AgeDsl.Core;

/// <summary>How one gear selects one sex.</summary>
/// <param name="Curve">By age or by length.</param>
/// <param name="AtAge">With availability, and averaged over the lengths of each age.</param>
internal sealed record GearSelection(Term Curve, Term Availability, Term AtAge)
{
    private static readonly double Log19 = Math.Log(19);

    public static GearSelection Of(Gear gear, Biology biology, ModelPoint at)
    {
        PopulationModel model = at.Model.Specification;
        Selectivity stated = gear.Selectivity;
        ModelPoint owner = at with { Sex = biology.Sex };
        for (int step = 0; stated.SameAs is { } other; step++)
        {
            stated = model.GearNamed(other) is { } source && step <= model.Fleets.Count + model.Surveys.Count
                ? source.Selectivity
                : throw new UnusableInputException($"The selectivity of '{at.Gear}' is 'same_as' no gear that has one of its own.") { Subject = other };
            owner = owner with { Gear = other };
        }

        // A curve's parameters span the years of its own gear, and hold their last values outside them.
        Axis span = at.Model.Years.Where(year => model.GearNamed(owner.Gear)!.Years?.Contains(year) ?? true);
        span = span.Count == 0 ? at.Model.Years : span;
        Term curve = Shape(stated, owner.During(span)).Take(at.Years, index => span.PooledIndex(at.Years.Values[index]));
        Term availability = (at with { Sex = biology.Sex })
            .Checked(gear.Availability is null ? "availability" : $"{at.Gear}_availability", gear.Availability ?? model.Availability ?? 1, null, 0);
        Term averaged = curve.AxisOf(Dimension.Length) is null ? curve
            : curve.AxisOf(Dimension.Age) is null ? MatrixProduct.Of(curve, biology.LengthAtAge(at.Years))
            : (curve * biology.LengthAtAge(at.Years)).Sum(Dimension.Length);
        Term atAge = availability * averaged;
        return new GearSelection(curve, availability, atAge.Over([.. atAge.Axes.Where(axis => axis.Dimension == Dimension.Year), at.Model.Ages]));
    }

    private static Term Shape(Selectivity stated, ModelPoint at)
    {
        string name = $"{at.Gear}_selectivity";
        if (stated.Formula is not null)
        {
            return at.Checked(name, stated.Formula, Quantity.Positive(1), 0);
        }

        if (stated.Form == SelectivityForm.Free)
        {
            Axis younger = at.Ages.Where(age => age < (stated.Reference ?? at.Ages.Values[^1]));
            return Term.Exp(Term.Log((at with { Ages = younger }).Get(name, null, Quantity.Positive(0.5, 1e-6, 100, ParameterKey.Age))).At(at.Ages));
        }

        Term size = at[stated.Of == SelectivityBasis.Age ? "age" : "length"];
        (double least, double most) = (size.Values.ToArray().Min(), size.Values.ToArray().Max());
        double range = most - least;
        Term Place(string key, Quantity? given, double share) =>
            at.Get($"{name}_{key}", given, new Quantity { Start = least + (share * range), Min = least - range, Max = most + range });
        Term Width(string key, Quantity? given, double share) =>
            at.Checked($"{name}_{key}", given, Quantity.Positive(share * range, 0.01 * range, 5 * range), double.Epsilon);
        Term Curve(Term x)
        {
            if (stated.Form == SelectivityForm.Dome)
            {
                Term past = x - Place("peak", stated.Peak, 0.5);
                Term distance = past / Term.If(Term.Greater(past, 0), Width("right", stated.Right, 0.5), Width("left", stated.Left, 0.2));
                return Term.Exp(-0.5 * distance * distance);
            }

            Term rise = 1 + Term.Exp((Place("midpoint", stated.Midpoint, 0.25) - x) * (Log19 / Width("width", stated.Width, 0.15)));
            return stated.Form == SelectivityForm.Logistic
                ? 1 / rise
                : 1 / (rise * (1 + Term.Exp(
                    (x - Place("decline_midpoint", stated.DeclineMidpoint, 0.9)) * (Log19 / Width("decline_width", stated.DeclineWidth, 0.5)))));
        }

        return stated.Reference is { } reference ? Curve(size) / Curve(reference) : Curve(size);
    }
}
