namespace AgeDsl.Core.Assembly;

/// <summary>The chance that a gear takes a fish, as the product of two parts.</summary>
/// <param name="OfLength">What changes with length, or else 1.</param>
internal sealed record Chances(Term OfLength, Term OfAge)
{
    public Chances Times(Term factor) => factor.Has(Dimension.Length) ? this with { OfLength = OfLength * factor } : this with { OfAge = OfAge * factor };
}

/// <summary>How one gear selects, keeps and kills one sex. Terms by year have only the first year of each epoch.</summary>
internal sealed class GearCurves(IReadOnlyDictionary<CatchPart, Chances> parts)
{
    public Chances this[CatchPart part] => parts[part];

    public static GearCurves Of(Gear gear, ModelPoint at)
    {
        GearCurves everyYear = InYears(gear, at);
        Axis epochs = Epochs.Of(everyYear.Terms(), at.Years);
        bool hasFewer = epochs.Count < at.Years.Count && everyYear.Terms().Any(term => term.Has(Dimension.Year));
        return hasFewer ? InYears(gear, at with { Years = epochs }) : everyYear;
    }

    /// <summary>Each factor of each part is averaged on its own.</summary>
    public GearCurves MeanOver(Axis years) =>
        new(parts.ToDictionary(part => part.Key, part => new Chances(part.Value.OfLength.MeanOver(years), part.Value.OfAge.MeanOver(years))));

    private static GearCurves InYears(Gear gear, ModelPoint at)
    {
        Term curve = gear is Fleet { FishingAtAge: not null } fleet
            ? FishingStates.Of(fleet, at)
            : SelectivityAssembly.CurveOf(gear, own => own.Selectivity, "selectivity", at);
        Term ofAge = gear.AgeSelectivity is null ? 1 : SelectivityAssembly.CurveOf(gear, own => own.AgeSelectivity, "age_selectivity", at);
        ParameterId availabilityKey = gear.Availability is null ? ParameterId.OfModel("availability") : at.OfGear("availability");
        Quantity stated = gear.Availability ?? at.Model.Specification.Availability ?? Quantity.Default(1);
        Term availability = at.Require(availabilityKey, Domain.NotNegative, stated);
        Term retention = gear.Retention is null ? 1 : at.Require(at.OfGear("retention"), Domain.Share, gear.Retention);
        Term dying = gear.DiscardMortality is null ? 1 : at.Require(at.OfGear("discard_mortality"), Domain.Share, gear.DiscardMortality);
        Array.ForEach([curve, ofAge, retention, dying], at.Model.Habits.NoteSelection);

        Chances caught = new Chances(1, 1).Times(curve).Times(ofAge).Times(availability);
        return new GearCurves(new Dictionary<CatchPart, Chances>
        {
            [CatchPart.All] = caught,
            [CatchPart.Retained] = caught.Times(retention),
            [CatchPart.Discarded] = caught.Times(1 - retention),
            [CatchPart.Dead] = dying.Is(1) ? caught : caught.Times(retention + ((1 - retention) * dying)),
        });
    }

    private IEnumerable<Term> Terms() => parts.Values.SelectMany(part => new[] { part.OfLength, part.OfAge });
}
