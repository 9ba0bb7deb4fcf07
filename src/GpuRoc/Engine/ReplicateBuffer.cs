namespace GpuRoc;

/// <summary>Replicates as a kernel leaves them: reals, or whole numbers that a divisor turns into proportions.</summary>
internal sealed record ReplicateBuffer(Grid<long> Words, double? Divisor)
{
    public ReplicateBuffer(Grid<double> reals) : this(new(reals.Start, reals.ItemStep, reals.RowStep), null)
    {
    }

    public Grid<double> Reals => new(Words.Start, Words.ItemStep, Words.RowStep);
}
