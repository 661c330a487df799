namespace AgeDsl.Core.Assembly;

/// <summary>An error matrix as a function of the parameters of its mean, and then those of its SD.</summary>
internal sealed class ReadingChances(CurveErrorModel curves, int year, AgeRange trueAges, AgeRange readAges) : IArrayFunction
{
    public IArrayWriter NewWriter() => new Writer(curves, year, trueAges, readAges);

    private sealed class Writer(CurveErrorModel curves, int year, AgeRange trueAges, AgeRange readAges) : IArrayWriter
    {
        // Below this a chance has no derivatives worth their rounding.
        private const double LeastChance = 1e-30;

        private readonly int meanCount = curves.Mean.ParameterNames.Count;
        private readonly LogRow row = new(curves.Distribution, curves.Cells, curves.Below, readAges, isSoftened: false);
        private readonly bool[] everyAge = [.. Enumerable.Repeat(true, readAges.Count)];
        private readonly double[] scratch = new double[SizeOfScratch(curves)];

        // Each chance with its derivatives in the mean and the SD, at the arguments last given.
        private readonly Jet[] chances = new Jet[trueAges.Count * readAges.Count];
        private readonly double[] lastArguments =
            [.. Enumerable.Repeat(double.NaN, curves.Mean.ParameterNames.Count + curves.Sd.ParameterNames.Count)];

        public void Write(ReadOnlySpan<double> arguments, ReadOnlySpan<int> by, Span<double> values)
        {
            if (!arguments.SequenceEqual(lastArguments) || arguments.Contains(double.NaN))
            {
                arguments.CopyTo(lastArguments);
                for (int age = 0; age < trueAges.Count; age++)
                {
                    SetRow(age);
                }
            }

            for (int age = 0; age < trueAges.Count; age++)
            {
                WriteRow(age, by, values.Slice(age * readAges.Count, readAges.Count));
            }
        }

        private static int SizeOfScratch(CurveErrorModel curves)
        {
            int most = Math.Max(curves.Mean.ParameterNames.Count, curves.Sd.ParameterNames.Count);
            return most * (most + 1) / 2;
        }

        private static double OrZero(double slope) => double.IsFinite(slope) ? slope : 0;

        private FormulaPoint At(int age) => new() { Age = trueAges.First + age, Year = year };

        private bool IsOfMean(int argument) => argument < meanCount;

        private void SetRow(int age)
        {
            double mean = curves.Mean.Value(At(age), lastArguments.AsSpan(0, meanCount));
            double sd = curves.Sd.Value(At(age), lastArguments.AsSpan(meanCount));
            bool isPossible = row.TrySet(mean, sd, everyAge);
            for (int read = 0; read < readAges.Count; read++)
            {
                double chance = isPossible ? Math.Exp(row.LogChance(read)) : double.NaN;
                chances[(age * readAges.Count) + read] = chance > LeastChance ? row.Differentiate(read).Through(chance, chance, chance) : chance;
            }
        }

        private void WriteRow(int age, ReadOnlySpan<int> by, Span<double> values)
        {
            ReadOnlySpan<Jet> jets = chances.AsSpan(age * readAges.Count, readAges.Count);
            Jet weights = by switch
            {
                [] => new Jet(1),
                [var only] => FirstOrderWeights(only, Slope(age, only)),
                [var one, var other] => SecondOrderWeights(age, one, other),
                _ => throw new ArgumentOutOfRangeException(nameof(by)),
            };
            for (int read = 0; read < values.Length; read++)
            {
                values[read] = jets[read].Dot(weights);
            }
        }

        // By the chain rule, a derivative in the arguments is a weighted sum of those in the mean and the SD.
        private Jet FirstOrderWeights(int argument, double slope) => IsOfMean(argument) ? new Jet(0, M: slope) : new Jet(0, S: slope);

        private Jet SecondOrderWeights(int age, int one, int other)
        {
            double slopes = Slope(age, one) * Slope(age, other);
            if (IsOfMean(one) != IsOfMean(other))
            {
                return new Jet(0, MS: slopes);
            }

            Jet weights = FirstOrderWeights(one, Curvature(age, Math.Max(one, other), Math.Min(one, other)));
            return IsOfMean(one) ? weights with { MM = slopes } : weights with { SS = slopes };
        }

        private double Slope(int age, int argument)
        {
            Curve curve = CurveOf(argument, out int first);
            curve.Gradient(At(age), lastArguments.AsSpan(first, curve.ParameterValues.Length), scratch);
            return OrZero(scratch[argument - first]);
        }

        private double Curvature(int age, int later, int earlier)
        {
            Curve curve = CurveOf(later, out int first);
            curve.Hessian(At(age), lastArguments.AsSpan(first, curve.ParameterValues.Length), scratch);
            int triangleRow = later - first;
            return OrZero(scratch[(triangleRow * (triangleRow + 1) / 2) + earlier - first]);
        }

        private Curve CurveOf(int argument, out int first)
        {
            first = IsOfMean(argument) ? 0 : meanCount;
            return IsOfMean(argument) ? curves.Mean : curves.Sd;
        }
    }
}
