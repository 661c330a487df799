namespace AgeDsl.Core.Dynamics;

/// <summary>How one fleet meets one sex in one year.</summary>
/// <param name="Sex">An index into the stock's sexes.</param>
/// <param name="Killed">The share of each age that it kills, at a rate of 1.</param>
/// <param name="Landed">What it lands of one fish at that rate, in weight or in numbers.</param>
internal sealed record Exposure(int Sex, Term Killed, Term Landed);

/// <summary>A catch that is to be taken exactly.</summary>
internal sealed record CatchOrder(Term Amount, IReadOnlyList<Exposure> Exposures)
{
    /// <summary>The sum of s w N over ages and sexes.</summary>
    public Term Exploitable(IReadOnlyList<Term> numbers) =>
        Term.Total(Exposures.Select(each => (numbers[each.Sex] * each.Landed).Sum()));

    /// <summary>Null if it does not fish that sex.</summary>
    public Exposure? On(int sex) => Exposures.FirstOrDefault(exposure => exposure.Sex == sex);
}

/// <summary>The rates of fishing that take given catches from the numbers of one year.</summary>
internal static class CatchEquation
{
    // From F = 0, each step gains up to about one unit of F before the digits start to double.
    private const int NewtonSteps = 8;
    private const double Tolerance = 1e-6;

    /// <summary>u = C / sum of s w N, for a catch at the start of the year.</summary>
    public static Term ShareTaken(CatchOrder order, IReadOnlyList<Term> numbers) => order.Amount / order.Exploitable(numbers);

    /// <summary>
    /// Solves Baranov's equation for all fleets together by Newton's method. The steps are part of the graph, so
    /// derivatives of any order pass through them. F is undefined where the catches cannot be taken.
    /// </summary>
    /// <param name="sexes">The year without these fleets.</param>
    public static SolvedCatches Solve(IReadOnlyList<CatchOrder> orders, IReadOnlyList<Step> sexes)
    {
        Term[] fishing = [.. orders.Select(_ => (Term)0)];
        for (int step = 0; step < NewtonSteps; step++)
        {
            Term[] corrections = Correction(orders, fishing, Fished(orders, fishing, sexes));
            fishing = [.. fishing.Zip(corrections, (rate, correction) => rate + correction)];
        }

        Term[] meanNumbers = [.. Fished(orders, fishing, sexes).Select(year => year.MeanNumbers)];
        Term[] rates = [.. orders.Zip(fishing, (order, rate) => Verified(order, rate, meanNumbers))];
        return new SolvedCatches(rates, [.. sexes.Select((_, sex) => AtAge(orders, rates, sex))]);
    }

    private static Term AtAge(IReadOnlyList<CatchOrder> orders, Term[] fishing, int sex) =>
        Term.Total(orders.Zip(fishing, (order, rate) => order.On(sex) is { } met && !rate.Is(0) ? rate * met.Killed : 0));

    // The year with these fleets too.
    private static Step[] Fished(IReadOnlyList<CatchOrder> orders, Term[] fishing, IReadOnlyList<Step> sexes) =>
        [.. sexes.Select((year, sex) => year with { Rates = year.Rates.WithMoreFishing(AtAge(orders, fishing, sex)) })];

    private static Term[] Correction(IReadOnlyList<CatchOrder> orders, Term[] fishing, Step[] sexes)
    {
        var meanNumbers = new Term[sexes.Length];
        var meanNumbersSlope = new Term[sexes.Length];
        for (int sex = 0; sex < sexes.Length; sex++)
        {
            Term meanShare = Baranov.MeanShareAlive(sexes[sex].Rates);
            meanNumbers[sex] = sexes[sex].Escaped * meanShare;
            meanNumbersSlope[sex] = sexes[sex].Escaped * Baranov.SlopeOfMeanShare(sexes[sex].Rates, meanShare);
        }

        var jacobian = new Term[orders.Count][];
        var shortfalls = new Term[orders.Count];
        for (int fleet = 0; fleet < orders.Count; fleet++)
        {
            CatchOrder order = orders[fleet];
            Term rate = fishing[fleet];
            Term exploitable = order.Exploitable(meanNumbers);
            shortfalls[fleet] = order.Amount - (rate * exploitable);
            jacobian[fleet] = [.. orders.Select(other => rate * Depletion(order, other, meanNumbersSlope))];
            jacobian[fleet][fleet] += exploitable;
        }

        return Eliminate(jacobian, shortfalls);
    }

    // How the F of another fleet changes what one fleet can catch.
    private static Term Depletion(CatchOrder order, CatchOrder other, Term[] meanNumbersSlope)
    {
        Term OfSex(Exposure own) =>
            other.On(own.Sex) is { } theirs ? (meanNumbersSlope[own.Sex] * theirs.Killed * own.Landed).Sum() : 0;

        return Term.Total(order.Exposures.Select(OfSex));
    }

    // Gaussian elimination. A fleet's own F outweighs the others', so it needs no pivoting.
    private static Term[] Eliminate(Term[][] matrix, Term[] right)
    {
        int size = right.Length;
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = pivot + 1; row < size; row++)
            {
                Term factor = matrix[row][pivot] / matrix[pivot][pivot];
                right[row] -= factor * right[pivot];
                for (int column = pivot + 1; column < size; column++)
                {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                right[row] -= matrix[row][column] * right[column];
            }

            right[row] /= matrix[row][row];
        }

        return right;
    }

    private static Term Verified(CatchOrder order, Term rate, Term[] meanNumbers)
    {
        Term miss = (rate * order.Exploitable(meanNumbers) / order.Amount) - 1;
        Term isMet = Term.Less(miss * miss, Tolerance * Tolerance);
        return Elementwise.NotNegative(rate) * Elementwise.NotNegative((2 * isMet) - 1);
    }
}
