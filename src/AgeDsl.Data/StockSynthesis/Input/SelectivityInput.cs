namespace AgeDsl.Data.Synthesis;

/// <summary>One fleet's selectivity of length or of age.</summary>
/// <param name="Setup">The pattern, the discard option, the male option and the special value.</param>
internal sealed record SelectivityInput(FleetInput Fleet, bool IsOfLength, Entry[] Setup)
{
    /// <summary>Hundreds in an age pattern give the first selected age.</summary>
    public int Pattern => Setup[0].Whole % 100;

    public int FirstAge => IsOfLength ? 0 : Setup[0].Whole / 100;

    /// <summary>1 for retention, 2 with discard mortality, 3 for all discarded, 4 for a dome. Below 0, the fleet that it mirrors.</summary>
    public int Discard => Setup[1].Whole;

    /// <summary>1 and 2 scale the males or the females. 3 and 4 offset the parameters of the males or the females.</summary>
    public int Male => Setup[2].Whole;

    public Entry Special => Setup[3];

    public bool IsMirror => Pattern == 15 || (IsOfLength && Pattern == 5);

    public ControlParameter[] Curve { get; init; } = [];

    public ControlParameter[] Retention { get; init; } = [];

    public ControlParameter[] DiscardMortality { get; init; } = [];

    public ControlParameter[] SexOffsets { get; init; } = [];
}
