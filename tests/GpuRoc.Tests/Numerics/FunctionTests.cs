using GpuRoc.Kernels;
using MathNet.Numerics;

namespace GpuRoc.Tests.Numerics;

public class FunctionTests
{
    private static readonly Dictionary<string, (double[] Points, Func<double, double> Exact, double RelativeError)> Known = new()
    {
        ["exp"] = ([.. Generate.LinearSpaced(4001, -700, 700), .. Generate.LinearSpaced(4001, -2, 2)], Math.Exp, 1e-15),
        ["log"] = ([.. Generate.LogSpaced(4001, -299, 299), .. Generate.LinearSpaced(4001, 0.5, 2), 1 - 1e-12, 1 + 1e-12],
            Math.Log, 1e-15),

        // Rounding z² costs a relative 1e-13 at the far end, in both implementations.
        ["tail"] = (Generate.LinearSpaced(8001, -37, 37), z => Textbook.Phi(-z), 1e-12),

        // Its promised 4e-15 is a relative 3e-12 at the end of the central fit.
        ["share"] = (Generate.LinearSpaced(8001, -5, 5), z => Textbook.Phi(-z), 3e-12),
    };

    [Theory]
    [InlineData("exp")]
    [InlineData("log")]
    [InlineData("tail")]
    [InlineData("share")]
    public void Functions_are_accurate_and_the_same_at_every_width(string name)
    {
        (double[] points, Func<double, double> exact, double error) = Known[name];
        double[] plain = Apply<Real1>(name, points);

        Assert.All(points.Zip(plain),
            pair => Near.Equal(exact(pair.First), pair.Second, error * Math.Abs(exact(pair.First)), $"{pair.First}"));
        Assert.Equal(plain, Apply<RealVector>(name, points));
        if (Inside.Widths.Contains(Int512.Count))
        {
            Assert.Equal(plain, Apply<Real512>(name, points));
        }
    }

    [Fact]
    public void The_stand_in_for_the_systems_hash_agrees_with_it_at_every_length()
    {
        using var own = new Sha256();
        byte[] bytes = new byte[200];
        new Random(1).NextBytes(bytes);

        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length =>
                Assert.Equal(System.Security.Cryptography.SHA256.HashData(bytes[..length]), own.ComputeHash(bytes[..length])));
    }

    [Fact]
    public void The_normal_quantile_is_accurate_far_into_both_tails() => Assert.All(
        [.. Generate.LinearSpaced(999, 0.001, 0.999), .. Generate.LogSpaced(200, -100, -3), 1 - 1e-12],
        (double p) => Near.Equal(Textbook.Probit(p), Scalar.NormalQuantile(p), 1e-12, $"{p}"));

    [Fact]
    public void Selection_finds_the_type_7_quantile()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double[] values =
                [.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => trial % 2 == 0 ? random.Next(5) : random.NextDouble())];
            values[0] = trial % 3 == 0 ? double.PositiveInfinity : values[0];
            var layout = new Layout();
            Column<double> column = layout.Constant<double>(values);
            using HostWorkspace host = Inside.Run(layout, [], default);

            foreach (double p in new[] { 0, 0.025, 0.5, random.NextDouble(), 0.975, 1 })
            {
                Near.Equal(Textbook.Quantile(values, p), Selection.Quantile(host.Memory, column, values.Length, p), 1e-13);
            }
        }
    }

    [Fact]
    public void A_team_selects_every_order_statistic()
    {
        var random = new Random(1);
        double[] values =
        [
            .. Enumerable.Range(0, 300).Select(row => row % 3 == 0 ? random.Next(-2, 3) : random.NextDouble() - 0.5),
            double.PositiveInfinity, double.NegativeInfinity, Math.BitIncrement(1), double.Epsilon,
        ];
        var layout = new Layout();
        Column<double> found = layout.Column<double>(values.Length);
        var kernel = new SelectKernel(
            layout.Constant<double>(values, values.Length), values.Length, 1,
            layout.Constant<int>([.. Enumerable.Range(0, values.Length)]), values.Length, found);

        using HostWorkspace host = Inside.Run(layout, [Step.Of(kernel)], new(1, 0, 0, 0, 0));

        Assert.Equal(values.Order(), host.Span(found, values.Length).ToArray());
    }

    private static double[] Apply<TReal>(string name, double[] points) where TReal : struct, IRealLanes<TReal>
    {
        double[] values = [.. points, .. new double[TReal.Count]];
        for (int i = 0; i < points.Length; i += TReal.Count)
        {
            TReal x = TReal.Load(ref values[i]);
            TReal y = name == "exp" ? Functions<TReal>.Exp(x)
                : name == "log" ? Functions<TReal>.Log(x)
                : name == "share" ? Functions<TReal>.NormalShare(x)
                : Functions<TReal>.NormalTail(x);
            TReal.Store(y, ref values[i]);
        }

        return values[..points.Length];
    }
}
