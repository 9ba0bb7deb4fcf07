using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>
/// Hands a scenario's intervals to whoever asked for them. They follow a piece's tallies, as its table has them.
/// </summary>
internal sealed class RunReader(Experiment experiment, Session session) : IDisposable
{
    private SimulationWorker? worker;

    /// <summary>The piece, which is computed again if it was stored without its runs.</summary>
    public long[] Report(int piece, long[] words)
    {
        if (experiment.Scenario.EachInterval is not { } receive)
        {
            return words;
        }

        if (words.Length <= experiment.TallyWords)
        {
            words = (worker ??= new(experiment, session, session.Cpu)).Compute(piece, 1)[0];
        }

        (Settings settings, Truth truth) = (experiment.Settings, experiment.Truth);
        ReadOnlySpan<double> table = MemoryMarshal.Cast<long, double>(words.AsSpan(experiment.TallyWords));
        for (int run = experiment.Pieces.FirstRun(piece); !table.IsEmpty; run++)
        {
            for (int slot = 0; slot < settings.Methods.Length * settings.Levels.Length; slot++)
            {
                for (int output = 0; output < truth.Outputs; output++, table = table[(int)Field.Count..])
                {
                    Estimand estimand = truth.Estimands[(run / experiment.Scenario.Runs * truth.Outputs) + output];
                    var stored = StoredInterval.Of(table);
                    receive(new()
                    {
                        Scenario = experiment.Scenario,
                        Run = run + 1,
                        Quantity = settings.Traits.QuantityOf(output),
                        Estimand = estimand.Name,
                        Method = settings.Methods[slot / settings.Levels.Length],
                        Level = settings.Levels[slot % settings.Levels.Length],
                        Estimate = stored.Estimate,
                        StandardError = stored.StandardError,
                        Lower = stored.Lower,
                        Upper = stored.Upper,
                        Truth = estimand.Value,
                    });
                }
            }
        }

        return words;
    }

    public void Dispose() => worker?.Dispose();
}
