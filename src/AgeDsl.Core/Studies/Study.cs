namespace AgeDsl.Core;

/// <summary>One question with all its inputs: an analysis at one combination of its varied values.</summary>
public abstract record Study
{
    private protected Study()
    {
    }

    /// <summary>Throws <see cref="UnusableInputException"/> for inputs that do not fit together, without doing the work.</summary>
    internal abstract void Check();

    /// <summary>Checks the inputs, and says what in them is doubtful or unused.</summary>
    internal virtual InputReview Review()
    {
        Check();
        return new InputReview([.. Doubts()]);
    }

    /// <summary>What is doubtful in inputs that have passed the check.</summary>
    internal virtual IEnumerable<string> Doubts() => [];

    /// <summary>The same with another number of replicates, if it has any.</summary>
    internal virtual Study WithReplicates(int count) => this;
}

/// <inheritdoc/>
public abstract record Study<TResult> : Study
{
    private protected Study()
    {
    }

    internal abstract TResult Run(StudyContext context);
}

/// <summary>What shows in a study's inputs without doing the work.</summary>
internal sealed record InputReview(IReadOnlyList<string> Warnings)
{
    /// <summary>By a heading for each table, the rows and columns that the study does not use.</summary>
    public IReadOnlyDictionary<string, string> Unused { get; init; } = new Dictionary<string, string>();
}
