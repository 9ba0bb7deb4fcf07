namespace GpuRoc.Kernels;

/// <summary>How often the cells of one class are drawn, as running totals over their sorted places.</summary>
/// <param name="Totals">Row i is the number drawn from the places before i.</param>
/// <param name="LeftOut">A place with one draw taken away, for the jackknife; <paramref name="Places"/> for none.</param>
internal readonly record struct Counts(Local<int> Totals, int Places, int LeftOut)
{
    public Counts(Local<int> totals, int places) : this(totals, places, places)
    {
    }

    public Counts Lane(int lane) => new(Totals.Lane(lane), Places, LeftOut);

    [MethodImpl(AggressiveInlining)]
    public int Before<TMemory>(TMemory m, int place) where TMemory : struct, IMemory =>
        m[Totals, place] - (place > LeftOut ? 1 : 0);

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

    /// <summary>The same for a rank in each lane: the last place that so many lanes' draws are at or beyond.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Select<TMemory, TReal>(TMemory m, TReal rank, int lanes)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        int place = 0;
        for (int span = Places; TReal.Count > 1 && span > 1; span -= span >> 1)
        {
            int half = span >> 1;
            place += half & ((lanes - 1 - TReal.LanesLess(TReal.Load(ref m[Totals, place + half]), rank)) >> 31);
        }

        return TReal.Count > 1 ? place : Select(m, (int)TReal.First(rank));
    }
}
