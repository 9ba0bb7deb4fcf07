namespace GpuRoc.Kernels;

/// <summary>Standard normal draws by Marsaglia's polar method.</summary>
internal struct NormalStream(StreamName<Int1> name)
{
    private const long UnitCircle = 1L << 62;

    private Xoshiro<Int1> bits = name.Open(0);
    private double spare;
    private int spares;

    public double Next()
    {
        if (spares > 0)
        {
            spares = 0;
            return spare;
        }

        // The rejection test is in integers, so every device takes the same number of draws.
        long x, y, square;
        do
        {
            x = bits.Next().Value | 1;
            y = bits.Next().Value | 1;
            square = (x * x) + (y * y);
        }
        while (square >= UnitCircle);

        double scale = Math.Sqrt(-2 * Scalar.Log(square * (1.0 / UnitCircle)) / square);
        spare = y * scale;
        spares = 1;
        return x * scale;
    }
}
