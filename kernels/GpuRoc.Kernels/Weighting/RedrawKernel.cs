namespace GpuRoc.Kernels;

/// <summary>
/// Gives each resample that lacks a class the value of the one before it. That has the distribution that drawing again would
/// give, and keeps the outputs of one resample together.
/// </summary>
/// <param name="Lacking">Receives each distribution's number of such resamples.</param>
internal readonly record struct RedrawKernel(Grid<double> Replicates, int Rows, int Outputs, Column<double> Lacking) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Outputs;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Column<double> replicates = Replicates[work.Item];
        double last = 0, lacking = 0;
        for (int step = 0; step < 2 * Rows; step++)
        {
            // The first round only finds what comes before the first replicate.
            double value = m[replicates, step % Rows];
            last = Scalar.IsFinite(value) ? value : last;
            if (step >= Rows && !Scalar.IsFinite(value))
            {
                m[replicates, step - Rows] = last;
                lacking++;
            }
        }

        m[Lacking, work.Item] = lacking;
    }
}
