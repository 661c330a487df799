using System.Text;
using AgeDsl.Language;
using CsCheck;

namespace AgeDsl.Tests;

public sealed class PropertyTests : IDisposable
{
    private static readonly StudyContext Context = new(1, "property", threads: 1);
    private static readonly Gen<(int, int)[]> Pairs = Gen.Select(Gen.Int[1, 6], Gen.Int[0, 2], (age, error) => (age, age + error - 1)).Array[12, 40];

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Matrix_rows_sum_to_one() => ForAll(
        Gen.Select(Gen.Double[0.6, 12], Gen.Double[0.05, 4], Gen.Enum<ReadingDistribution>(), Gen.Enum<ReadingCells>(), Gen.Enum<LowerTail>()), 300, drawn =>
        {
            var model = new CurveErrorModel { Name = "m", Mean = Curve.Constant(drawn.Item1), Sd = Curve.Constant(drawn.Item2), Distribution = drawn.Item3, Cells = drawn.Item4, Below = drawn.Item5 };
            double[] row = model.ToMatrix(new AgeRange(1, 1), new AgeRange(1, 9)).ToRows()[0];
            Assert.Equal(1, row.Sum(), 1e-12);
            Assert.All(row, chance => Assert.InRange(chance, 0, 1));
        });

    [Fact]
    public void Symbolic_and_numeric_derivatives_agree() => ForAll(Gen.Select(Formulas(depth: 4), Gen.Double[0.5, 2]), 300, drawn =>
    {
        (Expr formula, double x) = (FormulaParser.Parse(new YamlScalar(Position.Start, drawn.Item1), ["x"], new ProblemList("f")), drawn.Item2);
        double numeric = (formula.Evaluate(_ => x + 1e-6) - formula.Evaluate(_ => x - 1e-6)) / 2e-6;
        Assert.Equal(numeric, formula.Derivative("x").Evaluate(_ => x), 1e-5 * (1 + Math.Abs(numeric)));
    });

    [Fact]
    public void An_exact_reader_changes_nothing() => ForAll(Gen.Int[1, 80].Array[6], 30, counts =>
    {
        LifeHistoryResult result = new LifeHistoryStudy
        {
            Species = new Species { Name = "s", Ages = new(1, 6) },
            Data = new AgeLengthSample { Name = "d", Fish = [.. counts.Select((count, index) => new AgedFish(60 * (1 - Math.Exp(-0.4 * (index + 1))), index + 1, count, 1))] },
            ErrorModels = [new CurveErrorModel { Name = "exact", Sd = Curve.Constant(0) }],
            SurvivalFromAge = 1,
            Replicates = 3,
        }.Run(Context);
        Assert.All([result.Cases["exact"].Linf, result.Cases["exact"].K, result.Cases["exact"].Survival],
            bias => Assert.Equal(0, bias.BiasPercent.Value, 1e-6));
    });

    [Fact]
    public void Row_order_and_tallying_change_nothing() => ForAll(Pairs, 25, pairs =>
    {
        Readings plain = Read("a,b\n" + string.Concat(pairs.Select(pair => $"{pair.Item1},{pair.Item2}\n")));
        Readings tallied = Read("a,b,n\n" + string.Concat(
            pairs.Reverse().CountBy(pair => pair).Select(alike => $"{alike.Key.Item1},{alike.Key.Item2},{alike.Value}\n")), count: "n");
        static double[] Figures(Readings data)
        {
            PrecisionResult precision = new PrecisionStudy { Data = data }.Run(Context);
            FittedReaders fit = SimulatedReaders.Fit(data, new() { Readers = [new("all", SimulatedReaders.Reader(ReaderForm.ConstantCv))] }).Models["m"];
            return [precision.Cv, precision.Ape, precision.Pairs[0].Bowker.Chi2, fit.Objective];
        }

        Assert.Equal(Figures(plain), Figures(tallied), (left, right) => Math.Abs(left - right) < 1e-7);
    });

    [Fact]
    public void A_table_saved_any_way_reads_back_equal() => ForAll(
        Gen.Select(Pairs, Gen.OneOf(",", ";", "\t", "   "), Gen.OneOf("\n", "\r\n", "\r"), Gen.Int[0, 3], Gen.Bool.Array[4]), 300, drawn =>
        {
            ((int, int)[] pairs, string mark, string ending, int encoding, bool[] has) = drawn;
            string Row(params object[] cells) => string.Join(mark, cells.Select(cell => has[0] ? $"\"{cell}\"" : $"{cell}")) + ending;
            string text = (has[1] ? $"Otoliths{ending}{ending}" : "") + Row("\u00c5sa", "B")
                + string.Concat(pairs.Select(pair => Row(has[2] ? $"{pair.Item1}{(mark is ";" or "   " ? ',' : '.')}0" : pair.Item1, pair.Item2)))
                + (has[3] ? ending + ending : "");
            Encoding chosen = new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 }[encoding];

            Readings read = Read(text, encoding: chosen);

            Assert.Equal(["\u00c5sa", "B"], read.Readers);
            Assert.Equal(pairs, read.Fish.Select(fish => (fish.Readings[0].Age, fish.Readings[1].Age)));
        });

    // CsCheck's own seed fixes only its first sample, so one generator is stepped for them all.
    private static void ForAll<T>(Gen<T> inputs, int count, Action<T> holds)
    {
        var random = new PCG(stream: 1, seed: 1987);
        for (int sample = 0; sample < count; sample++)
        {
            holds(inputs.Generate(random, null, out _));
        }
    }

    // Smooth, and above 0 wherever x is.
    private static Gen<string> Formulas(int depth) => depth == 0
        ? Gen.OneOf("x", "x", "0.7", "2")
        : Gen.Select(
            Gen.OneOf("({0} + {1})", "({0} * {1})", "({0} / {1})", "sqrt({0})", "exp(-{0} / 9)", "log(1 + {0})",
                "({0})^(1 / (1 + {1}))", "if(x > 9, {1}, {0})", "min({0}, 1e9 * {1})"),
            Formulas(depth - 1),
            Formulas(depth - 1),
            (form, left, right) => string.Format(null, form, left, right));

    private Readings Read(string text, string count = null, Encoding encoding = null)
    {
        File.WriteAllText(files["reads.csv"], text, encoding ?? Encoding.UTF8);
        return (Readings)new ReadingsFile { Name = "reads", File = "reads.csv", Count = count }.Load(files["study.yaml"]).Content;
    }
}
