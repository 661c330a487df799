namespace AgeDsl.Core.Execution;

/// <summary>The kernel of each primitive.</summary>
internal static class Kernels
{
    public static Kernel For(Term term, Cells output, Cells[] operands) => term.Primitive switch
    {
        Map map => ForMap(map.Function, output, operands),
        Zip zip => ForZip(zip.Function, output, operands, ZipLayout.Of(term)),
        Gather gather => new RegroupKernel(output, operands, gather.Cells.Runs, isSum: false),
        Scatter scatter => new RegroupKernel(output, operands, scatter.Cells.Runs, isSum: true),
        Assemble assemble => new AssembleKernel(output, operands, assemble.Offsets),
        Cumulate cumulate => new CumulateKernel(output, operands, cumulate.IsBackward),
        Product product => new ProductKernel(output, operands, product),
        Partial partial => new PartialKernel(output, operands, partial),
        ShiftedProduct => new ShiftedProductKernel(output, operands),
        LogShareCost cost => new LogShareCostKernel(output, operands, cost.Floor),
        NormalClasses classes => new NormalClassesKernel(output, operands, classes.Edges),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private static Kernel ForMap(MapFunction function, Cells output, Cells[] operands) => function switch
    {
        MapFunction.Negate => new MapKernel<MapFunctions.Negate>(output, operands),
        MapFunction.Reciprocal => new MapKernel<MapFunctions.Reciprocal>(output, operands),
        MapFunction.Exp => new MapKernel<MapFunctions.Exp>(output, operands),
        MapFunction.Log => new MapKernel<MapFunctions.Log>(output, operands),
        MapFunction.Sqrt => new MapKernel<MapFunctions.Sqrt>(output, operands),
        MapFunction.NotNegative => new MapKernel<MapFunctions.NotNegative>(output, operands),
        MapFunction.NormalBelow => new MapKernel<MapFunctions.NormalCdf>(output, operands),
        _ => new MapKernel<MapFunctions.NormalDensity>(output, operands),
    };

    private static Kernel ForZip(ZipFunction function, Cells output, Cells[] operands, ZipLayout layout) => function switch
    {
        ZipFunction.Add => Zipping<ZipFunctions.Add>(output, operands, layout),
        ZipFunction.Subtract => Zipping<ZipFunctions.Subtract>(output, operands, layout),
        ZipFunction.Multiply => Zipping<ZipFunctions.Multiply>(output, operands, layout),
        ZipFunction.Divide => Zipping<ZipFunctions.Divide>(output, operands, layout),
        ZipFunction.Power => Zipping<ZipFunctions.Power>(output, operands, layout),
        ZipFunction.Less => Zipping<ZipFunctions.Less>(output, operands, layout),
        ZipFunction.Keep => Zipping<ZipFunctions.Keep>(output, operands, layout),
        _ => Zipping<ZipFunctions.Chain>(output, operands, layout),
    };

    // The compiler makes a loop for each layout, so that none tests it for every value.
    private static Kernel Zipping<TFunction>(Cells output, Cells[] operands, ZipLayout layout)
        where TFunction : IZipFunction => layout switch
        {
            { LeftRuns: false } => new ZipKernel<TFunction, No, Yes>(output, operands, layout),
            { RightRuns: false } => new ZipKernel<TFunction, Yes, No>(output, operands, layout),
            _ => new ZipKernel<TFunction, Yes, Yes>(output, operands, layout),
        };
}
