namespace GpuRoc.Kernels;

/// <summary>A function that is negative below its root and positive above.</summary>
internal interface IRising
{
    /// <summary>The value at a point. A slope of 0 asks for bisection.</summary>
    Tangent At<TMemory>(TMemory m, double x) where TMemory : struct, IMemory;
}

internal readonly record struct Tangent(double Value, double Slope);

internal static class Root
{
    /// <summary>Newton's method, with a bisection whenever a step would leave the bracket.</summary>
    public static double Find<TMemory, TFunction>(TMemory m, TFunction function, double low, double high, double guess)
        where TMemory : struct, IMemory
        where TFunction : struct, IRising
    {
        double x = guess > low && guess < high ? guess : 0.5 * (low + high);
        for (int i = 0; i < 100 && high - low > 1e-15; i++)
        {
            Tangent tangent = function.At(m, x);
            double step = tangent.Slope > 0 ? -tangent.Value / tangent.Slope : high - low;
            if (tangent.Slope > 0 && Math.Abs(step) < 1e-9 * Math.Abs(x))
            {
                return x + step;
            }

            low = tangent.Value < 0 ? x : low;
            high = tangent.Value < 0 ? high : x;
            x = x + step > low && x + step < high ? x + step : 0.5 * (low + high);
        }

        return x;
    }
}
