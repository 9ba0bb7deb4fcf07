using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Open;

/// <summary>Populations of rows, each run's data and intervals, and the measures of an estimator's error.</summary>
public class RunTests
{
    private static readonly Population Binormal = new(MarkerLaws.Binormal(0.8));

    [Fact]
    public void The_rows_own_value_is_the_truth_and_every_row_is_as_likely()
    {
        double[] cases = [2, 4, 6], controls = [1, 3, 4, 5];
        var scenario = new Scenario(new Auc(), new(new RocData(cases, controls)), 30, 40) { Runs = 200 };

        CoverageRow row = Roc.Simulate([scenario]).Rows[0];
        Dictionary<(bool, double), int> counts = Roc.Samples(scenario)
            .SelectMany(sample => sample.IsCase.Zip(sample.Markers[0].Scores)).CountBy(subject => subject).ToDictionary();

        Assert.Equal((1 + 2.5 + 4) / 12, row.Truth.Value, 1e-12);
        Assert.Equal(7, counts.Count);
        Assert.All(counts.Values, count => Assert.Equal(2000, count, 4.5 * Math.Sqrt(2000 * 0.75)));
    }

    [Fact]
    public void The_errors_are_those_of_Morris_White_and_Crowther()
    {
        const int Runs = 700;
        List<RunInterval> runs = [];
        CoverageRow row = Roc.Simulate(
            [new(new Auc(), Binormal, 15, 25) { Runs = Runs, Options = new() { Methods = [Wald] }, EachInterval = runs.Add }])
                .Rows[0];

        double[] errors = [.. runs.Select(run => run.Estimate.Value - 0.8)], squares = [.. errors.Select(error => error * error)];
        double[] variances = [.. runs.Select(run => Math.Pow(run.StandardError.Value, 2))];
        (double spread, double model, double rmse) =
            (errors.StandardDeviation(), Math.Sqrt(variances.Average()), Math.Sqrt(squares.Average()));
        double?[] expected =
        [
            errors.Average(), spread / Math.Sqrt(Runs), spread, spread / Math.Sqrt(2 * (Runs - 1)),
            model, Math.Sqrt(variances.Variance() / (4 * Runs * model * model)),
            rmse, squares.StandardDeviation() / Math.Sqrt(Runs) / (2 * rmse),
            runs.Count(run => run.Lower <= 0.8 && run.Upper >= 0.8) / (double)Runs,
        ];

        Assert.Equal(Enumerable.Range(1, Runs), runs.Select(run => run.Run));
        Assert.Equal(
            expected,
            [
                row.Bias, row.BiasError, row.EmpiricalSe, row.EmpiricalSeError, row.ModelSe, row.ModelSeError, row.Rmse,
                row.RmseError, row.Coverage,
            ],
            (a, b) => Math.Abs((a - b) ?? 1) < 1e-8);
    }
}
