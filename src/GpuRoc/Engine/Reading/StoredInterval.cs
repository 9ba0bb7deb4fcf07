namespace GpuRoc;

/// <summary>One interval of an <see cref="IntervalTable"/>, with null for whatever its status leaves undefined.</summary>
internal readonly record struct StoredInterval(
    Status Status, double? Estimate, double? Lower, double? Upper, double? StandardError, double? Critical)
{
    /// <param name="fields">Its <see cref="Field"/>s.</param>
    public static StoredInterval Of(ReadOnlySpan<double> fields)
    {
        var status = (Status)(int)fields[(int)Field.Status];
        (double error, double critical) = (fields[(int)Field.StandardError], fields[(int)Field.Critical]);
        bool defined = status < Status.TooFew;
        return new(
            status, status is Status.NoModel or Status.NoRatio or Status.NoValue ? null : fields[(int)Field.Estimate],
            defined ? fields[(int)Field.Lower] : null, defined ? fields[(int)Field.Upper] : null,
            error < 0 || status == Status.NoValue ? null : error, defined && critical != Interval.None ? critical : null);
    }
}
