namespace AgeDsl.Core.Assembly;

/// <summary>A specification as a graph.</summary>
internal sealed record AssembledModel(ModelContext Context, IReadOnlyList<Stock> Stocks)
{
    public static AssembledModel Of(ModelSetting setting)
    {
        var context = ModelContext.Of(setting);
        string?[] names = [.. setting.Model.Stocks.DefaultIfEmpty()];
        Stock[] stocks = [.. names.Select(name => StockAssembly.Build(new ModelPoint(context) { Stock = name }))];

        context.Habits.AddPenalties();

        // Labels can be seen to clash only once all are known.
        HashSet<ParameterId> clashes = context.Parameters.Clashes;
        return clashes.Count == 0
            ? new AssembledModel(context, stocks)
            : Of(setting with { Qualified = new HashSet<ParameterId>([.. setting.Qualified, .. clashes]) });
    }
}
