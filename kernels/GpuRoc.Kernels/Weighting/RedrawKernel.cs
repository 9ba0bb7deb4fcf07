namespace GpuRoc.Kernels;

/// <summary>
/// Gives each resample that lacks a class the value of the one before it. That has the distribution that drawing again would
/// give, and keeps the outputs of one resample together.
/// </summary>
/// <param name="Lacking">Receives each distribution's number of such resamples.</param>
internal readonly record struct RedrawKernel(Grid<double> Replicates, int Rows, int Outputs, Column<double> Lacking)
    : IKernel, ITeamwork
{
    public Demand Demand => Demand.Reals;

    public int Span => Rows;

    public int Items(Launch launch) => launch.DataSets * Outputs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        (Column<double> replicates, Stretch part, Latest latest) =
            (Replicates[work.Item], Team.PartOf(m, 0, work.IsIdle ? 0 : Rows), default);
        Part own = latest.None;
        for (int b = part.Start; b < part.End; b++)
        {
            double value = m[replicates, b];
            own = latest.Join(own, new(BitConverter.DoubleToInt64Bits(value), Scalar.IsFinite(value) ? 0 : 1));
        }

        // What comes before the first replicate is the last.
        (Part before, Part all) = m.HasTeam ? Team.Scan(m, latest, own) : new(latest.None, own);
        double last = latest.Join(latest.Join(new(0, 0), all), before).FirstReal;
        for (int b = part.Start; own.Second > 0 && b < part.End; b++)
        {
            last = m[replicates, b] = Scalar.IsFinite(m[replicates, b]) ? m[replicates, b] : last;
        }

        if (m.Member == 0 && !work.IsIdle)
        {
            m[Lacking, work.Item] = all.Second;
        }
    }

    /// <summary>The last finite replicate, and the number of the others.</summary>
    private readonly struct Latest : IJoin
    {
        public bool IsDouble => true;

        public Part None => new(Key.Infinity, 0);

        [MethodImpl(AggressiveInlining)]
        public Part Join(Part earlier, Part later) =>
            new(Scalar.IsFinite(later.FirstReal) ? later.First : earlier.First, earlier.Second + later.Second);
    }
}
