namespace GpuRoc.Kernels;

/// <summary>The cut of a scenario's runs into pieces, none of which spans two sets of AUCs.</summary>
internal readonly record struct RunPieces(int RunsPerSet, int RunsPerPiece)
{
    public int PerSet => (RunsPerSet + RunsPerPiece - 1) / RunsPerPiece;

    public int FirstRun(int piece) => (piece / PerSet * RunsPerSet) + (piece % PerSet * RunsPerPiece);

    public int Holding(int run) => (run / RunsPerSet * PerSet) + (run % RunsPerSet / RunsPerPiece);
}
