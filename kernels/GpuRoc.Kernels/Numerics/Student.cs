namespace GpuRoc.Kernels;

/// <summary>Student's t distribution, with degrees of freedom that need not be whole.</summary>
internal static class Student
{
    /// <summary>Beyond this, two terms of Fisher's expansion are good to ten digits at usual levels.</summary>
    private const double ManyDegrees = 1e4;

    /// <summary>The quantile with the same tail as a normal one that is not negative. With no degrees, it is that.</summary>
    public static double Critical<TMemory>(TMemory m, double z, double freedom) where TMemory : struct, IMemory
    {
        if (freedom <= 0 || freedom > ManyDegrees || z <= 0)
        {
            double step = freedom > 0 ? 1 / freedom : 0, square = z * z;
            return z * (1 + (step * (((square + 1) / 4) + (step * ((((5 * square) + 16) * square) + 3) / 96))));
        }

        // The root is sought as log(1 + t), in which the logarithm of a heavy tail is nearly straight.
        var shortfall = new Shortfall(freedom, Scalar.Log(Scalar.NormalCdf(-z)), LogScale(freedom));
        return Scalar.Exp(Root.Find(m, shortfall, 0, 300, Scalar.Log(1 + z + (z * z * z / (4 * freedom))))) - 1;
    }

    /// <summary>log Γ((ν + 1)/2) − log Γ(ν/2) − log √(πν), by the asymptotic series twenty steps further on.</summary>
    private static double LogScale(double freedom)
    {
        double a = 0.5 * freedom, product = 1;
        for (int step = 0; step < 20; step++, a++)
        {
            product *= a / (a + 0.5);
        }

        double r = 1 / a, series = r * (-0.125 + (r * r * ((1 / 192.0) - (r * r / 640))));
        return series + (0.5 * Scalar.Log(product * product * a / (Math.PI * freedom)));
    }

    /// <summary>The continued fraction of the incomplete beta function, by Lentz's method.</summary>
    private static double Fraction(double a, double b, double x)
    {
        double numerator = 1, denominator = 1 / (1 - ((a + b) * x / (a + 1))), value = denominator, change = 2;
        for (int term = 2; term < 2000 && Math.Abs(change - 1) > 1e-15; term++)
        {
            double k = term >> 1, top = (term & 1) == 0 ? k * (b - k) : -(a + k) * (a + b + k);
            double coefficient = top * x / ((a + term - 1) * (a + term));
            denominator = 1 / (1 + (coefficient * denominator));
            numerator = 1 + (coefficient / numerator);
            value *= numerator * denominator;
            change = (term & 1) == 0 ? 2 : numerator * denominator;
        }

        return value;
    }

    private readonly record struct Shortfall(double Freedom, double LogTail, double LogScale) : IRising
    {
        public Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory
        {
            double t = Scalar.Exp(x) - 1, whole = Freedom + (t * t), half = 0.5 * Freedom;
            double logDensity = LogScale - ((half + 0.5) * Scalar.Log(whole / Freedom));
            bool far = Freedom / whole < (half + 1) / (half + 2.5);
            double fraction = t * Fraction(far ? half : 0.5, far ? 0.5 : half, (far ? Freedom : t * t) / whole);
            double logTail =
                far ? logDensity + Scalar.Log(fraction / Freedom) : Scalar.Log(0.5 - (Scalar.Exp(logDensity) * fraction));
            return new(LogTail - logTail, (1 + t) * Scalar.Exp(logDensity - logTail));
        }
    }
}
