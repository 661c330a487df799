namespace AgeDsl.Core.Assembly;

/// <summary>What all parts of a population model share while it is assembled.</summary>
internal sealed class ModelContext(ModelSetting setting, Axis years, Axis ages, Axis? lengths)
{
    private readonly Dictionary<ModelPoint, GearCurves> curves = [];

    public ModelSetting Setting => setting;

    public PopulationModel Specification => setting.Model;

    public ModelCase Case => setting.Case;

    public AgeRange AgeRange => setting.Ages;

    public Axis Years => years;

    public Axis Ages => ages;

    /// <summary>Null without growth.</summary>
    public Axis? Lengths => lengths;

    /// <summary>One null where the sexes are not told apart.</summary>
    public IReadOnlyList<string?> Sexes => [.. Specification.Sexes.DefaultIfEmpty()];

    /// <summary>While the model is assembled, its parameters are at their starts.</summary>
    public Evaluator Evaluator { get; } = new();

    public ParameterTable Parameters { get; } = new();

    public InputAudit Audit { get; } = new();

    public QuantityResolver Quantities => field ??= new QuantityResolver(this);

    public Likelihood Likelihood => field ??= new Likelihood(this);

    public ErrorMatrices Errors => field ??= new ErrorMatrices(this);

    public Habits Habits => field ??= Habits.Of(this);

    public FutureFishing Future => field ??= new FutureFishing(this);

    /// <summary>The places of the ages over which F is averaged. By default all of them.</summary>
    public Range FbarPlaces => Specification.Fbar switch
    {
        null => Range.All,
        { } own when AgeRange.Contains(own) => (own.First - AgeRange.First)..(own.Last - AgeRange.First + 1),
        { } own => throw new UnusableInputException($"'fbar' is {own}, but must lie within the model's ages {AgeRange}."),
    };

    private Term IsCounted => field ??= Folded(Term.GreaterOrEqual(Term.Of(ages), Specification.AbundanceFromAge ?? 1));

    public static ModelContext Of(ModelSetting setting)
    {
        YearRange span = setting.Model.Years;
        int yearCount = span.Last - span.First + 1 - setting.Peel;
        if (yearCount < 2 || setting.Ages.Count < 2)
        {
            throw new UnusableInputException(
                "A population model needs at least two years and two ages, also in its retrospective analysis.");
        }

        var years = Axis.Of(Dimension.Year, Enumerable.Range(span.First, yearCount));
        var ages = Axis.Of(Dimension.Age, setting.Ages.ToArray());
        Axis? lengths = setting.Model.Growth is { } growth ? new(Dimension.Length, growth.Midpoints) : null;
        return new ModelContext(setting, years, ages, lengths);
    }

    /// <summary>Years that reach the present go on through those that a closed loop adds.</summary>
    public YearRange? Continued(YearRange? range) => range?.Last >= setting.Present ? range.Value with { Last = (int)years.Last } : range;

    /// <summary>Whether a term differs between the fits that are compared: it is estimated, or it is profiled.</summary>
    public bool Varies(Term term) => term.IsVariable || (setting.Profiled is { } input && Traversal.RestsOn(term, input));

    /// <summary>At the start of a search.</summary>
    public double[] ValuesOf(Term term) => Evaluator.Evaluate(term).Values;

    /// <summary>A term that nothing can change becomes its values, so that what it leaves unchanged costs nothing.</summary>
    public Term Folded(Term term) =>
        term is { Dependence: Dependence.None, Primitive: not Constant } ? Term.Constant(term.Axes, ValuesOf(term)) : term;

    /// <param name="numbers">Of each sex.</param>
    public Term Abundance(IEnumerable<Term> numbers) => (Term.Total(numbers) * IsCounted).Sum(Dimension.Age);

    /// <summary>They are built once for each gear, sex and run of years.</summary>
    public GearCurves CurvesOf(Gear gear, ModelPoint at)
    {
        if (!curves.TryGetValue(at, out GearCurves? known))
        {
            known = GearCurves.Of(gear, at);
            curves[at] = known;
        }

        return known;
    }

    public ParameterId KeyOf(Owner owner, string key)
    {
        var id = new ParameterId(owner, key);
        return id with { IsQualified = setting.Qualified.Contains(id) };
    }

    public ParameterId KeyOfGear(string gear, string key)
    {
        OwnerKind kind = Specification.GearNamed(gear) is Fleet ? OwnerKind.Fleet : OwnerKind.Survey;
        return KeyOf(new Owner(kind, gear), key);
    }
}
