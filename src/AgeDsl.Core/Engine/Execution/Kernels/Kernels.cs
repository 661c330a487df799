using System.Runtime.InteropServices;

namespace AgeDsl.Core.Execution;

/// <summary>The kernel of each term in one workspace. Terms of one shape share one, unless it keeps something between runs.</summary>
internal sealed class Kernels
{
    private readonly Kernel?[] maps = new Kernel?[Enum.GetValues<MapFunction>().Length];
    private readonly Kernel?[] singles = new Kernel?[Enum.GetValues<ZipFunction>().Length];
    private readonly Dictionary<(ZipFunction, ZipLayout), Kernel> zips = [];
    private readonly Dictionary<object, Kernel> others = [];

    public Kernel For(Term term) => term.Primitive switch
    {
        Map map => maps[(int)map.Function] ??= ForMap(map.Function),
        Zip zip when term.Count == 1 => singles[(int)zip.Function] ??= ForZip(zip.Function, layout: null),
        Zip zip => SharedZip(zip.Function, ZipLayout.Of(term)),
        Gather gather => Shared((gather.Cells, IsSum: false), static key => new RegroupKernel(key.Cells.Runs, key.IsSum)),
        Scatter scatter => Shared((scatter.Cells, IsSum: true), static key => new RegroupKernel(key.Cells.Runs, key.IsSum)),
        Assemble assemble => Shared(new SameItems<int>(assemble.Offsets), static offsets => new AssembleKernel(offsets.Items)),
        Cumulate cumulate => Shared(cumulate, static key => new CumulateKernel(key.IsBackward)),
        Product product when !ProductKernel.KeepsFactor(product) => Shared(product, static key => new ProductKernel(key)),
        Product product => new ProductKernel(product),
        Partial partial => new PartialKernel(partial, term.Operands.Length, term.Count),
        ChainSum sum => Shared(sum, static _ => new ChainSumKernel()),
        ShiftedProduct shifted => Shared(shifted, static _ => new ShiftedProductKernel()),
        LogShareCost cost => new LogShareCostKernel(term.Operands[0].Count, cost.Floor),
        HybridRates recipe => new HybridRatesKernel(recipe, fleets: term.Count, ages: term.Operands[1].Count),
        NormalClasses classes => new NormalClassesKernel(classes.Edges, groups: term.Operands[0].Count),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private static Kernel ForMap(MapFunction function) => function switch
    {
        MapFunction.Negate => new MapKernel<MapFunctions.Negate>(),
        MapFunction.Reciprocal => new MapKernel<MapFunctions.Reciprocal>(),
        MapFunction.Exp => new MapKernel<MapFunctions.Exp>(),
        MapFunction.Log => new MapKernel<MapFunctions.Log>(),
        MapFunction.Sqrt => new MapKernel<MapFunctions.Sqrt>(),
        MapFunction.NotNegative => new MapKernel<MapFunctions.NotNegative>(),
        MapFunction.NormalBelow => new MapKernel<MapFunctions.NormalCdf>(),
        MapFunction.NormalDensity => new MapKernel<MapFunctions.NormalDensity>(),
        MapFunction.RoughBelow => new MapKernel<MapFunctions.RoughBelow>(),
        MapFunction.RoughDensity => new MapKernel<MapFunctions.RoughDensity>(),
        MapFunction.RoughDensitySlope => new MapKernel<MapFunctions.RoughDensitySlope>(),
        MapFunction.Logistic => new MapKernel<MapFunctions.Logistic>(),
        MapFunction.MeanSurvival => new MapKernel<MapFunctions.MeanSurvival>(),
        MapFunction.LogGamma => new MapKernel<MapFunctions.LogOfGamma>(),
        MapFunction.Digamma => new MapKernel<MapFunctions.Digamma>(),
        _ => new MapKernel<MapFunctions.Trigamma>(),
    };

    private static Kernel ForZip(ZipFunction function, ZipLayout? layout) => function switch
    {
        ZipFunction.Add => Zipping<ZipFunctions.Add>(layout),
        ZipFunction.Subtract => Zipping<ZipFunctions.Subtract>(layout),
        ZipFunction.Multiply => Zipping<ZipFunctions.Multiply>(layout),
        ZipFunction.Divide => Zipping<ZipFunctions.Divide>(layout),
        ZipFunction.Power => Zipping<ZipFunctions.Power>(layout),
        ZipFunction.Less => Zipping<ZipFunctions.Less>(layout),
        ZipFunction.Keep => Zipping<ZipFunctions.Keep>(layout),
        _ => Zipping<ZipFunctions.Chain>(layout),
    };

    // The compiler makes a loop for each layout, so that none tests it for every value.
    private static Kernel Zipping<TFunction>(ZipLayout? layout)
        where TFunction : IZipFunction => layout switch
        {
            null => new SingleZipKernel<TFunction>(),
            { LeftRuns: false } rows => new ZipKernel<TFunction, No, Yes>(rows),
            { RightRuns: false } rows => new ZipKernel<TFunction, Yes, No>(rows),
            { } rows => new ZipKernel<TFunction, Yes, Yes>(rows),
        };

    private Kernel SharedZip(ZipFunction function, ZipLayout layout) =>
        CollectionsMarshal.GetValueRefOrAddDefault(zips, (function, layout), out _) ??= ForZip(function, layout);

    private Kernel Shared<TKey>(TKey key, Func<TKey, Kernel> make)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(others, key, out _) ??= make(key);
}
