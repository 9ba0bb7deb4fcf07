namespace GpuRoc.Tests;

/// <summary>Comparisons of reals. Unlike a plain difference, they fail on NaN and on a missing number.</summary>
internal static class Near
{
    public static void Equal(double expected, double? actual, double tolerance = 1e-10, string what = "") => Assert.True(
        expected == actual || Math.Abs(expected - (actual ?? double.NaN)) <= tolerance,
        $"{what} expected {expected:R} within {tolerance:g3}, but found {actual:R}.");

    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-10, string what = "")
    {
        (double[] wanted, double[] found) = ([.. expected], [.. actual]);
        Assert.NotEmpty(wanted);
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            Equal(wanted[i], found[i], tolerance, $"{what}[{i}]");
        }
    }

    public static void Limits(double[] expected, RocInterval row, double tolerance = 1e-10) =>
        Equal(expected, [row.Lower ?? double.NaN, row.Upper ?? double.NaN], tolerance,
            $"{row.Method} {row.Quantity} {row.Contrast}");
}
