using GpuRoc.Kernels;

namespace GpuRoc.Tests.Ranking;

public class RankingTests
{
    private static readonly double[] Rising =
    [
        double.NegativeInfinity, double.MinValue, -1, -double.Epsilon, 0, double.Epsilon, 1e-300, Math.BitDecrement(1), 1,
        Math.BitIncrement(1), double.MaxValue, double.PositiveInfinity,
    ];

    public static TheoryData<int> Sizes =>
        [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 24, 25, 63, 64, 65, 255, 256, 257, 513, 4095, 4096, 4097];

    [Fact]
    public void Keys_keep_the_order_and_the_value_of_every_score()
    {
        long[] keys = Array.ConvertAll(Rising, Key.Of);

        Assert.Equal(keys.Distinct().Order(), keys);
        Assert.Equal(Rising, keys.Select(Key.Score));
        Assert.Equal(keys.Select(key => -key), Rising.Select(score => Key.Of(-score)));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    [InlineData(70_000)]
    public void The_host_sorts_keys_and_carries_their_subjects(int size)
    {
        foreach (long[] keys in Patterns(size))
        {
            (long[] alone, long[] sorted, int[] subjects) = ([.. keys], [.. keys], [.. Enumerable.Range(0, size)]);
            RadixSort.Sort(alone, null);
            RadixSort.Sort(sorted, subjects);

            CheckSorted(keys, alone, null);
            CheckSorted(keys, sorted, subjects);
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_kernels_sort_and_place_every_subject(int size)
    {
        // Six series at once, with a second class that is sometimes far denser and sometimes far sparser.
        // Each width runs the network, and 0 stands for the merge sort.
        foreach ((int others, bool linked, int width) in
            from design in new[] { (size + 1, true), (7, false), (1000, true) }
            from width in size < 600 ? Inside.Widths.Prepend(0) : [0]
            select (design.Item1, design.Item2, width))
        {
            long[][][] keys = [Patterns(size), Patterns(others)];
            var layout = new Layout();
            Grid<long> all = layout.Grid<long>(6, size + others);
            Grid<int>[] rows = [.. Enumerable.Range(0, 3).Select(_ => layout.Grid<int>(6, size + others))];
            ClassGrids Class(int first, int room) =>
                new(room, all.From(first), rows[0].From(first), rows[1].From(first), rows[2].From(first));
            var samples = new Samples(Class(0, size), Class(size, others), Inside.Sizes(layout, size, others), 2, linked);
            Grid<double> Scores(long[][] series) => layout.Constants([.. series.Select(own => Array.ConvertAll(own, Key.Score))]);
            var scores = new Unsorted(Scores(keys[0]), Scores(keys[1]));
            Step[] steps = width > 0
                ? [Step.OfLanes(new NetworkSortKernel(samples, scores))]
                : [Step.Of(new SortKernel(samples, scores)), Step.Of(new PlacementKernel(samples))];
            using HostWorkspace host = Inside.Run(layout, steps, new(3, 0, 1, 0, 0), width);

            foreach ((int series, int index) in Enumerable.Range(0, 12).Select(task => Math.DivRem(task, 2)))
            {
                (ClassGrids own, long[] other) = (samples.Class(index), keys[1 - index][series]);
                long[] sorted = host.Span(own.Keys[series], own.Room).ToArray();
                CheckSorted(keys[index][series], sorted, linked ? host.Span(own.Subjects[series], own.Room).ToArray() : null);
                Assert.Equal(Array.ConvertAll(sorted, key => CountBelow(other, key)), host.Span(own.Below[series], own.Room));
                Assert.Equal(
                    Array.ConvertAll(sorted, key => CountBelow(other, key + 1)), host.Span(own.AtOrBelow[series], own.Room));
            }
        }
    }

    private static int CountBelow(long[] keys, long limit)
    {
        int count = 0;
        foreach (long key in keys)
        {
            count += key < limit ? 1 : 0;
        }

        return count;
    }

    /// <summary>Scores that are spread out, tied, extreme, one bit apart, falling and constant.</summary>
    private static long[][] Patterns(int size)
    {
        var random = new Random(size);
        Func<int, double>[] patterns =
        [
            _ => random.NextDouble() - 0.5,
            _ => random.Next(-3, 4),
            _ => Rising[random.Next(Rising.Length)],
            i => i == 0 ? -1e300 : 1 + (random.Next(size) * Math.Pow(2, -52)),
            i => -i,
            _ => 7,
        ];
        return [.. patterns.Select(pattern => Enumerable.Range(0, size).Select(pattern).Select(Key.Of).ToArray())];
    }

    private static void CheckSorted(long[] original, long[] sorted, int[] subjects)
    {
        Assert.Equal(original.Order().ToArray(), sorted.AsSpan());
        if (subjects is not null)
        {
            Assert.Equal(original.Length, subjects.Distinct().Count());
            Assert.Equal(sorted, Array.ConvertAll(subjects, subject => original[subject]).AsSpan());
        }
    }
}
