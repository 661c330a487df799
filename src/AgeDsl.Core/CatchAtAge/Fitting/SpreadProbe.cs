namespace AgeDsl.Core;

/// <summary>
/// An estimated SD of penalised deviations often has two optima: a small SD with small deviations, and a large one with
/// large deviations. Either can be the better, so this looks on each side of the one that a search has found.
/// </summary>
/// <param name="isSpread">Whether each coordinate sets such an SD.</param>
internal sealed class SpreadProbe(ModelObjective objective, QuasiNewtonOptimiser optimiser, bool[] isSpread)
{
    private const double Factor = 3;

    // Within this factor, an SD is on its way back to where it was.
    private const double SameBasin = 1.25;
    private const double RoughGain = 0.02;

    private readonly double[] found = new double[objective.Size];
    private readonly double[] trial = new double[objective.Size];

    /// <summary>Moves the descent to a better optimum if there is one, and notes the nearest rival.</summary>
    public void LookBeyond(Descent descent)
    {
        if (isSpread.AsSpan().Contains(true) && descent.IsConverged)
        {
            descent.Parameters.CopyTo(found);
            Try(descent, Factor);
            Try(descent, 1 / Factor);
        }
    }

    private void Try(Descent descent, double factor)
    {
        found.CopyTo(trial, 0);
        for (int i = 0; i < trial.Length; i++)
        {
            Transform transform = objective.Slots[i].Transform;
            double scaled = transform.ToSearch(factor * transform.ToValue(found[i]));
            trial[i] = isSpread[i] ? Math.Clamp(scaled, objective.Lower[i], objective.Upper[i]) : found[i];
        }

        if (IsBack())
        {
            return;
        }

        optimiser.Continue(trial, isSpread, RoughGain);
        optimiser.Continue(trial, held: [], RoughGain);
        if (!IsBack() && optimiser.Continue(trial, held: []) is { IsConverged: true } other)
        {
            Compare(descent, other);
        }
    }

    private bool IsBack()
    {
        for (int i = 0; i < trial.Length; i++)
        {
            Transform transform = objective.Slots[i].Transform;
            if (isSpread[i] && Math.Abs(Math.Log(transform.ToValue(trial[i]) / transform.ToValue(found[i]))) > Math.Log(SameBasin))
            {
                return false;
            }
        }

        return true;
    }

    private void Compare(Descent descent, Minimum other)
    {
        if (other.Value < descent.Value - ModelFit.SameOptimum)
        {
            trial.CopyTo(descent.Parameters);
            descent.End(other, rivalValue: descent.Value);
        }
        else if (other.Value > descent.Value + ModelFit.SameOptimum)
        {
            descent.End(new Minimum(descent.Value, IsConverged: true, Steps: 0), double.MinNumber(descent.RivalValue, other.Value));
        }
    }
}
