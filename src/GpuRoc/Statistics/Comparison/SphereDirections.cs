using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuRoc;

/// <summary>The fixed directions over which a correlation-aware critical value is averaged.</summary>
internal static class SphereDirections
{
    /// <param name="fine">Whether to use enough for an analysis's printed value. A simulated run needs far fewer.</param>
    public static Directions In(Layout layout, Matrix<double> basis, bool fine)
    {
        int rank = basis.ColumnCount;
        int count = rank switch
        {
            1 => 2,
            2 => fine ? 1 << 17 : 127,
            3 => fine ? 1 << 15 : 255,
            _ => fine ? Math.Min(1 << 18, (1 << 23) / rank) : Math.Min(256 * rank, 4096),
        };
        int steps = rank == 1 ? 1 : !fine ? 64 : rank == 2 ? 1 << 14 : 512;
        Column<double> basisRows = layout.Constant<double>(basis.ToRowMajorArray());
        return new(rank, basisRows, count, layout.Constant<double>(ByCoordinate(Vectors(rank, count), rank)), steps);
    }

    private static double[] ByCoordinate(double[] vectors, int rank) =>
        Matrix<double>.Build.Dense(rank, vectors.Length / rank, vectors).ToRowMajorArray();

    private static double[] Vectors(int rank, int count)
    {
        double[] vectors = new double[rank * count];
        double[] strides = [.. Enumerable.Range(2, 1000).Where(IsPrime).Take(rank).Select(prime => Math.Sqrt(prime) % 1)];
        for (int i = 0; i < count; i++)
        {
            Span<double> vector = vectors.AsSpan(i * rank, rank);
            double share = (i + 0.5) / count;
            if (rank <= 3)
            {
                // Even steps round the circle; on the sphere, the Fibonacci spiral.
                double height = rank == 2 ? 0 : (2 * share) - 1, radius = Math.Sqrt(1 - (height * height));
                (double sin, double cos) = double.SinCosPi(rank == 2 ? 2 * share : i * (Math.Sqrt(5) - 1) % 2);
                ReadOnlySpan<double> point = rank == 1 ? [Math.Sign(height)] : [radius * cos, radius * sin, height];
                point[..rank].CopyTo(vector);
                continue;
            }

            // Richtmyer's sequence, folded so that it is periodic, as normal scores.
            double squares = 0;
            for (int j = 0; j < rank; j++)
            {
                double turn = (i + 1) * strides[j];
                vector[j] = Normal.InvCDF(0, 1, Math.Clamp(Math.Abs((2 * (turn - Math.Floor(turn))) - 1), 1e-12, 1 - 1e-12));
                squares += vector[j] * vector[j];
            }

            foreach (ref double coordinate in vector)
            {
                coordinate /= Math.Sqrt(squares);
            }
        }

        return vectors;
    }

    private static bool IsPrime(int number) =>
        Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(divisor => number % divisor != 0);
}
