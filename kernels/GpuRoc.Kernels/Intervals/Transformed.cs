namespace GpuRoc.Kernels;

/// <summary>Wald, logit and arcsinh limits for an estimate between 0 and 1 (Yue 2011, section 3.1).</summary>
internal static class Transformed
{
    public static bool IsDefined(double estimate, double standardError) => standardError > 0 && estimate > 0 && estimate < 1;

    public static Interval Of(IntervalMethod method, double estimate, double standardError, double critical)
    {
        if (method == IntervalMethod.Wald)
        {
            return Interval.Around(estimate, critical, standardError);
        }

        // Both transforms multiply and divide the odds by one factor; exp(2 asinh h) is (h + √(1 + h²))².
        double half = 0.5 * critical * standardError / (estimate * (1 - estimate));
        double root = method == IntervalMethod.Logit ? Scalar.Exp(Math.Min(half, 300)) : half + Math.Sqrt(1 + (half * half));
        double factor = root * root, against = (1 - estimate) / estimate;
        return new(1 / (1 + (against * factor)), 1 / (1 + (against / factor)), standardError);
    }
}
