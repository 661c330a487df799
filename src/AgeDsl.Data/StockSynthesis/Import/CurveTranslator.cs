namespace AgeDsl.Data.Synthesis;

/// <summary>Writes one curve of selectivity.</summary>
internal sealed class CurveTranslator(Translation translation, SelectivityInput input)
{
    // At or below this a parameter is a switch, and no value.
    private const double Off = -999;
    private const double Zeroed = -1000;
    private const double HardlySelected = 1e-6;
    private const double Masked = 1e-10;
    private const double NaturalEnd = 0.99e30;

    private ControlParameter[] Curve => input.Curve;

    private string? Basis => input.IsOfLength ? "length" : null;

    private int Last => input.IsOfLength ? translation.Data.PopulationEdges.Length : translation.Data.OldestAge;

    /// <summary>The fleet whose curve it has. Null unless it mirrors one.</summary>
    public FleetInput? Source => input.IsMirror ? translation.Data.Fleets[input.Special.Within(1, input.Fleet.Number - 1, "an earlier fleet to mirror") - 1] : null;

    /// <summary>Whether every size is fully selected.</summary>
    public bool IsFlat => (input.Pattern, input.IsOfLength) switch
    {
        _ when input.Male != 0 && !input.IsMirror => false,
        (0, _) => true,
        (11, false) => Curve[0].Value < 1 && Curve[1].Value >= Last,
        (15, _) => Mirrored.IsFlat,
        _ => false,
    };

    private CurveTranslator Mirrored => new(translation, translation.CurveOf(Source!, input.IsOfLength));

    /// <summary>Null if it is flat.</summary>
    public object? Write()
    {
        if (input is { IsMirror: true, IsOfLength: false, Male: 1 or 2 })
        {
            input.Setup[2].Unsupported("a male offset on mirrored age selectivity");
        }

        if (IsFlat)
        {
            return null;
        }

        YamlBlock keys = Form();
        keys.Add(input.Male is 1 or 3 ? "male" : "female", input.IsMirror ? null : Offsets(keys).IfAny);
        if (input is { FirstAge: > 0, Pattern: 12 or 20 or 27 or 42 } && keys["from"] is null)
        {
            keys.Add("from", input.FirstAge);
        }

        return keys.Count == 1 && keys["formula"] is { } formula ? formula : keys;
    }

    private static bool IsSwitchedOff(ControlParameter parameter)
    {
        bool isOff = parameter.Value <= Off && !parameter.IsEstimated;
        if (parameter.Blocks.Exists(block => isOff ? block.Parameter.Value != parameter.Value : block.Parameter.Value <= Off))
        {
            parameter.Place.Unsupported("a selectivity switch (-999 or less) that changes over time");
        }

        return isOff;
    }

    private static int Bin(ControlParameter parameter) => (int)ParameterWriter.Fixed(parameter, "a range of selectivity bins");

    private YamlBlock Form()
    {
        switch (input.Pattern, input.IsOfLength)
        {
            case (0, _):
                return new() { { "formula", 1 } };
            case (1, true) or (12, false):
                return new() { { "of", Basis }, { "midpoint", Key(Curve[0], "midpoint") }, { "width", Key(Curve[1], "width", isLogByDefault: true) } };
            case (2 or 24, true) or (20, false):
                return DoubleNormal();
            case (10, false):
                return new() { { "formula", "age >= 1" } };
            case (11, _) or (5, true):
                return Range();
            case (15, _):
                return new() { { "same_as", translation.Names[Source!] } };
            case (17 or 41, false):
                return RandomWalk();
            case (27 or 42, _):
                return Spline();
            default:
                input.Setup[0].Unsupported(Invariant($"{(input.IsOfLength ? "size" : "age")} selectivity pattern {input.Pattern}"));
                return [];
        }
    }

    private string NameOf(string key) => $"{translation.Names[input.Fleet]}_{(input.IsOfLength ? "" : "age_")}{key}";

    private object Key(ControlParameter parameter, string key, bool isLogByDefault = false) => translation.Parameters.Key(parameter, NameOf(key), isLogByDefault);

    // Length bins count from 1, and ages from 0.
    private double SizeOf(int bin) => input.IsOfLength ? translation.Midpoint(Math.Clamp(bin, 1, Last)) : Math.Clamp(bin, 0, Last);

    // A limit on lengths stands on an edge, which rounding cannot move past a midpoint.
    private double From(int bin) => input.IsOfLength ? translation.Boundaries[Math.Clamp(bin, 1, Last) - 1] : bin;

    private double To(int bin) => input.IsOfLength ? translation.Boundaries[bin < 1 ? Last : Math.Min(bin, Last)] : bin;

    private YamlBlock Range()
    {
        double from = From(Math.Max(0, (int)Curve[0].Value));
        double to = To((int)Curve[1].Value);
        if (input.IsMirror && !Mirrored.IsFlat)
        {
            bool isWhole = from == translation.Boundaries[0] && to == translation.Boundaries[^1];
            YamlBlock keys = new() { { "same_as", translation.Names[Source!] } };
            keys.AddAll(isWhole ? [] : new() { { "from", from }, { "to", to }, { "outside", Masked } });
            return keys;
        }

        string size = Basis ?? "age";
        string isWithin = $"({size} >= {YamlBlock.Number(from)}) * ({size} <= {YamlBlock.Number(to)})";
        return new() { { "formula", input.IsOfLength ? $"max({YamlBlock.Number(Masked)}, {isWithin})" : isWithin } };
    }

    // Below -1000, the value at an end names a bin instead.
    private YamlBlock DoubleNormal()
    {
        (ControlParameter first, ControlParameter last) = (Curve[4], Curve[5]);
        bool startsAtBin = IsSwitchedOff(first) && first.Value < Zeroed;
        bool endsAtBin = IsSwitchedOff(last) && last.Value < Zeroed;
        int firstObserved = 1 + translation.Data.PopulationEdges.Count(edge => translation.Data.LengthBins is [var least, ..] && edge < least);
        return new YamlBlock
        {
            { "form", "double_normal" },
            { "of", Basis },
            { "peak", Key(Curve[0], "peak") },
            { "top_logit", Key(Curve[1], "top_logit") },
            { "log_ascent", Key(Curve[2], "log_ascent") },
            { "log_descent", Key(Curve[3], "log_descent") },
            { "first_logit", IsSwitchedOff(first) ? null : Key(first, "first_logit") },
            { "last_logit", IsSwitchedOff(last) ? null : Key(last, "last_logit") },
            { "last_is_relative", input is { Pattern: 24, Male: >= 3 } && !IsSwitchedOff(last) && !input.SexOffsets[4].Is(1), false },
            { "anchor", input.IsOfLength && !startsAtBin && firstObserved > 1 ? SizeOf(firstObserved) : null },
            { "flat_from", endsAtBin ? SizeOf((int)Zeroed - (int)last.Value) : null },
            { "from", startsAtBin ? From((int)Zeroed - (int)first.Value) : null },
            { "outside", startsAtBin ? HardlySelected : null },
        };
    }

    // A step that is switched off repeats the one before it.
    private YamlBlock RandomWalk()
    {
        ControlParameter[] steps = input.Pattern == 41 ? Curve[2..] : Curve;
        YamlBlock byAge = [];
        object? previous = null;
        foreach ((int age, ControlParameter step) in steps.Index().Skip(1).Where(each => each.Index <= Last))
        {
            string name = Invariant($"step_{age}");
            bool isRepeated = age + 1 < steps.Length && IsSwitchedOff(steps[age + 1]);
            previous = step switch
            {
                _ when IsSwitchedOff(step) => previous,
                _ when step.Is(0) => null,
                _ => isRepeated ? translation.Parameters.Term(step, NameOf(name)) : Key(step, name),
            };
            byAge.Add(Invariant($"{age}"), previous);
        }

        YamlBlock keys = new() { { "form", "random_walk" }, { "steps", byAge } };
        keys.AddAll(input.Pattern == 41 ? Scaling() : []);
        keys.Add("from", steps.TakeWhile(step => step.Value == Zeroed).Count(), unless: 0);
        keys.Add("to", input.Special < 0 ? steps.Length - 1 : null);
        return keys;
    }

    private YamlBlock Spline()
    {
        const int ZeroBelowFirstKnot = 10;
        ControlParameter[] own = input.Pattern == 42 ? Curve[2..] : Curve;
        int count = (own.Length - 3) / 2;
        double[] sizes = [.. own[3..(3 + count)].Select(knot => ParameterWriter.Fixed(knot, "a spline's knot"))];
        if (own[0].Value % ZeroBelowFirstKnot != 0)
        {
            own[0].Place.Unsupported("splines whose knots are generated from the data (use control.ss_new)");
        }
        else if (count < 3 || sizes[0] < 0 || !sizes.SequenceEqual(sizes.Distinct().Order()))
        {
            throw own[0].Place.Fault("A spline needs three or more knots, at rising sizes.");
        }

        object? Slope(ControlParameter slope, string key) => slope.Value > NaturalEnd ? null : Key(slope, key);

        YamlBlock knots = [];
        foreach ((int index, double size) in sizes.Index())
        {
            knots.Add(YamlBlock.Number(size), Key(own[3 + count + index], Invariant($"knot_{index + 1}")));
        }

        YamlBlock keys = new() { { "form", "spline" }, { "of", Basis }, { "knots", knots } };
        keys.Add("first_slope", Slope(own[1], "first_slope"));
        keys.Add("last_slope", Slope(own[2], "last_slope"));
        keys.AddAll(input.Pattern == 42 ? Scaling() : []);
        keys.Add("from", own[0].Value >= ZeroBelowFirstKnot ? sizes.FirstOrDefault() : null);
        return keys;
    }

    private YamlBlock Scaling()
    {
        int least = input.IsOfLength ? 1 : input.FirstAge;
        int first = Math.Clamp(Bin(Curve[0]), Math.Min(least, Last), Last);
        return new() { { "scale_from", From(first) }, { "scale_to", To(Math.Clamp(Bin(Curve[1]), first, Last)) } };
    }

    private YamlBlock Offsets(YamlBlock curve)
    {
        string[] keys = input.SexOffsets.Length switch
        {
            3 => ["midpoint", "width", "height"],
            4 => ["knot", "log_at_first", "log_at_knot", "log_at_last"],
            _ => ["peak", "log_ascent", "log_descent", "last_logit", "height"],
        };
        YamlBlock offsets = [];
        foreach ((string key, ControlParameter offset) in keys.Zip(input.SexOffsets))
        {
            bool isIdle = key switch
            {
                "knot" => false,
                "height" => offset.Is(1),
                "last_logit" when curve["last_logit"] is null => true,
                _ => offset.Is(0),
            };
            offsets.Add(key, isIdle ? null : Key(offset, $"sex_{key}"));
        }

        return offsets;
    }
}
