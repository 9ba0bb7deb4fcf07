namespace GpuRoc.Kernels;

/// <summary>Unit vectors spread evenly over the sphere, and an orthonormal basis of the space that the contrasts span.</summary>
/// <param name="Rank">The dimension of that space.</param>
/// <param name="Basis">The basis: <paramref name="Rank"/> numbers for each marker.</param>
/// <param name="Vectors">The first coordinate of each vector, then the second, and so on.</param>
/// <param name="Steps">The grid of the <see cref="MaximumDistribution"/>.</param>
internal readonly record struct Directions(int Rank, Column<double> Basis, int Count, Column<double> Vectors, int Steps)
{
    public int Nodes => (2 * Steps) + 1;
}
