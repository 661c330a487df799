namespace AgeDsl.Core.Graph;

/// <summary>What a term does to its operands. Every population model is written in these.</summary>
internal abstract record Primitive;

internal sealed record Constant(double[] Values) : Primitive;

/// <summary>Parameters or data, which each workspace sets for itself.</summary>
internal sealed record Input(double[] Start) : Primitive;

internal enum MapFunction
{
    Negate,
    Reciprocal,
    Exp,
    Log,
    Sqrt,
    NotNegative,
    NormalBelow,
    NormalDensity,

    /// <summary>The approximation of <see cref="RoughNormal"/>.</summary>
    RoughBelow,
    RoughDensity,
    RoughDensitySlope,
    Logistic,

    /// <summary>(1 - exp(-x)) / x.</summary>
    MeanSurvival,
    LogGamma,
    Digamma,
    Trigamma,
}

/// <summary>A function of each value.</summary>
internal sealed record Map(MapFunction Function) : Primitive;

internal enum ZipFunction { Add, Subtract, Multiply, Divide, Power, Less, Keep, Chain }

/// <summary>A function of each pair of values. Each operand is repeated over the axes that it lacks.</summary>
internal sealed record Zip(ZipFunction Function) : Primitive;

/// <summary>Each cell of the result is the operand's cell that the map gives it.</summary>
internal sealed record Gather(CellMap Cells) : Primitive;

/// <summary>Each cell of the operand is added to the result's cell that the map gives it.</summary>
internal sealed record Scatter(CellMap Cells) : Primitive;

/// <summary>A run of the operand's cells, which is never copied.</summary>
internal sealed record Slice(int Offset) : Primitive;

/// <summary>Zeros, to which each operand is added from its offset on.</summary>
internal sealed record Assemble(int[] Offsets) : Primitive;

/// <summary>The running total along a term's one axis.</summary>
internal sealed record Cumulate(bool IsBackward) : Primitive;

/// <summary>An array that is a function of some single numbers, or one of its partial derivatives.</summary>
/// <param name="By">The operands in which it is differentiated, in order.</param>
internal sealed record Partial(IArrayFunction Function, int[] By) : Primitive;

/// <summary>Several primitives that run as one, for speed. Their higher derivatives come from its expansion.</summary>
internal abstract record Fused : Primitive
{
    public abstract Term Expand(Term[] operands, Axis[] axes);
}

/// <summary>A function that is not written in terms, and that knows its own first two derivatives.</summary>
internal interface IArrayFunction
{
    /// <summary>Scratch space for one thread.</summary>
    IArrayWriter NewWriter();
}

internal interface IArrayWriter
{
    /// <param name="by">None, one or two of the arguments, in which to differentiate.</param>
    void Write(ReadOnlySpan<double> arguments, ReadOnlySpan<int> by, Span<double> values);
}
