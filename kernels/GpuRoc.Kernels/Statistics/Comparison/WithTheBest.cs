namespace GpuRoc.Kernels;

/// <summary>
/// Hsu's (1996) constrained intervals for each marker minus the best of the others. Family i holds one-sided lower limits for
/// every other marker minus marker i.
/// </summary>
internal readonly record struct WithTheBest(int Markers, Column<double> Scratch)
{
    private const double Touching = 1e-13;

    public void Keep<TMemory>(TMemory m, int family, int contrast, double lower, double critical, int status)
        where TMemory : struct, IMemory
    {
        m[Scratch, family] = critical;
        m[Scratch, Markers + family] = status;
        m[Scratch, (2 * Markers) + contrast] = lower;
    }

    public void Write<TMemory>(TMemory m, Mover mover, int dataSet, Slot slot) where TMemory : struct, IMemory
    {
        double range = mover.Scale.Slope * mover.Scale.Most;
        for (int marker = 0; marker < Markers; marker++)
        {
            double rival = double.MinValue, lower = 0;
            for (int other = 0; other < Markers; other++)
            {
                if (other != marker)
                {
                    rival = Math.Max(rival, mover.Estimate(m, dataSet, other));

                    // Only a marker that may be the best can set the lower limit.
                    lower = Upper(m, other) >= -Touching ? Math.Min(lower, Lead(m, marker, other)) : lower;
                }
            }

            var status = (Status)(int)m[Scratch, Markers + marker];

            // An upper limit of 0 rules the marker out, which a limit that only touches 0 must not.
            double upper = Upper(m, marker);
            var interval = new Interval(lower, upper < -Touching ? 0 : Math.Max(upper, Touching), Interval.None, status);
            slot.Put(m, marker, mover.Estimate(m, dataSet, marker) - rival, interval, -range, range, m[Scratch, marker]);
        }
    }

    /// <summary>The lower limit for one marker minus another, from the family of the other.</summary>
    private double Lead<TMemory>(TMemory m, int marker, int over) where TMemory : struct, IMemory =>
        m[Scratch, (2 * Markers) + (over * (Markers - 1)) + (marker > over ? marker - 1 : marker)];

    private double Upper<TMemory>(TMemory m, int marker) where TMemory : struct, IMemory
    {
        double upper = double.MaxValue;
        for (int other = 0; other < Markers; other++)
        {
            upper = other == marker ? upper : Math.Min(upper, -Lead(m, other, marker));
        }

        return upper;
    }
}
