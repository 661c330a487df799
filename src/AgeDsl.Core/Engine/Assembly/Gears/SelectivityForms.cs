namespace AgeDsl.Core.Assembly;

/// <summary>Gives a selectivity curve its parameters.</summary>
/// <param name="prefix">The key under which it stands, with which their names start.</param>
internal sealed class SelectivityForms(Selectivity stated, string prefix, ModelPoint at)
{
    // Keeps a knot of the sex ratio that stands on the first or last size from dividing by 0.
    private const double KnotShift = 1e-5;

    private Term Size => field ??= stated.Of == SelectivityBasis.Age ? at.Age : at.Length;

    private double[] Sizes => field ??= at.Model.ValuesOf(Size);

    private double Span => Sizes.Max() - Sizes.Min();

    // The sex whose curve differs from the stated one, and how.
    private bool AreMalesOffset => stated.Male.Count > 0;

    private IReadOnlyList<KeyValuePair<string, Quantity>> Offsets => AreMalesOffset ? stated.Male : stated.Female;

    private bool IsOffset => Offsets.Count > 0 && at.Female.Is(AreMalesOffset ? 0 : 1);

    public Term Build()
    {
        Term curve = stated switch
        {
            { Formula: not null } => at.Require(at.OfGear(prefix), Domain.NotNegative, stated.Formula, Quantity.Positive(1)),
            { Form: SelectivityForm.Free } => Free(),
            { Form: SelectivityForm.RandomWalk } => Scaled(RandomWalk()),
            { Form: SelectivityForm.Spline } => Scaled(Spline()),
            _ => Referred(Named()),
        };
        return Offsets.Any(offset => offset.Key == "knot") ? WithSexRatio(curve.Over(Elementwise.Union(curve.Axes, Size.Axes))) : curve;
    }

    private Term Referred(Func<Term, Term> curve) => stated.Reference is { } reference ? curve(Size) / curve(reference) : curve(Size);

    private Term Free()
    {
        Axis younger = at.Ages.Where(age => age < (stated.Reference ?? at.Ages.Last));
        Quantity usual = Quantity.Positive(0.5, 1e-6, 100, ParameterKey.Age);
        return (at with { Ages = younger }).Get(at.OfGear(prefix), stated: null, usual).At(at.Ages, fill: 1);
    }

    private Func<Term, Term> Named()
    {
        if (stated.Form == SelectivityForm.DoubleNormal)
        {
            return DoubleNormalCurve();
        }

        if (stated.Form == SelectivityForm.Dome)
        {
            Term peak = Place("peak", stated.Peak, share: 0.5);
            Term right = Width("right", stated.Right, share: 0.5);
            Term left = Width("left", stated.Left, share: 0.2);
            return x => SelectivityCurves.Dome(x, peak, left, right);
        }

        Term midpoint = Place("midpoint", stated.Midpoint, share: 0.25) + OwnOffset("midpoint");
        Term width = Width("width", stated.Width, share: 0.15) + OwnOffset("width");
        if (stated.Form == SelectivityForm.Logistic)
        {
            Term height = OwnOffset("height", otherwise: 1);
            return x => height * SelectivityCurves.Rising(x, midpoint, width);
        }

        Term declineMidpoint = Place("decline_midpoint", stated.DeclineMidpoint, share: 0.9);
        Term declineWidth = Width("decline_width", stated.DeclineWidth, share: 0.5);
        return x => SelectivityCurves.Rising(x, midpoint, width) * SelectivityCurves.Falling(x, declineMidpoint, declineWidth);
    }

    // Below its anchor the curve falls with the square of the size.
    private Func<Term, Term> DoubleNormalCurve()
    {
        double anchor = stated.Anchor ?? Sizes.Min();
        double last = stated.FlatFrom ?? Sizes.Max();
        double usualLogWidth = Math.Log(Span * Span / 10);
        Term peak = Place("peak", stated.Peak, share: 0.5) + OwnOffset("peak");
        Term plateauEnd = DoubleNormal.EndOfPlateau(peak, Unbounded("top_logit", stated.TopLogit, -2), ClassWidth(), last);
        Term ascent = Term.Exp(Unbounded("log_ascent", stated.LogAscent, usualLogWidth) + OwnOffset("log_ascent"));
        Term descent = Term.Exp(Unbounded("log_descent", stated.LogDescent, usualLogWidth) + OwnOffset("log_descent"));
        var curve = new DoubleNormal(peak, plateauEnd, ascent, descent, OwnOffset("height", otherwise: 1));
        if (stated.FirstLogit is not null)
        {
            curve = curve with { First = new CurveEnd(anchor, Elementwise.Logistic(Unbounded("first_logit", stated.FirstLogit, -5))) };
        }

        if (stated.LastLogit is not null)
        {
            Term share = Elementwise.Logistic(Unbounded("last_logit", stated.LastLogit, 0) + OwnOffset("last_logit"));
            curve = curve with { Last = new CurveEnd(last, stated.LastIsRelative ? share * curve.Height : share) };
        }

        Term Tapering(Term x) => stated.Anchor is > 0 ? at.Model.Folded(Term.Power(Term.Min(1, x / anchor), 2)) : 1;
        return x => Tapering(x) * curve.At(at.Model.Folded(Term.Min(Term.Max(x, anchor), last)));
    }

    private double ClassWidth()
    {
        double[]? edges = Size.Has(Dimension.Length) ? at.Model.Specification.Growth!.Boundaries : null;
        int middle = Sizes.Length / 2;
        return edges is null ? 1 : edges[middle] - edges[middle - 1];
    }

    private Term RandomWalk()
    {
        Term StepAt(KeyValuePair<string, Quantity> step) =>
            Unbounded($"step_{step.Key}", step.Value, 0) * at.Model.Folded(Term.GreaterOrEqual(Size, Keys.Number(step.Key)));
        return Term.Zeros(Size.Axes) + Term.Total(stated.Steps.Select(StepAt));
    }

    // It is flat from the first size beyond its last knot, and before the last size below its start.
    private Term Spline()
    {
        KeyValuePair<string, Quantity>[] points = [.. stated.Knots.OrderBy(knot => Keys.Number(knot.Key))];
        double[] knots = [.. points.Select(knot => Keys.Number(knot.Key))];
        Term[] values = [.. points.Select((knot, index) => Unbounded(Invariant($"knot_{index + 1}"), knot.Value, 0))];
        Term? firstSlope = stated.FirstSlope is null ? null : Unbounded("first_slope", stated.FirstSlope, 0);
        Term? lastSlope = stated.LastSlope is null ? null : Unbounded("last_slope", stated.LastSlope, 0);

        double least = Sizes.LastOrDefault(size => size < stated.From, Sizes[0]);
        double most = Sizes.FirstOrDefault(size => size > knots[^1], Sizes[^1]);
        double[] sizes = [.. Sizes.Select(size => Math.Clamp(size, least, Math.Max(least, most)))];
        return Size.Axes is [var axis] && !Size.IsVariable
            ? SplineCurve.At(axis, sizes, knots, values, firstSlope, lastSlope)
            : throw new UnusableInputException($"The spline of '{at.Gear}' needs sizes that are fixed.");
    }

    // From logs, to a curve whose greatest value is 1, or whose geometric mean over some sizes is.
    private Term Scaled(Term logs)
    {
        if (stated.ScaleFrom is not { } first)
        {
            return Term.Exp(logs - logs.Greatest());
        }

        Term isCounted = Term.GreaterOrEqual(Size, first) * Term.LessOrEqual(Size, stated.ScaleTo ?? first);
        return Term.Exp(logs - (logs * isCounted.Shares()).Sum(Size.Axes[^1].Dimension));
    }

    // The log of one sex over the other runs in two straight lines. The greatest value of either sex is 1.
    private Term WithSexRatio(Term curve)
    {
        Term knot = Offset("knot") - KnotShift;
        Term atKnot = Offset("log_at_knot");
        Term Line(string key, double size) => atKnot + ((Offset(key) - atKnot) * (Size - knot) / (size - knot));
        Term logRatio = Term.If(Term.LessOrEqual(Size, knot), Line("log_at_first", Sizes.Min()), Line("log_at_last", Sizes.Max()));
        Term offset = curve * Term.Exp(logRatio);
        return (IsOffset ? offset : curve) / Term.Max(curve, offset).Greatest();
    }

    private Term OwnOffset(string key, double otherwise = 0) => IsOffset ? Offset(key, otherwise) : otherwise;

    private Term Offset(string key, double otherwise = 0) => Offsets.FirstOrDefault(offset => offset.Key == key).Value is { } given
        ? Unbounded($"{(AreMalesOffset ? "male" : "female")}_{key}", given, otherwise)
        : otherwise;

    private Term Unbounded(string key, Quantity? given, double start) => at.Get(at.OfGear($"{prefix}_{key}"), given, new Quantity { Start = start });

    /// <param name="share">How far along the sizes a search starts.</param>
    private Term Place(string key, Quantity? given, double share)
    {
        var usual = new Quantity { Start = Sizes.Min() + (share * Span), Min = Sizes.Min() - Span, Max = Sizes.Max() + Span };
        return at.Get(at.OfGear($"{prefix}_{key}"), given, usual);
    }

    private Term Width(string key, Quantity? given, double share)
    {
        Quantity usual = Quantity.Positive(share * Span, 0.01 * Span, 5 * Span);
        return at.Require(at.OfGear($"{prefix}_{key}"), Domain.AboveZero, given, usual);
    }
}
