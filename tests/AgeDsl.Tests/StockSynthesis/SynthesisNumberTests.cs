using System.Text.Json.Nodes;
using AgeDsl.Core.Assembly;
using AgeDsl.Core.Management;

namespace AgeDsl.Tests;

/// <summary>Holds imported models against Stock Synthesis 3.30.25, which prints six digits.</summary>
public sealed class SynthesisNumberTests : IDisposable
{
    private const double Printed = 2e-5;

    private readonly Snapper model = new();

    public static TheoryData<string> Options => [.. Snapper.OptionNames];

    public void Dispose() => model.Dispose();

    [Theory]
    [MemberData(nameof(Options))]
    public void Each_option_gives_its_figures_at_the_starting_values(string option)
    {
        model.WithOption(option).Imported();
        var study = (CatchAtAgeStudy)model.Files.Studies(model.Scenario)["assessment"];
        var built = BuiltModel.Of(new ModelSetting(study.Model, study.Cases[0].Value));
        double[] start = built.Objective.Start([]);

        // Where growth changes, the length of the plus group comes from an earlier run of the stock.
        double tolerance = option == "growth in time blocks" ? 1e-4 : Printed;
        void Near(string figure, double obtained) => Assert.Equal(1, obtained / Snapper.PeerFigure(option, figure), tolerance);

        Near("objective", built.Objective.Evaluate(start));
        Near("last_ssb", built.Outputs(start).Whole[Output.Ssb][^1]);
        Near("overfishing_limit", built.Advisers[0].Project()[0].OverfishingLimit);
        Near("last_catch", built.Advisers[0].Project()[^1].DeadCatch);
    }

    // The second case is Stock Synthesis's fit to the data file that 'export --ageing-error none' writes.
    [Theory]
    [InlineData("as it stands", "imported", 358.631, 0.760345, 0.0713754, 1041.02, 674.034)]
    [InlineData("as it stands", "no_ageing_error", 392.785, 0.63456, 0.0598595, 853.98, 655.222)]
    [InlineData("autocorrelated recruits", "imported", 358.545, 0.758167, 0.070891, 1027.89, 670.251)]
    [InlineData("deviations in selectivity", "imported", 356.907, 0.758338, 0.0711402, 1042.49, 676.188)]
    public void A_fit_reaches_its_optimum(string option, string name, double objective, double depletion, double error, double limit, double msy)
    {
        JsonNode fit = model.Files.Results(model.WithOption(option).Imported()).At($"assessment.cases.{name}");

        Assert.Equal(objective, fit.Number("objective"), 0.001);
        Assert.Equal(1, fit.Number("advice.depletion") / depletion, 1e-4);
        Assert.Equal(1, fit.Number("advice.depletion_se") / error, 0.005);
        Assert.Equal(1, fit.Number("advice.overfishing_limit") / limit, 1e-4);
        Assert.Equal(1, fit.Number("outlook.benchmarks.msy.dead_catch") / msy, 1e-4);
    }
}
