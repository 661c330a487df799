using AgeDsl.Core.Derivatives;
using AgeDsl.Core.Execution;
using AgeDsl.Core.Graph;

namespace AgeDsl.Tests;

/// <summary>Holds each primitive's rules against central differences, on arrays of random shapes.</summary>
public sealed class DerivativeTests
{
    private const int Shapes = 12;

    private static readonly Dictionary<string, Func<Arrays, Term>> Primitives = AllPrimitives();

    // These are derivatives themselves. Each chain of them ends at the third derivative of its first function.
    private static readonly Dictionary<string, int> HighestOrder = new()
    {
        ["RoughBelow"] = 2,
        ["RoughDensity"] = 1,
        ["LogGamma"] = 2,
        ["Digamma"] = 1,
    };

    public static TheoryData<string> Names => [.. Primitives.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_rule_matches_differences_to_the_third_order(string name)
    {
        for (int seed = 0; seed < Shapes; seed++)
        {
            var arrays = new Arrays(new Random(seed));
            Term function = arrays.Scalar(Primitives[name](arrays));
            for (int order = 1; order <= HighestOrder.GetValueOrDefault(name, 3); order++)
            {
                function = CheckedSlope(function, arrays, passOnReverse: (seed + order) % 2 == 0);
            }
        }
    }

    [Fact]
    public void Every_kind_of_primitive_is_among_them()
    {
        List<Term> terms = [];
        HashSet<Term> seen = [];
        foreach (Func<Arrays, Term> build in Primitives.Values)
        {
            Traversal.Append(build(new Arrays(new Random(1))), terms, seen.Add, term => term.Operands);
        }

        // A function that is not written in terms has two derivatives, which the tests of whole models check.
        IEnumerable<Type> kinds = typeof(Term).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Primitive)) && !type.IsAbstract);
        Assert.Equal([typeof(Partial)], kinds.Except(terms.Select(term => term.Primitive.GetType())));
    }

    [Theory]
    [InlineData("shifted product")]
    [InlineData("log share cost")]
    [InlineData("normal classes")]
    [InlineData("chain sum")]
    [InlineData("hybrid rates")]
    public void A_fused_kernel_gives_what_its_expansion_gives(string name)
    {
        Term fused = Primitives[name](new Arrays(new Random(3)));
        var evaluator = new Evaluator();

        Assert.Equal(evaluator.Evaluate(fused.Expansion).Values, evaluator.Evaluate(fused).Values, (one, other) => Math.Abs(one - other) < 1e-12);
    }

    [Fact]
    public void A_branch_that_is_not_taken_passes_on_nothing()
    {
        Term x = Term.Parameter([], [-2]);
        Term function = Term.If(Term.Greater(x, 0), Term.Sqrt(x), x * x * x);
        Term slope = ReverseMode.Gradient(function, [x])[0];
        Term curvature = ForwardMode.Tangents([slope], [x], [1])[0];

        Assert.Equal([-8, 12, -12], new[] { function, slope, curvature }.Select(new Evaluator().Number));
    }

    [Fact]
    public void Only_what_a_changed_input_reaches_is_computed_again()
    {
        (Term x, Term y) = (Term.Data([], [1]), Term.Data([], [2]));
        Term ofX = Term.Exp(x);
        var evaluator = new Evaluator();
        Watched sum = evaluator.Watch(ofX + y);
        sum.Read();
        int array = evaluator.CellsOf(ofX).Place.Array;
        long computedAt = evaluator.Arena.ChangedAt[array];

        evaluator.Set(evaluator.CellsOf(y), [5]);

        Assert.Equal(Math.E + 5, sum.Read()[0], 1e-14);
        Assert.Equal(computedAt, evaluator.Arena.ChangedAt[array]);
    }

    // The slope along a random direction, by the forward rules, the reverse rules and the kernels' fast path.
    private static Term CheckedSlope(Term function, Arrays arrays, bool passOnReverse)
    {
        Term[] inputs = [.. arrays.Inputs];
        Term[] directions = [.. inputs.Select(input => arrays.Constant(input.Axes) - 1)];
        Term forward = ForwardMode.Tangents([function], inputs, directions)[0];
        Term reverse = Term.Total(ReverseMode.Gradient(function, inputs).Zip(directions, (slope, direction) => (slope * direction).Sum()));

        var evaluator = new Evaluator();
        double[][] moves = [.. directions.Select(direction => evaluator.Evaluate(direction).Values)];
        double[] found = [evaluator.Number(forward), evaluator.Number(reverse), Swept(function, inputs, moves, evaluator)];
        double expected = Difference(function, inputs, moves, evaluator);
        double size = 1 + Math.Abs(expected) + Math.Abs(evaluator.Number(function));
        Assert.All(found, slope => Assert.Equal(expected, slope, 1e-6 * size));
        return passOnReverse ? reverse : forward;
    }

    private static double Swept(Term function, Term[] inputs, double[][] moves, Evaluator evaluator)
    {
        Watched watched = evaluator.Watch(function);
        double[] gradient = new double[inputs.Sum(input => input.Count)];
        watched.Read();
        BackwardSweep.Of(watched.Cells, watched.Schedule, [.. inputs.Select(evaluator.CellsOf)]).Run(gradient);
        return gradient.Zip(moves.SelectMany(move => move), (slope, move) => slope * move).Sum();
    }

    private static double Difference(Term function, Term[] inputs, double[][] moves, Evaluator evaluator)
    {
        const double Step = 1e-6;
        double At(double step)
        {
            foreach ((Term input, double[] move) in inputs.Zip(moves))
            {
                evaluator.Set(evaluator.CellsOf(input), [.. ((Input)input.Primitive).Start.Zip(move, (start, along) => start + (step * along))]);
            }

            return evaluator.Number(function);
        }

        return (At(Step) - At(-Step)) / (2 * Step);
    }

    private static Dictionary<string, Func<Arrays, Term>> AllPrimitives()
    {
        Dictionary<string, Func<Arrays, Term>> all = new()
        {
            ["repeat"] = a => a.Any().Over(a.Years, a.Lengths, a.Ages),
            ["select"] = a => a.Of(a.Years, a.Ages).At(a.Ages with { Values = [0, 1, 2, 40] }),
            ["sum"] = a => a.Of(a.Years, a.Lengths, a.Ages).Sum(Dimension.Length),
            ["pool"] = a => a.Of(a.Years, a.Ages).Pool(a.Ages with { Values = [2, 3] }),
            ["slice"] = a => a.Of(a.Years, a.Ages) is var whole ? (whole.In(1) * whole.In(2)) + whole.In(1) : null,
            ["stack"] = a => Reshaping.Stack(a.Years, [.. a.Years.Values.Select(year => year == 2 ? a.Constant(a.Ages) : a.Of(a.Ages))]),
            ["cumulative"] = a => a.Of(a.Ages).Cumulative(),
            ["product"] = a => Product.Of(a.Of(a.Years, a.Lengths), a.Of(a.Lengths, a.Ages)),
            ["product by year"] = a => Product.Of(a.Of(a.Years, a.Lengths), a.Of(a.Years, a.Lengths, a.Ages)),
            ["shifted product"] = a => ShiftedProduct.Of(a.Of(a.Ages), a.Of(a.Ages), a.Of()),
            ["chain sum"] = a => ChainSum.Of([new(a.Of(a.Ages), a.Of(a.Ages)), new(a.Of(), a.Of(a.Ages)), new(a.Of(a.Ages), a.Of())], [a.Ages]),
            ["hybrid rates"] = a => a.Hybrid(),
            ["transposed product"] = a => Product.OfTransposed(a.Of(a.Years, a.Ages), a.Of(a.Lengths, a.Ages)),
            ["normal classes"] = a => NormalClasses.Of(a.Lengths, a.Lengths.Values[1..], a.Ages, 2 * a.Of(a.Ages), a.Of()),
            ["log share cost"] = a =>
                LogShareCost.Of(a.Of(a.Years, a.Ages), a.Of(a.Years), a.Constant(a.Years, a.Ages), a.Constant(a.Years, a.Ages), floor: 0.01),
        };
        foreach (MapFunction function in Enum.GetValues<MapFunction>().Except([MapFunction.RoughDensitySlope, MapFunction.Trigamma]))
        {
            all[function.ToString()] = a => Elementwise.Map(function, a.Any());
        }

        foreach (ZipFunction function in Enum.GetValues<ZipFunction>())
        {
            all[function.ToString()] = a => Elementwise.Zip(function, a.Any(), a.Any());
        }

        return all;
    }

    /// <summary>Random arrays of values from 0.5 to 1.5, on axes that are shorter and longer than a vector.</summary>
    private sealed class Arrays(Random random)
    {
        public Axis Years { get; } = Axis.Of(Dimension.Year, Enumerable.Range(1, random.Next(2, 9)));

        public Axis Lengths { get; } = Axis.Of(Dimension.Length, Enumerable.Range(1, random.Next(2, 7)));

        public Axis Ages { get; } = Axis.Of(Dimension.Age, Enumerable.Range(1, random.Next(2, 20)));

        public List<Term> Inputs { get; } = [];

        public Term Constant(params Axis[] axes) => Term.Constant(axes, Values(axes));

        public Term Of(params Axis[] axes)
        {
            Inputs.Add(Term.Parameter(axes, Values(axes)));
            return Inputs[^1];
        }

        public Term Any() => Of([.. new[] { Years, Lengths, Ages }.Where(_ => random.Next(2) == 0)]);

        // Some of these catches need an F near the highest, where the recipe bends.
        public Term Hybrid()
        {
            Axis fleets = Rearranging.Counting(Dimension.Bin, Lengths.Count);
            Term ByFleetAndAge() => Of(Lengths, Ages).Cells(0, [fleets, Ages]);

            Term natural = 0.2 * Of(Ages);
            Term catches = 0.3 * Ages.Count / fleets.Count * Of(fleets);
            return new HybridRates(Passes: 3, HighestF: 0.3).Of(catches, Of(Ages), natural, natural + (0.1 * Of(Ages)), ByFleetAndAge(), ByFleetAndAge());
        }

        // The exponential gives even a linear primitive derivatives of every order.
        public Term Scalar(Term term) => (Constant(term.Axes) * Term.Exp(0.1 * term)).Sum();

        private double[] Values(Axis[] axes) => [.. Enumerable.Range(0, (int)Axis.CellsIn(axes)).Select(_ => 0.5 + random.NextDouble())];
    }
}
