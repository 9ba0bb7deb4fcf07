namespace GpuRoc.Kernels;

/// <summary>An estimate's variance over readers and subjects, and its degrees of freedom: 0 if it is known.</summary>
/// <param name="Between">The mean square between the modalities, on the same scale.</param>
internal readonly record struct ReaderSpread(double Variance, double Freedom, double Between)
{
    public double StandardError => Variance < Moments.NoVariance ? 0 : Math.Sqrt(Variance);
}

/// <summary>Obuchowski and Rockette's (1995) analysis of variance, with Hillis' (2007) degrees of freedom.</summary>
/// <param name="Estimates">Each reader's estimate, modality after modality.</param>
/// <param name="Covariances">Their covariances when only the subjects vary.</param>
/// <param name="Freedoms">
/// The covariances' degrees of freedom in each data set, or 0. Hillis takes them for infinite, which few clusters do not allow.
/// </param>
internal readonly record struct ReaderAnova(
    Column<double> Estimates, Covariances Covariances, int Modalities, int Readers, FixedFactor Fixed, Column<double> Freedoms)
{
    public double Mean<TMemory>(TMemory m, int dataSet, int modality) where TMemory : struct, IMemory
    {
        double sum = 0;
        for (int reader = 0; reader < Readers; reader++)
        {
            sum += At(m, dataSet, modality, reader);
        }

        return sum / Readers;
    }

    /// <summary>For one modality, the spread of its mean. For several, evenly spaced, that of a difference of two.</summary>
    public ReaderSpread Of<TMemory>(TMemory m, int dataSet, int first, int step, int count) where TMemory : struct, IMemory
    {
        double grand = 0, between = 0, within = 0;
        for (int i = 0; i < count; i++)
        {
            grand += Mean(m, dataSet, first + (i * step)) / count;
        }

        for (int cell = 0; cell < count * Readers; cell++)
        {
            int modality = first + (cell / Readers * step), reader = cell % Readers;
            double mean = Mean(m, dataSet, modality), ofReader = 0;
            for (int i = 0; count > 1 && i < count; i++)
            {
                ofReader += (At(m, dataSet, first + (i * step), reader) - grand) / count;
            }

            double residual = At(m, dataSet, modality, reader) - mean - ofReader;
            between += (mean - grand) * (mean - grand);
            within += residual * residual;
        }

        // The mean covariances of one reader and of two. Between modalities they are Var − Cov1 and Cov2 − Cov3.
        double same = 0, other = 0, effects = Math.Max(count - 1, 1), freedom = effects * Math.Max(Readers - 1, 1);
        for (int pair = 0, cells = count * Readers; Fixed != FixedFactor.Subjects && pair < cells * cells; pair++)
        {
            int a = pair / cells, b = pair % cells;
            double covariance = Covariances.At(m, dataSet, Place(a, first, step), Place(b, first, step))
                * (a / Readers == b / Readers ? 1 : -1 / effects) / cells;
            same += a % Readers == b % Readers ? covariance : 0;
            other += a % Readers == b % Readers ? 0 : covariance / Math.Max(Readers - 1, 1);
        }

        double square = within / freedom, scale = Math.Min(count, 2) / (double)Readers;
        double total = Fixed == FixedFactor.Readers
            ? same + ((Readers - 1) * (count > 1 ? other : Math.Max(other, 0)))
            : square + (Readers * Math.Max(other, 0));
        double ofReaders = Fixed == FixedFactor.Readers || square < Moments.NoVariance ? 0 : square;
        double doubt = m[Freedoms, dataSet] > 0 ? 1 / m[Freedoms, dataSet] : 0;
        double noise = (ofReaders * ofReaders / freedom) + ((total - ofReaders) * (total - ofReaders) * doubt / effects);
        return new(scale * total, noise > 0 ? total * total / noise : 0, scale * between / effects);
    }

    private int Place(int cell, int first, int step) => ((first + (cell / Readers * step)) * Readers) + (cell % Readers);

    private double At<TMemory>(TMemory m, int dataSet, int modality, int reader) where TMemory : struct, IMemory =>
        m[Estimates, (((dataSet * Modalities) + modality) * Readers) + reader];
}
