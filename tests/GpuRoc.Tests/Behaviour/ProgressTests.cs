namespace GpuRoc.Tests.Behaviour;

public class ProgressTests
{
    private static readonly Scores[] Markers = Scores.Markers(1, 2, 50, 50);

    /// <summary>Jobs whose size is the first argument.</summary>
    private static readonly Dictionary<string, Action<int, RunOptions, CancellationToken>> Jobs = new()
    {
        ["bootstrap"] = (size, run, token) =>
            Roc.Analyze(Scores.Table(Markers), new Auc(), Ask.By(size, IntervalMethod.Percentile), run, token),
        ["groups"] = (size, run, token) => Roc.Analyze(
            Scores.Groups(Markers), new Comparison { BetweenGroups = true }, Ask.By(size, IntervalMethod.Bootstrap), run, token),
        ["simulation"] = (size, run, token) =>
            Roc.Simulate([new(new Auc(), new(MarkerLaws.Binormal(0.8)), 4, 4) { Runs = size }], run, token),
    };

    public static TheoryData<string> Names => [.. Jobs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Progress_rises_through_the_middle_to_one(string name)
    {
        List<double> shares = [];

        Jobs[name](200_000, Reporting(shares.Add), default);

        Assert.Equal(shares.Order(), shares);
        Assert.Contains(shares, share => share is > 0.2 and < 0.8);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancelling_stops_a_job_long_before_its_end(string name)
    {
        using var source = new CancellationTokenSource();
        double reached = 0;
        RunOptions run = Reporting(share =>
        {
            reached = share;
            if (share > 0.001)
            {
                source.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(() => Jobs[name](4_000_000, run, source.Token));
        Assert.InRange(reached, 0.001, 0.1);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Jobs[name](10, Reporting(_ => Assert.Fail("Work was done.")), source.Token));
    }

    /// <summary>The smallest memory budget makes launches short whatever the machine's speed.</summary>
    private static RunOptions Reporting(Action<double> report) =>
        Ask.Cpu with { Progress = new Direct(report), MemoryBudget = 1 << 20 };

    private sealed class Direct(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
