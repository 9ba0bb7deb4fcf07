namespace GpuRoc.Kernels;

/// <summary>Calibrated limits for the area between two false-positive rates, as a share of its largest value.</summary>
internal readonly record struct CalibratedArea(double From, double To) : ICalibrated
{
    /// <summary>The ends of the range are tried at up to this many standard errors further out.</summary>
    private const int Shifts = 2;

    public int Outputs => 1;

    public int ScratchRows => 0;

    /// <summary>
    /// The area is the largest of its tangents over the upper end, and the smallest over the lower. So the upper limit must try
    /// other upper ends, in case too many controls came out high, and the lower limit other lower ends.
    /// </summary>
    public void Widen<TMemory>(
        TMemory m, int series, Sample sample, Dependence dependence, LimitCurve limits, Column<double> scratch)
        where TMemory : struct, IMemory
    {
        DesignEffect effect = dependence.Of(m, sample, AreaTangent.At(m, sample, From, To, From, To));
        double controls = sample.Controls.Size / Math.Max(effect.Ratio, 1);
        for (int shift = From > 0 ? -Shifts : 0; shift <= (To < 1 ? Shifts : 0); shift++)
        {
            double start = Math.Max(From + (Math.Min(shift, 0) * Math.Sqrt(From * (1 - From) / controls)), 0);
            double end = Math.Min(To + (Math.Max(shift, 0) * Math.Sqrt(To * (1 - To) / controls)), 1);
            var tangent = AreaTangent.At(m, sample, From, To, start, end);
            ClassValues ofCases = tangent.Values(m, sample, 0), ofControls = tangent.Values(m, sample, 1);
            for (int node = 0; node < limits.Count; node++)
            {
                double z = m[limits.Criticals, node];
                double lower = shift > 0 ? 1 : ofCases.Mean - UnseenSubjects.Distance(ofCases, ofControls, effect, z);
                double upper = shift < 0 ? 0
                    : ofCases.Mean + UnseenSubjects.Distance(ofCases.Complement, ofControls.Complement, effect, z);
                limits.Include(m, 0, node, Math.Max(lower, 0), Math.Min(upper, 1));
            }
        }
    }
}
