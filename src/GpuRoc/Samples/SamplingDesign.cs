namespace GpuRoc;

/// <summary>The independent units of some rows, numbered stratum by stratum.</summary>
/// <param name="Starts">Each stratum's first unit, and then the end.</param>
/// <param name="Counts">The subjects in each row, unless that is always 1.</param>
internal sealed record SamplingDesign(int[] UnitOf, int[] Starts, bool Clustered, int[]? Counts = null)
{
    /// <summary>With more primary units, leaving out each in turn costs much and changes little.</summary>
    private const int MostReweighted = 256;

    /// <summary>Whether the strata are a survey's.</summary>
    public bool Surveyed { get; init; }

    /// <summary>Whether they are the classes.</summary>
    public bool ByClass { get; init; }

    /// <summary>How many like units each stands for, unless that is always 1.</summary>
    public int[]? Copies { get; private init; } = Clustered ? null : Counts;

    /// <summary>The units with all their copies.</summary>
    public int Size { get; } = Clustered || Counts is null ? Starts[^1] : Counts.Sum();

    public int Units => Starts[^1];

    /// <summary>The degrees of freedom of a Wald or logit interval; 0 where it is normal.</summary>
    public double Freedom => Clustered || Surveyed ? Math.Max(Size - Strata, 1) : 0;

    /// <summary>The same for clusters of one size that are worth as much as these.</summary>
    public double EffectiveFreedom => UnitDesign.Freedom(Worth, Size, Strata);

    // These stay the whole survey's in a part of it.
    private int Strata { get; } = Starts.Length - 1;

    private double Worth { get => Clustered ? field : Size; } = Clustered ? Kish(UnitOf, Counts, Starts[^1]) : 0;

    /// <summary>Numbers the units of some rows, which keep their order.</summary>
    /// <param name="strata">Each row's stratum, from 0.</param>
    /// <param name="clusters">Each row's cluster, which may be numbered anew in each stratum; null for independent rows.</param>
    public static SamplingDesign Of(int[] strata, int count, int[]? clusters)
    {
        (long[] keys, int[] order) = Sorted(strata, clusters);
        (int[] units, int[] starts) = (new int[keys.Length], new int[count + 1]);
        for (int i = 0, unit = -1; i < keys.Length; i++)
        {
            unit += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
            (units[order[i]], starts[(keys[i] >> 32) + 1]) = (unit, unit + 1);
        }

        for (int stratum = 0; stratum < count; stratum++)
        {
            starts[stratum + 1] = Math.Max(starts[stratum + 1], starts[stratum]);
        }

        return new(units, starts, clusters is not null);
    }

    /// <summary>The rank of each row's name. Units go by name, so that the order of the rows does not matter.</summary>
    public static (int[] Ranks, int Count) Ranked(int[] rows, Func<int, string> name)
    {
        Dictionary<string, int> seen = [];
        int[] ranks = Array.ConvertAll(
            rows, row => name(row) is var text && seen.TryGetValue(text, out int known) ? known : seen[text] = seen.Count);
        (int[] order, int[] rankOf) = ([.. seen.Values], new int[seen.Count]);
        Array.Sort([.. seen.Keys], order, StringComparer.Ordinal);
        for (int rank = 0; rank < order.Length; rank++)
        {
            rankOf[order[rank]] = rank;
        }

        return (Array.ConvertAll(ranks, first => rankOf[first]), seen.Count);
    }

    /// <summary>The places of some numbers in rising order. Equal ones keep theirs.</summary>
    public static int[] Order(int[] numbers) => Sorted(numbers, null).Order;

    /// <summary>How many units of one size some rows' units are worth (Kish 1965).</summary>
    public static double Kish(ReadOnlySpan<int> unitOf, ReadOnlySpan<int> counts, int units)
    {
        double[] sizes = new double[units];
        for (int row = 0; row < unitOf.Length; row++)
        {
            sizes[unitOf[row]] += counts.IsEmpty ? 1 : counts[row];
        }

        return Math.Pow(sizes.Sum(), 2) / sizes.Sum(size => size * size);
    }

    /// <summary>
    /// The design of the rows at some rising places. Units without any of them still count. Where they need not be told apart,
    /// those of a stratum become the copies of one, so that a group costs only its own rows.
    /// </summary>
    public SamplingDesign Within(int[] places, bool drawn)
    {
        int[] whole = Array.ConvertAll(places, place => UnitOf[place]), units = new int[whole.Length];
        if (drawn || Units <= MostReweighted || places.Length == UnitOf.Length)
        {
            return this with { UnitOf = whole };
        }

        List<int> starts = [0], copies = [];
        for (int row = 0; row < whole.Length; starts.Add(copies.Count))
        {
            int found = Array.BinarySearch(Starts, whole[row]), stratum = found < 0 ? ~found - 1 : found;
            for (; row < whole.Length && whole[row] < Starts[stratum + 1]; units[row++] = copies.Count - 1)
            {
                copies.AddRange(row > 0 && whole[row] == whole[row - 1] ? [] : [1]);
            }

            int others = Starts[stratum + 1] - Starts[stratum] - (copies.Count - starts[^1]);
            copies.AddRange(others > 0 ? [others] : []);
        }

        return this with { UnitOf = units, Starts = [.. starts], Copies = [.. copies] };
    }

    /// <summary>
    /// Clusters are really left out in a survey, as is the custom, and for a mean of several series. There the bias from few
    /// clusters does not average out as the noise does, and the rows' own influences cannot show it.
    /// </summary>
    public UnitDesign In(Layout layout, bool ofPoint, bool severalSeries)
    {
        bool reweighted = Clustered && (Surveyed || severalSeries) && !ofPoint && Size <= MostReweighted;
        Column<double> ones = layout.Repeated(1.0);
        return new(
            Units, Size, Starts.Length - 1,
            ByClass ? RowVariance.Linear : reweighted ? RowVariance.Reweighted : RowVariance.Jackknife, layout.Holding(Starts),
            new((Copies is null ? layout.Repeated(1) : layout.Holding(Copies)).AsLocal, ones),
            Clustered && Counts is not null ? layout.Holding(Array.ConvertAll(Counts, count => 1.0 / count)) : ones);
    }

    private static (long[] Keys, int[] Order) Sorted(int[] first, int[]? second)
    {
        (long[] keys, int[] order) = (new long[first.Length], [.. Enumerable.Range(0, first.Length)]);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)first[i] << 32) + (second?[i] ?? i);
        }

        RadixSort.Sort(keys, order);
        return (keys, order);
    }
}
