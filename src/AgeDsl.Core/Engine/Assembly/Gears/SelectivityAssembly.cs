namespace AgeDsl.Core.Assembly;

/// <summary>Finds the curve that a gear has, its own or another's, and gives it its years and its limits.</summary>
internal static class SelectivityAssembly
{
    /// <summary>By age or by length, and by year if it changes.</summary>
    /// <param name="curveOf">Which of a gear's two curves is meant.</param>
    /// <param name="key">Its key.</param>
    public static Term CurveOf(Gear gear, Func<Gear, Selectivity?> curveOf, string key, ModelPoint at)
    {
        PopulationModel model = at.Model.Specification;
        string owner = at.Gear!;
        HashSet<string> visited = [owner];
        List<Selectivity> chain = [curveOf(gear)!];
        while (chain[^1].SameAs is { } other)
        {
            gear = model.GearNamed(other) is { } source && curveOf(source) is not null && visited.Add(other)
                ? source
                : throw new UnusableInputException($"The {key} of '{at.Gear}' is 'same_as' no gear that has one of its own.") { Subject = other };
            owner = other;
            chain.Add(curveOf(gear)!);
        }

        Term curve = InOwnYears(gear, chain[^1], key, at with { Gear = owner });
        SelectivityBasis basis = curve.Has(Dimension.Length) ? SelectivityBasis.Length : chain[^1].Of;
        return Enumerable.Reverse(chain).Aggregate(curve, (limited, stated) => Limited(limited, stated, basis, at));
    }

    // A curve's parameters span the years of its own gear, and hold their last values outside them.
    private static Term InOwnYears(Gear gear, Selectivity stated, string key, ModelPoint at)
    {
        Axis span = at.Model.Years.Where(year => gear.Years?.Contains(year) ?? true);
        span = span.Count == 0 ? at.Model.Years : span;
        double Nearest(double year) => year > span.Last && span.Last == at.Model.Years.Last ? year : Math.Clamp(year, span.First, span.Last);

        Axis needed = span with { Values = [.. at.Years.Values.Select(Nearest).Distinct()] };
        return new SelectivityForms(stated, key, at.During(span) with { Years = needed }).Build().Held(at.Years);
    }

    private static Term Limited(Term curve, Selectivity stated, SelectivityBasis basis, ModelPoint at)
    {
        if (stated is { From: null, To: null })
        {
            return curve;
        }

        Term size = basis == SelectivityBasis.Length || stated.Of == SelectivityBasis.Length ? at.Length : at.Age;
        Term isWithin = Term.GreaterOrEqual(size, stated.From ?? double.MinValue) * Term.LessOrEqual(size, stated.To ?? double.MaxValue);

        // Outside its limits another gear's curve keeps its shape.
        Term outside = stated.SameAs is null ? stated.Outside : stated.Outside * curve;
        return Term.If(at.Model.Folded(isWithin), curve, outside);
    }
}
