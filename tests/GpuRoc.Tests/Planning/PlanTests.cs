using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Planning;

public class PlanTests
{
    private const double Errors = 4;

    private static readonly IntervalOptions Wald = new() { Methods = [IntervalMethod.Wald] };

    [Fact]
    public void The_size_for_a_width_is_that_of_the_textbook_variance()
    {
        // With equal variances, both classes' placements have the variance E[Φ(z + shift)²] − AUC².
        double shift = Normal.InvCDF(0, 1, 0.8) * Math.Sqrt(2);
        double Integrand(double z) => Math.Pow(Normal.CDF(0, 1, z + shift), 2) * Normal.PDF(0, 1, z);
        double placement = Integrate.GaussLegendre(Integrand, -9, 9) - 0.64;
        double textbook = Math.Pow(2 * 1.959964 / 0.06, 2) * placement * (1 + (1 / 2.0));

        PlanResult plan = Roc.Plan(
            new(new Auc(), new(MarkerLaws.Binormal(0.8)), PlanGoal.Width, 0.06) { Options = Wald, ControlsPerCase = 2 });

        // Rounding up and the variance's term in 1/n² are each worth under one case.
        Assert.Equal(textbook, plan.Size.Cases, (Errors * plan.CasesError) + 2);
        Assert.Equal(2 * plan.Size.Cases, plan.Size.Controls);
        Assert.Equal(0.95, plan.Size.Coverage.Coverage.Value, Errors * plan.Size.Coverage.CoverageError.Value);
    }

    [Fact]
    public void The_size_to_tell_two_markers_apart_is_pROCs()
    {
        // pROC takes the first marker's variance for both under the null, so the two are given equal variances.
        const string Script = """
            set.seed(1); n <- 200000; y <- rep(0:1, each = n); common <- rnorm(2 * n)
            curve <- function(auc)
                pROC::roc(y, (common + rnorm(2 * n)) / sqrt(2) + y * qnorm(auc) * sqrt(2), quiet = TRUE, direction = "<")
            a <- curve(0.54); b <- curve(0.46)
            cat(pROC::power.roc.test(a, b, power = 0.8, method = "delong")$ncases * ((a$auc - b$auc) / 0.08)^2)
            """;
        var population = new Population(MarkerLaws.Binormal(0.54), MarkerLaws.Binormal(0.46)) { Correlation = 0.5 };

        PlanResult plan = Roc.Plan(new(new Comparison(), population, PlanGoal.Power, 0.8) { Options = Wald });

        // pROC's own variances come from 200,000 a class: a relative error of about √(2/200,000), twice over.
        double theirs = InR(Script), error = double.Hypot(plan.CasesError, theirs * 2 * Math.Sqrt(2 / 200_000.0));
        Assert.Equal(theirs, plan.Size.Cases, (Errors * error) + 1);
    }

    [Fact]
    public void The_size_to_show_an_auc_above_a_half_is_pROCs()
    {
        // Obuchowski's variance function, which pROC uses, is 0.0099 × 16 at an AUC of 0.5, where the truth is 1/6.
        double theirs = InR("cat(pROC::power.roc.test(auc = 0.56, power = 0.9)$ncases)") / (0.0099 * 16 * 6);

        PlanResult plan = Roc.Plan(
            new(new Auc(), new(MarkerLaws.Binormal(0.56)), PlanGoal.LowerLimit, 0.5) { Options = Wald, Assurance = 0.9 });

        // Between 0.5 and 0.56 the true variance falls by 2%, which Wald's interval sees and pROC's null does not.
        Assert.Equal(theirs, plan.Size.Cases, (Errors * plan.CasesError) + (0.02 * theirs));
    }

    [Theory]
    [InlineData(PlanGoal.LowerLimit, 0.5, false)]
    [InlineData(PlanGoal.Width, 0.3, false)]
    [InlineData(PlanGoal.Width, 0.04, true)]
    public void Real_analyses_at_the_planned_size_reach_the_goal_as_often_as_promised(PlanGoal goal, double value, bool area)
    {
        const int Studies = 1000;
        Statistic statistic = area ? new PartialAuc(0, 0.2) : new Sensitivity(0.9);
        var options = new IntervalOptions { Resamples = area ? 100 : null };
        var population = new Population(new MarkerLaws(Distribution.Normal(2, 1), Distribution.Normal(0, 1)));
        var plan = new StudyPlan(statistic, population, goal, value) { Assurance = 0.8, Options = options, Runs = 2000 };
        PlanStep size = Roc.Plan(plan).Size;

        var random = new Random(1);
        double reached = Enumerable.Range(0, Studies).Count(study =>
        {
            var data = new RocData(
                [.. Normal.Samples(random, 2, 1).Take(size.Cases)], [.. Normal.Samples(random, 0, 1).Take(size.Controls)]);
            RocInterval interval = Roc.Analyze(data, statistic, options with { Seed = (ulong)study }).Intervals[0];
            return goal == PlanGoal.Width ? interval.Upper - interval.Lower <= value : interval.Lower > value;
        });

        Assert.InRange(size.Achieved, 0.8 - (2 * size.AchievedError), 0.87);
        Assert.Equal(size.Achieved, reached / Studies, Errors * double.Hypot(size.AchievedError, Math.Sqrt(0.16 / Studies)));
    }

    [Fact]
    public void A_large_pilot_gives_back_its_population()
    {
        const int Each = 40_000;
        var random = new Random(1);
        bool[] isCase = [.. Enumerable.Range(0, 2 * Each).Select(row => row < Each)];
        double[] first = [.. Normal.Samples(random, 0, 1).Take(2 * Each)];
        double[] second = [.. first.Select(z => Normal.Sample(random, 0.6 * z, 0.8))];
        RocData pilot = new RocData(isCase)
            .AddMarker("a", [.. first.Select((z, row) => Math.Exp(isCase[row] ? 1 + (2 * z) : z))])
            .AddMarker("b", [.. second.Select((z, row) => isCase[row] ? -z - 1 : -z)], lowerIsPositive: true);

        Population fitted = Roc.FitPopulation(pilot);

        // No parameter's standard error is above 3/√n.
        double tolerance = Errors * 3 / Math.Sqrt(Each);
        IEnumerable<double> parameters =
            fitted.Markers.SelectMany(laws => new[] { laws.Cases.First, laws.Cases.Second });
        Assert.Equal([1, 2, 1, 1], parameters, (a, b) => Math.Abs(a - b) < tolerance);
        Assert.Equal(0.6, fitted.CorrelationMatrix[0][1], tolerance / 3);
    }

    [Fact]
    public void A_goal_that_cannot_be_reached_is_refused_with_the_reason()
    {
        var population = new Population(MarkerLaws.Binormal(0.8));
        void Refuses(StudyPlan plan, string reason) =>
            Assert.Contains(reason, Assert.Throws<RocOptionException>(() => Roc.Plan(plan)).Message, StringComparison.Ordinal);

        Refuses(new(new Auc(), population, PlanGoal.LowerLimit, 0.85), "true value is 0.8");
        Refuses(new(new Auc(), population, PlanGoal.Width, 0.05) { MaxCases = 50 }, "not reached with 50 cases");
        Refuses(new(new Auc(), population, PlanGoal.Power, 0.8), "comparison");
    }

    private static double InR(string script)
    {
        return double.Parse(Outcome.Of(new(Needs.R("pROC"), "-"), $"{script}\n").Text, null);
    }
}
