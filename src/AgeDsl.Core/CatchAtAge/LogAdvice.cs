namespace AgeDsl.Core;

/// <summary>The logs of the figures by which cases are compared. The last two are NaN without a forecast.</summary>
internal readonly record struct LogAdvice(double CatchLimit, double OverfishingLimit, double Depletion)
{
    public double[] Numbers => [CatchLimit, OverfishingLimit, Depletion];

    public static LogAdvice Of(StockFigures figures) => new(
        Math.Log(figures[Output.CatchLimit][0]),
        Math.Log(figures[Output.OverfishingLimit][0]),
        Math.Log(figures[Output.Depletion][0]));

    /// <summary>A shard of the first release holds only the first.</summary>
    public static LogAdvice FromNumbers(double[] numbers)
    {
        double At(int index) => index < numbers.Length ? numbers[index] : double.NaN;

        return new LogAdvice(At(0), At(1), At(2));
    }
}
