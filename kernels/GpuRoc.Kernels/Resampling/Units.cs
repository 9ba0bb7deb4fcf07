namespace GpuRoc.Kernels;

/// <summary>
/// What a linked bootstrap draws: subjects, or whole clusters. Units are numbered stratum by stratum, and each stratum keeps
/// its size, so that every resample holds both classes.
/// </summary>
/// <param name="CasesOnly">Units that hold only cases.</param>
/// <param name="ControlsOnly">Units that hold only controls.</param>
/// <param name="Mixed">Clusters that hold both.</param>
/// <param name="OfSubject">The unit of each case, and then of each control.</param>
internal readonly record struct Units(int CasesOnly, int ControlsOnly, int Mixed, Column<int> OfSubject)
{
    public const int Strata = 3;

    public int Count => CasesOnly + ControlsOnly + Mixed;

    public int WithCases => CasesOnly + Mixed;

    public int WithControls => ControlsOnly + Mixed;

    public int InStratum(int stratum) => stratum == 0 ? CasesOnly : stratum == 1 ? ControlsOnly : Mixed;
}
