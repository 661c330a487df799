using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>The variables at which a formula is evaluated.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct FormulaPoint
{
    public double Age { get; init; }

    public double Year { get; init; }
}

/// <summary>A formula compiled to a struct, so that the loops over it inline it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFormula
{
    /// <summary>The formula as the scenario writes it.</summary>
    static abstract string Text { get; }

    static virtual bool UsesYear => false;

    static abstract double Value(in FormulaPoint at, ReadOnlySpan<double> parameters);
}

/// <summary>A formula with parameters, and its exact derivatives in them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IParametricFormula : IFormula
{
    static abstract string[] Parameters { get; }

    static abstract void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient);

    /// <summary>Writes the lower triangle, row by row.</summary>
    static abstract void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian);
}
