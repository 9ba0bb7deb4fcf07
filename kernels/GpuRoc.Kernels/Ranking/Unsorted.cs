namespace GpuRoc.Kernels;

/// <summary>Simulated scores by subject, whose rows are neighbours on every device.</summary>
internal readonly record struct Unsorted(Grid<double> Cases, Grid<double> Controls)
{
    /// <summary>The cases for 0 and the controls for 1.</summary>
    public Grid<double> Class(int kind) => kind == 0 ? Cases : Controls;
}
