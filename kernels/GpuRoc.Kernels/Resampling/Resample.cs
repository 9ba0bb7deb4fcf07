namespace GpuRoc.Kernels;

/// <summary>How often the subjects of one class are drawn, as running totals over their sorted places.</summary>
/// <param name="Totals">Row i is the number drawn from the places before i.</param>
/// <param name="Places">The number of places.</param>
/// <param name="LeftOut">A place with one draw taken away, for the jackknife; <paramref name="Places"/> for none.</param>
internal readonly record struct Counts(Column<int> Totals, int Places, int LeftOut)
{
    public Counts(Column<int> totals, int places) : this(totals, places, places)
    {
    }

    public Counts Lane(int lane) => new(Totals.Lane(lane), Places, LeftOut);

    [MethodImpl(AggressiveInlining)]
    public int Before<TMemory>(TMemory m, int place) where TMemory : struct, IMemory => m[Totals, place] - (place > LeftOut ? 1 : 0);

    [MethodImpl(AggressiveInlining)]
    public int Total<TMemory>(TMemory m) where TMemory : struct, IMemory => Before(m, Places);

    /// <summary>The share of the draws from a place on.</summary>
    [MethodImpl(AggressiveInlining)]
    public double ShareFrom<TMemory>(TMemory m, int place) where TMemory : struct, IMemory =>
        (double)(Total(m) - Before(m, place)) / Total(m);

    /// <summary>Quantile selection: the place of the draw with a given rank, from 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Select<TMemory>(TMemory m, int rank) where TMemory : struct, IMemory
    {
        int place = 0;
        for (int span = Places; span > 1; span -= span >> 1)
        {
            int half = span >> 1;
            place += half & ((Before(m, place + half) - rank) >> 31);
        }

        return place;
    }
}

/// <summary>A sample with a count for each subject. The sample itself is the resample whose counts are all 1.</summary>
internal readonly record struct Resample(Sample Sample, Counts Cases, Counts Controls)
{
    /// <summary>The sample itself, given a column that holds 0, 1, 2, …</summary>
    public static Resample Original(Sample sample, Column<int> identity) =>
        new(sample, new(identity, sample.Cases.Count), new(identity, sample.Controls.Count));

    public Resample Lane(int lane) => new(Sample, Cases.Lane(lane), Controls.Lane(lane));
}

/// <summary>Numbers computed from a resample. The same code gives the estimate and its bootstrap replicates.</summary>
internal interface IStatistic
{
    /// <summary>How many numbers it gives.</summary>
    int Outputs { get; }

    int ScratchRows { get; }

    void Evaluate<TMemory, TReal>(TMemory m, int series, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>;
}
