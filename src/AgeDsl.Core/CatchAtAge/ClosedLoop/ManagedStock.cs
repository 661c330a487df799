namespace AgeDsl.Core;

/// <summary>One thread's workspace for one procedure. After its first replicate it allocates nothing.</summary>
/// <param name="assessors">For each managed year. Null where there is no assessment.</param>
internal sealed class ManagedStock(TrueStock truth, IAssessor?[] assessors, bool hasProcessError)
{
    public static ManagedStock Of(LoopSettings settings, FittedPoint fitted, bool hasProcessError)
    {
        var truth = TrueStock.Of(settings, fitted);
        var assessors = new IAssessor?[settings.Years];
        FittedPoint latest = fitted;
        foreach (int index in Enumerable.Range(0, settings.Years).Where(settings.IsAssessed))
        {
            assessors[index] = settings.Procedure.PerfectInformation
                ? PerfectAssessor.Of(truth, settings, index)
                : LoopEstimator.Of(truth, settings.EstimatorFor(index), ref latest);
        }

        return new ManagedStock(truth, assessors, hasProcessError);
    }

    public LoopRecord Run(RandomStream random, LoopRecord record)
    {
        Array.Clear(record.Numbers);
        truth.Reset(ref random);
        Span<double> catches = record.Catches;
        Span<double> spawners = record.Spawners;
        double limit = truth.CatchIn(-1);
        for (int index = 0; index < assessors.Length; index++)
        {
            if (assessors[index] is { } assessor)
            {
                double advised = assessor.CatchLimit();
                bool hasFailed = !(advised >= 0 && double.IsFinite(advised));
                limit = hasFailed ? limit : advised;
                record.Assessments++;
                record.Failed += hasFailed ? 1 : 0;
            }

            truth.Renew(index, hasProcessError);
            record.Shortfalls += truth.TryTake(index, limit) ? 0 : 1;
            truth.Sample(index);
            catches[index] = truth.CatchIn(index);
            spawners[index] = truth.SpawnersIn(index);
        }

        return record;
    }
}
