namespace AgeDsl.Core;

/// <summary>
/// The random effects of a model, numbered by year so that their Hessian is a band. The graph holds them one input after
/// another, and a place is an index in that order.
/// </summary>
/// <param name="Numbers">For each place.</param>
/// <param name="Places">For each number.</param>
/// <param name="Years">For each number. Minus infinity for an effect that has no year.</param>
internal sealed record EffectLayout(IReadOnlyList<EstimatedParameter> Parameters, int[] Numbers, int[] Places, double[] Years)
{
    public int Count => Numbers.Length;

    public Term[] Inputs => [.. Parameters.Select(parameter => parameter.Searched)];

    public Sparsity Sparsity => field ??= Sparsity.In(Inputs, Numbers);

    /// <summary>For each number.</summary>
    public Slot[] Slots => field ??= ByNumber([.. Parameters.SelectMany(parameter => parameter.Slots)]);

    public static EffectLayout Of(IReadOnlyList<EstimatedParameter> parameters)
    {
        double[] years = [.. parameters.SelectMany(parameter => YearsOfCells(parameter.Searched))];
        int[] places = [.. Enumerable.Range(0, years.Length).OrderBy(place => years[place])];
        int[] numbers = new int[places.Length];
        foreach ((int number, int place) in places.Index())
        {
            numbers[place] = number;
        }

        return new EffectLayout(parameters, numbers, places, Array.ConvertAll(places, place => years[place]));
    }

    public static IEnumerable<double> YearsOfCells(Term term) => term.AxisOf(Dimension.Year) is { } years
        ? years.Values.SelectMany(year => Enumerable.Repeat(Math.Floor(year), term.Count / years.Count))
        : Enumerable.Repeat(double.NegativeInfinity, term.Count);

    public double[] Starts() => ByNumber([.. Parameters.SelectMany(parameter => parameter.Starts.Select(parameter.Transform.ToSearch))]);

    public void ToPlaces(ReadOnlySpan<double> byNumber, Span<double> byPlace)
    {
        for (int number = 0; number < Places.Length; number++)
        {
            byPlace[Places[number]] = byNumber[number];
        }
    }

    public void ToNumbers(ReadOnlySpan<double> byPlace, Span<double> byNumber)
    {
        for (int number = 0; number < Places.Length; number++)
        {
            byNumber[number] = byPlace[Places[number]];
        }
    }

    private T[] ByNumber<T>(T[] byPlace) => Array.ConvertAll(Places, place => byPlace[place]);
}
