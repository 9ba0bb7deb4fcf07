namespace GpuRoc.Kernels;

/// <summary>The moments of one class's influence values, which give a variance and BCa's acceleration.</summary>
internal struct Influence
{
    private double origin, count, sum, squares, cubes;

    public readonly double Mean => origin + (sum / count);

    /// <summary>The sum of squared deviations from the mean.</summary>
    public readonly double Squares => Math.Max(squares - (sum * sum / count), 0);

    public readonly double Cubes => cubes - (3 * squares * sum / count) + (2 * sum * sum * sum / (count * count));

    /// <summary>The two-sample acceleration; 0 if no subject has any influence.</summary>
    public static double Acceleration(Influence cases, Influence controls)
    {
        double a = 1 / cases.count, b = 1 / controls.count;
        double variance = (cases.Squares * a * a) + (controls.Squares * b * b);
        double skew = (cases.Cubes * a * a * a) + (controls.Cubes * b * b * b);
        return variance < Moments.NoVariance ? 0 : skew / (6 * variance * Math.Sqrt(variance));
    }

    /// <summary>Adds subjects that share a value. Values need not be centred.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(double value, int subjects = 1)
    {
        origin = count > 0 ? origin : value;
        double deviation = value - origin, weighted = subjects * deviation;
        count += subjects;
        sum += weighted;
        squares += weighted * deviation;
        cubes += weighted * deviation * deviation;
    }
}
