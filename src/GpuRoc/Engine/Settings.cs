using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>A statistic and its options, checked and with every default filled in.</summary>
internal sealed class Settings
{
    public const int DefaultResamples = 10_000;

    private readonly IntervalOptions options;
    private readonly IntervalMethod[] known;
    private Settings? interpolating;

    public Settings(Statistic statistic, IntervalOptions options, bool clustered)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        statistic.Validate();
        (Traits, ByRows, known) = (statistic.Traits, statistic.ByRows, statistic.KnownMethods);
        (Statistic, Asked, Clustered, Side, Clip) = (statistic, statistic, clustered, options.Side, options.Clip);
        this.options = options;
        Require.Defined(Side, "side");
        Levels = [.. options.Levels];
        Require.That(Levels.Length is > 0 and <= 100, "level", "Give from 1 to 100 confidence levels.");
        foreach (double level in Levels)
        {
            if (!(level > 0.5 && level <= 0.999999))
            {
                throw new RocOptionException(
                    "level", Text.Of($"A level must be above 0.5 and at most 0.999999, such as 0.95, but is {level}."));
            }
        }

        Methods = options.Methods.Count > 0 ? [.. options.Methods] : [known[0]];
        for (int i = 0; i < Methods.Length; i++)
        {
            CheckMethod(Methods[i], repeated: Array.IndexOf(Methods, Methods[i]) < i);
        }

        Resamples = ResolveResamples(options.Resamples);
        Computed = WithCounterparts();
        statistic.Validate(this);
        RequireRoom(Traits.IsJoint ? statistic.Outputs(this) : 0);
    }

    public Statistic Statistic { get; }

    public Traits Traits { get; }

    public bool ByRows { get; }

    public RowPlan Plan => field ??= Statistic.RowPlan;

    /// <summary>The statistic as it was asked for, before ties had a say in its cut-off rule.</summary>
    public Statistic Asked { get; private init; }

    public HeldRates? AskedRates => Interpolated ? Asked.Traits.Held : Traits.Held;

    /// <summary>Whether ties made the interpolating rule take the default's place.</summary>
    public bool Interpolated => !ReferenceEquals(Asked, Statistic);

    public bool Clustered { get; }

    public IntervalMethod[] Methods { get; }

    /// <summary>The methods asked for, and then the calibrated ones that they are held against.</summary>
    public IntervalMethod[] Computed { get; private init; }

    public double[] Levels { get; }

    public Side Side { get; }

    public bool Clip { get; }

    /// <summary>The resamples: null if no method bootstraps, and 0 for the exact distribution.</summary>
    public int? Resamples { get; }

    public bool Exact => Resamples == IntervalOptions.ExactResamples;

    /// <summary>The number of resamples that are really drawn.</summary>
    public int Drawn => Resamples ?? 0;

    /// <summary>The calibrated method that a method is held against.</summary>
    public static IntervalMethod Counterpart(IntervalMethod method) =>
        method is IntervalMethod.Band or IntervalMethod.CalibratedBand
            ? IntervalMethod.CalibratedBand : IntervalMethod.Calibrated;

    /// <summary>FNV-1a, since .NET's own string hash differs from process to process.</summary>
    public static ulong Hash(string label)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char letter in label)
        {
            hash = (hash ^ letter) * 0x100000001B3;
        }

        return hash;
    }

    /// <summary>The least that gives the estimates.</summary>
    public Settings ForEstimates(Statistic statistic)
    {
        IntervalMethod[] first = statistic.KnownMethods[..1];
        return new(statistic, new() { Methods = first, Resamples = statistic.Bootstraps(first[0], Clustered) ? 16 : null },
            Clustered);
    }

    /// <summary>The same under the interpolating rule, whose bootstrap has no closed form.</summary>
    public Settings Interpolating() => interpolating ??=
        new(Statistic.Interpolating(), Exact ? options with { Resamples = null } : options, Clustered) { Asked = Statistic };

    /// <summary>The same options for another statistic.</summary>
    public Settings For(Statistic other) => ReferenceEquals(other, Statistic) ? this : new(other, options, Clustered);

    public Settings WithoutCounterparts() => new(Statistic, options, Clustered) { Asked = Asked, Computed = Methods };

    public bool Uses(params ReadOnlySpan<IntervalMethod> methods)
    {
        foreach (IntervalMethod method in methods)
        {
            if (Array.IndexOf(Methods, method) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What one data set costs with all its resamples, in nanoseconds of one core.</summary>
    public double Cost(Shape shape) => DataSetCost(shape) + (Drawn * ReplicateCost(shape));

    public double DataSetCost(Shape shape) =>
        ByRows ? 5000 + (150.0 * shape.Markers * shape.Subjects) : Statistic.DataSetCost(this, shape);

    public double ReplicateCost(Shape shape) =>
        ByRows ? 20 + (0.5 * shape.Markers * shape.Subjects) : Statistic.ReplicateCost(this, shape);

    /// <summary>Checks that all the replicates of some estimates can be kept.</summary>
    public void RequireRoom(int estimates)
    {
        int most = estimates > 0 ? Limits.JointReplicates / estimates : int.MaxValue;
        if (Drawn > most)
        {
            throw new RocOptionException(
                "resamples", Text.Of($"This analysis keeps all its replicates, so it takes at most {most:N0} resamples."));
        }
    }

    /// <summary>The error rate of one limit.</summary>
    public double Tail(double level) => (1 - level) / (Side == Side.Two ? 2 : 1);

    /// <summary>The key of the random streams. A label sets a job's streams apart from others with the same seed.</summary>
    public RandomKey Key(string label = "")
    {
        ulong key = options.Seed ^ Hash(label);
        return new((int)key, (int)(key >> 32));
    }

    /// <param name="series">How many of the table's series each data set has.</param>
    public Request RequestIn(Layout layout, SizeTable sizes, int series) => new(
        layout.Constant<int>(Array.ConvertAll(Computed, method => (int)method)),
        Computed.Length,
        layout.Constant<double>(Array.ConvertAll(Levels, Tail)),
        layout.Constant<double>(Array.ConvertAll(Levels, level => -Normal.InvCDF(0, 1, Tail(level)))),
        Levels.Length,
        Side, Clip, sizes.Across(SizeRow.Fewest), series);

    public bool Computes(IntervalMethod method) => Array.IndexOf(Computed, method) >= 0;

    /// <summary>The place in <see cref="Computed"/> of the method that one is held against; −1 if there is none.</summary>
    public int CounterpartOf(IntervalMethod method) =>
        Counterpart(method) == method ? -1 : Array.IndexOf(Computed, Counterpart(method));

    public Scrutiny ScrutinyIn(Layout layout, IntervalTable table) => new(
        table,
        layout.Constant<int>(Array.ConvertAll(Methods, CounterpartOf)),
        layout.Constant<int>(Array.ConvertAll(
            Methods, method => Math.Min(table.Outputs, method == IntervalMethod.Band ? int.MaxValue : Traits.Judged))),
        Levels.Length,
        Side,
        Traits.Tolerance);

    /// <summary>A counterpart never adds a bootstrap, so it changes neither the draws nor the stored work.</summary>
    private IntervalMethod[] WithCounterparts()
    {
        List<IntervalMethod> computed = [.. Methods];
        foreach (IntervalMethod method in Methods)
        {
            IntervalMethod counterpart = Counterpart(method);
            if (!computed.Contains(counterpart) && known.Contains(counterpart)
                && Statistic.Objection(counterpart, Clustered) is null
                && (Resamples is not null || !Statistic.Bootstraps(counterpart, Clustered)))
            {
                computed.Add(counterpart);
            }
        }

        return [.. computed];
    }

    private void CheckMethod(IntervalMethod method, bool repeated)
    {
        string? objection = repeated ? "it is listed twice"
            : known.Contains(method) ? Statistic.Objection(method, Clustered)
            : Traits.CellMethods.Contains(method) ? "it takes no sampling weights, strata, or clusters that span the groups"
            : ByRows || !Traits.RowMethods.Contains(method) ? "it is not for this statistic"
            : "this statistic has it only in a survey";
        if (objection is not null)
        {
            string supported = string.Join(", ", Statistic.Methods(Clustered).Select(Text.Name));
            throw new RocOptionException(
                "method", $"The method {Text.Name(method)} cannot be used: {objection}. Choose from {supported}.");
        }
    }

    private int? ResolveResamples(int? asked)
    {
        if (!Array.Exists(Methods, method => Statistic.Bootstraps(method, Clustered)))
        {
            Require.That(asked is null, "resamples", "Resamples were given, but none of the methods uses the bootstrap.");
            return null;
        }

        bool closedForm = Traits.HasExactDistribution && !Clustered;
        if (asked == IntervalOptions.ExactResamples)
        {
            Require.That(
                closedForm,
                "resamples",
                "The bootstrap distribution has a closed form only for one sensitivity or specificity of independent rows, "
                + "with the quantile or step cut-off. Give a number of resamples.");
        }
        else if (asked is { } count)
        {
            Require.Between(count, 10, Limits.Resamples, "resamples");
        }

        return asked ?? (closedForm ? IntervalOptions.ExactResamples : DefaultResamples);
    }
}
