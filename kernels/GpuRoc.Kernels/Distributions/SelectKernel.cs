namespace GpuRoc.Kernels;

/// <summary>
/// Finds order statistics of each distribution's replicates, and leaves those as they are. A team counts the keys that share
/// the digits found so far, by their next digit.
/// </summary>
/// <param name="Ranks">The ranks that are wanted, from 0.</param>
/// <param name="Found">Receives their values, distribution after distribution.</param>
internal readonly record struct SelectKernel(
    Grid<double> Values, int Rows, int DistributionsPerDataSet, Column<int> Ranks, int RankCount, Column<double> Found)
    : IKernel, ITeamwork
{
    private const int DigitBits = 8, Digits = 1 << DigitBits;

    public Demand Demand => new(true, Digits);

    public int Span => 8 * Rows;

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet * RankCount;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        (Column<double> values, Local<int> counts) = (Values[work.Item / RankCount], work.LocalInts);
        int rank = m[Ranks, work.Item % RankCount];

        // With its sign bit flipped, a key's digits are in its order.
        long known = 0;
        for (int shift = 64 - DigitBits; shift >= 0; shift -= DigitBits)
        {
            for (int digit = m.Member; digit < Digits; digit += m.Members)
            {
                m[counts, digit] = 0;
            }

            m.Sync();
            for (int row = m.Member; row < Rows; row += m.Members)
            {
                long leading = (Key.Of(m[values, row]) ^ long.MinValue) >>> shift;
                if (leading >>> DigitBits == known)
                {
                    m.Add(counts, (int)leading & (Digits - 1), 1);
                }
            }

            m.Sync();
            int next = 0;
            for (; m[counts, next] <= rank; next++)
            {
                rank -= m[counts, next];
            }

            known = (known << DigitBits) + next;
            m.Sync();
        }

        if (m.Member == 0 && !work.IsIdle)
        {
            m[Found, work.Item] = Key.Score(known ^ long.MinValue);
        }
    }
}
