namespace GpuRoc.Kernels;

internal enum Field
{
    Estimate,
    Lower,
    Upper,
    StandardError,
    Critical,
    Status,
    Count,
}

/// <summary>One method at one level, and where its intervals go.</summary>
internal readonly record struct Slot(
    IntervalMethod Method, int Level, double Z, double Tail, LimitRule Limits, Column<double> Output)
{
    public static int Row(int output, Field field) => (output * (int)Field.Count) + (int)field;

    /// <summary>Stores an interval, after clipping it to a range and opening the side that was not asked for.</summary>
    public void Put<TMemory>(
        TMemory m, int output, double estimate, Interval interval, double least, double most, double critical)
        where TMemory : struct, IMemory
    {
        double lower = Limits.Clip ? Scalar.Clamp(interval.Lower, least, most) : interval.Lower;
        double upper = Limits.Clip ? Scalar.Clamp(interval.Upper, least, most) : interval.Upper;
        bool tooFew = Limits.TooFew && interval.Status is not (Status.NoModel or Status.NoRatio or Status.NoValue);
        m[Output, Row(output, Field.Estimate)] = estimate;
        m[Output, Row(output, Field.Lower)] = Limits.Side == Side.Upper ? least : lower;
        m[Output, Row(output, Field.Upper)] = Limits.Side == Side.Lower ? most : upper;
        m[Output, Row(output, Field.StandardError)] = tooFew ? Interval.None : interval.StandardError;
        m[Output, Row(output, Field.Critical)] = critical;
        m[Output, Row(output, Field.Status)] =
            (int)(Limits.Fewest == 0 ? Status.NoValue : tooFew ? Status.TooFew : interval.Status);
    }

    /// <summary>Turns a stored interval of negated scores back into the marker's own units.</summary>
    public void Negate<TMemory>(TMemory m, int output) where TMemory : struct, IMemory
    {
        double lower = m[Output, Row(output, Field.Lower)];
        m[Output, Row(output, Field.Estimate)] = 0 - m[Output, Row(output, Field.Estimate)];
        m[Output, Row(output, Field.Lower)] = 0 - m[Output, Row(output, Field.Upper)];
        m[Output, Row(output, Field.Upper)] = 0 - lower;
    }

    /// <summary>Stores the only interval of a statistic, on the scale that was asked for.</summary>
    public void Put<TMemory>(TMemory m, double estimate, Interval interval, Scaling scale) where TMemory : struct, IMemory =>
        Put(m, 0, scale.Apply(estimate), scale.Apply(interval), scale.Apply(0), scale.Apply(scale.Most), Interval.None);
}
