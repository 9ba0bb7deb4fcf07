namespace GpuRoc.Kernels;

/// <summary>
/// A way to share z² between doubt about a cut-off and doubt about the rates there. The shares lie about evenly round a quarter
/// circle, from none for the cut-off at step 0 to all at the last.
/// </summary>
internal readonly record struct Budget(double Cutoff, double Rates)
{
    public const int Steps = 6;

    public static Budget Of(double z, int step)
    {
        double t = (double)step / Steps, sine = 0.5 * t * (3 - (t * t));
        return new(z * sine, z * Math.Sqrt(Math.Max(1 - (sine * sine), 0)));
    }
}
