namespace GpuRoc;

/// <summary>
/// Finds how many pieces fill a GPU. While it has idle threads, twice the pieces take hardly longer. So its pace alone would
/// hold launches at one piece wherever that piece takes most of a launch's time.
/// </summary>
internal sealed class LaunchRamp
{
    /// <summary>A doubled launch pays if it raises the rate this much, that is, if it takes at most a quarter longer.</summary>
    private const double Gain = 1.6;

    /// <summary>A launch longer than this is not doubled, which keeps well clear of a display's watchdog at 2 s.</summary>
    private const double LongestSeconds = 0.5;

    /// <summary>A hiccup can spoil a trial, so it is made twice, and again after so many launches.</summary>
    private const int Trials = 2, Period = 32;

    private int paid = 1, misses;
    private double paidRate;

    /// <summary>The fewest pieces that the next launch should have.</summary>
    public int Least => MayDouble && misses % Period < Trials ? 2 * paid : paid;

    /// <summary>Whether the last launch paid and the next will be larger, so that the GPU's full rate is not yet known.</summary>
    public bool IsClimbing => MayDouble && misses == 0;

    private bool MayDouble => paid <= LongestSeconds * paidRate;

    /// <param name="rate">The launch's pieces a second.</param>
    public void Note(int pieces, double rate) =>
        (paid, paidRate, misses) = rate >= Gain * paidRate ? (pieces, rate, 0) : (paid, paidRate, misses + 1);
}
