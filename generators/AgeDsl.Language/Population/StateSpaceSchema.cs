using static AgeDsl.Language.QuantityType;

namespace AgeDsl.Language;

/// <summary>The keys that a state-space model brings.</summary>
internal static class StateSpaceSchema
{
    public static Shape FishingWalk { get; } = new(
        "fishing_walk",
        "a random walk of F at age",
        new("ages", new ListType(RangeType.Ages), "It lists the ages or ranges that share one F. Other ages are not fished."),
        Key("sd", "It is the SD of one year's step in log F."),
        Key("correlation", "It is the correlation of the groups' steps."),
        new("correlation_form", new ChoiceType("correlation_form", "by_distance", "equal"), "It says whether that falls with the distance between groups."))
    {
        Refine = (walk, scope) =>
        {
            walk.Require(scope, "beside 'correlation_form'", walk.Has("correlation_form") ? ["correlation"] : []);
            return walk;
        },
    };

    public static Shape BeforeSpawning { get; } = new(
        "mortality_shares",
        "the mortality before spawning",
        Key("fishing", "It is the share of F that comes before spawning."),
        Key("natural", "It is the share of M that comes before spawning."));

    // It is made on first use, since the gears' own keys and this one refer to each other.
    public static KeyType AtAge => field ??= new ShorthandType(
        new Shape(
            "numbers_at_age",
            "numbers at age",
            Key("data", "It gives them by year and read age, as a table's name does.", isRequired: true),
            new("ages", RangeType.Ages, "It is the ages that the gear takes and reports."),
            Key("sd", "It is the SD of their logs."),
            Key("correlation", "It is the correlation of the log at one age with that at the next."),
            Key("scale", "It is what was really taken, over what is reported."),
            GearSchema.AgeingError),
        "data");
}
