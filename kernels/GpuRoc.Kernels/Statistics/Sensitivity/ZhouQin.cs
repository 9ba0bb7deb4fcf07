namespace GpuRoc.Kernels;

/// <summary>BTI and BTII (Zhou and Qin 2003, section 4): the Agresti-Coull adjustment with a bootstrap variance.</summary>
internal static class ZhouQin
{
    /// <summary>BTI when centred on the estimate, and BTII when centred on the bootstrap mean.</summary>
    public static Interval Of(double centre, double bootstrapError, int cases, double z)
    {
        double size = cases + (z * z);
        return Interval.Around(((cases * centre) + (0.5 * z * z)) / size, z, bootstrapError * cases / size);
    }
}
