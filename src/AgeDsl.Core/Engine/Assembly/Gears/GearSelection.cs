namespace AgeDsl.Core.Assembly;

/// <summary>How one gear selects one sex.</summary>
/// <param name="Curve">By age or by length.</param>
/// <param name="AtAge">With availability, and averaged over the lengths of each age.</param>
internal sealed record GearSelection(Term Curve, Term Availability, Term AtAge, Biology Biology, Axis Years)
{
    // Keeps an age that the gear does not select from dividing by 0.
    private const double HardlyAny = 1e-100;

    public static GearSelection Of(Gear gear, Biology biology, ModelPoint at)
    {
        at = at with { Sex = biology.Sex };
        Term curve = SelectivityAssembly.CurveOf(gear, at);
        ParameterId availabilityKey = gear.Availability is null ? ParameterId.OfModel("availability") : at.OfGear("availability");
        Quantity stated = gear.Availability ?? at.Model.Specification.Availability ?? Quantity.Default(1);
        Term availability = at.Require(availabilityKey, Domain.NotNegative, stated);
        Term averaged = curve.Has(Dimension.Length) ? biology.Lengths.Average(curve, at.Years) : curve;
        return new GearSelection(curve, availability, (availability * averaged).ByAge(at.Model.Ages), biology, at.Years);
    }

    /// <summary>The mean weight at each age of the fish that it selects: the sum of P(l | a) s(l) w(l) over that of P(l | a) s(l).</summary>
    public Term MeanOf(BodyWeight weight)
    {
        if (!weight.Stated.Has(Dimension.Length) || !Curve.Has(Dimension.Length))
        {
            return weight.AtAge.At(Years);
        }

        Term weighed = Biology.Lengths.Average(Curve * weight.Stated.At(Years), Years);
        return weighed / (Biology.Lengths.Average(Curve, Years) + HardlyAny);
    }
}
