using System.Runtime.CompilerServices;

namespace GpuRoc.Testing;

/// <summary>A user's statistic: the chance that a case outscores two controls, with ties broken at random.</summary>
public readonly struct BeatsTwo : ISumStatistic
{
    public static CustomStatistic<BeatsTwo> Statistic { get; } = new(default(BeatsTwo)) { Least = 0, Most = 1, RanksOnly = true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sums<T> Terms<T>(Tie<T> tie) where T : struct, IReal<T>
    {
        T tied = tie.Within.Controls, above = tie.Above.Controls + (tied * 0.5);
        return new(tie.Within.Cases * above, tie.Within.Cases * ((above * above) + (tied * tied * (1.0 / 12))));
    }

    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IReal<T> =>
        1 - (((2 * sums.First) - (sums.Second / totals.Controls)) / (totals.Cases * totals.Controls));
}
