namespace AgeDsl.Core.Inference;

/// <summary>An objective whose gradient is much cheaper than its Hessian.</summary>
internal abstract class GradientObjective : Objective
{
    /// <summary>At the point last evaluated.</summary>
    public abstract void Gradient(Span<double> gradient);

    /// <summary>A coordinate, this or an earlier one, in which the objective curves about as much as in this.</summary>
    public virtual int CurvesLike(int coordinate) => coordinate;
}
