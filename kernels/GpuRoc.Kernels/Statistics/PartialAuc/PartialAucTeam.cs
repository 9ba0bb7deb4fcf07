namespace GpuRoc.Kernels;

/// <summary>
/// <see cref="PartialAucStatistic"/> in rounds: the range, the cases' moments, the shares, a few steps of Newton's method, and
/// last the likelihood ratio.
/// </summary>
internal readonly record struct PartialAucTeam(PartialAucStatistic Statistic)
{
    /// <summary>Most resamples need fewer steps. One that needs more takes them on one thread.</summary>
    private const int SharedSteps = 5;

    private const int RangeRound = 0, CaseRound = 1, ShareRound = 2, RatioRound = ShareRound + SharedSteps + 1;

    /// <summary>Shared rows. They follow the shares of the controls outside the range, which are one row.</summary>
    private const int Sum = 5, Squares = 6, Room = 7, Multiplier = 8, Low = 9, High = 10, Gain = 11;

    /// <summary>A part starts with some sums, and its shares follow.</summary>
    private const int PartSums = 5;

    public int Rounds => 1 + (Statistic.Outputs > PartialAucStatistic.LikelihoodRatio ? RatioRound : ShareRound);

    public int PartRows(int cells) => PartSums + Shares.RowsFor(Statistic.KeptControls > 0 ? cells : 0);

    public Crew Members(int round, Team team) => round switch
    {
        RangeRound => new(0),
        CaseRound => Statistic.IsEmpirical ? default : new(team.OfCases),
        _ => new(team.OfControls),
    };

    public void Map<TMemory>(TMemory m, Resample resample, int round, Team team) where TMemory : struct, IMemory
    {
        if (round == CaseRound)
        {
            Put(m, team.ForCases.Mine, Statistic.SumCases<TMemory, Real1>(m, resample, team.StretchOf(resample.Cases.Places)));
        }
        else if (round == ShareRound)
        {
            FindShares(m, resample, team);
        }
        else if (round == RatioRound)
        {
            m[team.Mine, 0] = SumLogs(m, resample, team, SharesOf(team, team.Member));
        }
        else if (StateOf(m, team).IsMoving)
        {
            Put(m, team.Mine, Score(m, resample, team, SharesOf(team, team.Member)));
        }
    }

    public void Join<TMemory>(TMemory m, Resample resample, int round, Team team, Column<double> output)
        where TMemory : struct, IMemory
    {
        if (round == RangeRound)
        {
            Statistic.FindWindows<TMemory, Real1>(m, resample, team.Scratch);
        }
        else if (round == CaseRound)
        {
            Put(m, team.Scratch.From(Sum), SumOfParts(m, team.ForCases, team.OfCases));
        }
        else if (round == ShareRound)
        {
            AddShares(m, resample, team, output);
        }
        else if (round == RatioRound)
        {
            double logs = SumLogs(m, resample, team, new(team.Scratch)) + team.Sum(m, team.OfControls, 0);
            m[output, PartialAucStatistic.LikelihoodRatio] =
                EmpiricalLikelihood<TMemory, Real1>.Ratio(logs, m[team.Scratch, Room]).Value;
        }
        else
        {
            TakeSteps(m, resample, team, round == RatioRound - 1 ? Newton<Real1>.MostSteps - SharedSteps + 1 : 1);
        }
    }

    private static Shares SharesOf(Team team, int member) => new(team.Part(member).From(PartSums));

    private static void Put<TMemory>(TMemory m, Column<double> rows, TwoSums<Real1> sums) where TMemory : struct, IMemory
    {
        m[rows, 0] = sums.First.Value;
        m[rows, 1] = sums.Second.Value;
    }

    private static void Put<TMemory>(TMemory m, Column<double> shared, Newton<Real1> state) where TMemory : struct, IMemory
    {
        m[shared, Multiplier] = state.Multiplier.Value;
        m[shared, Low] = state.Low.Value;
        m[shared, High] = state.High.Value;
        m[shared, Gain] = state.Gain.Value;
    }

    private static TwoSums<Real1> SumOfParts<TMemory>(TMemory m, Team team, int parts) where TMemory : struct, IMemory =>
        new(team.Sum(m, parts, 0), team.Sum(m, parts, 1));

    private static Newton<Real1> StateOf<TMemory>(TMemory m, Team team) where TMemory : struct, IMemory =>
        new(m[team.Scratch, Multiplier], m[team.Scratch, Low], m[team.Scratch, High], m[team.Scratch, Gain]);

    private TwoSums<Real1> Score<TMemory>(TMemory m, Resample resample, Team team, Shares shares)
        where TMemory : struct, IMemory =>
        EmpiricalLikelihood<TMemory, Real1>.Score(m, shares, Statistic.EstimateOf(m, resample), m[team.Scratch, Multiplier]);

    private double SumLogs<TMemory>(TMemory m, Resample resample, Team team, Shares shares) where TMemory : struct, IMemory =>
        EmpiricalLikelihood<TMemory, Real1>.SumLogs(m, shares, Statistic.EstimateOf(m, resample), m[team.Scratch, Multiplier])
            .Value;

    /// <summary>The first step has its scores from the members. For any more, this thread finds them itself.</summary>
    private void TakeSteps<TMemory>(TMemory m, Resample resample, Team team, int steps) where TMemory : struct, IMemory
    {
        for (int step = 0; step < steps && StateOf(m, team).IsMoving; step++)
        {
            for (int part = 0; step > 0 && part < team.OfControls; part++)
            {
                Put(m, team.Part(part), Score(m, resample, team, SharesOf(team, part)));
            }

            TwoSums<Real1> outside = Score(m, resample, team, new(team.Scratch)), inside = SumOfParts(m, team, team.OfControls);
            Put(m, team.Scratch, StateOf(m, team).Next(
                new(outside.First + inside.First, outside.Second + inside.Second), m[team.Scratch, Room]));
        }
    }

    private void FindShares<TMemory>(TMemory m, Resample resample, Team team) where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch, part = team.Mine;
        Ranked ranked = resample.Sample.Controls;
        (int start, int end) = Statistic.IsEmpirical ? team.TiesOf(m, ranked) : team.StretchOf(ranked.Count);
        var within =
            new Stretch(Math.Max(start, (int)m[shared, Shares.FirstPlace]), Math.Min(end, (int)m[shared, Shares.LastPlace] + 1));
        Shares shares = SharesOf(team, team.Member);
        ShareSums<Real1> sums =
            Statistic.SumShares<TMemory, Real1>(m, resample, within, shared, new(m[shared, Sum], m[shared, Squares]), shares);
        m[shares.Scratch, Shares.RowCount] = sums.Rows;
        var hull = EmpiricalLikelihood<TMemory, Real1>.HullOf(m, shares);
        m[part, 0] = sums.Count.Value;
        Put(m, part.From(1), new TwoSums<Real1>(sums.Sum, sums.Squares));
        Put(m, part.From(3), new TwoSums<Real1>(hull.Least, hull.Most));
    }

    private void AddShares<TMemory>(TMemory m, Resample resample, Team team, Column<double> output)
        where TMemory : struct, IMemory
    {
        Column<double> shared = team.Scratch;
        var sums = new ShareSums<Real1>(new(shared), keep: true)
        {
            Count = team.Sum(m, team.OfControls, 0),
            Sum = team.Sum(m, team.OfControls, 1),
            Squares = team.Sum(m, team.OfControls, 2),
        };
        Statistic.Conclude(m, resample, sums, shared, output);
        if (Statistic.Outputs > PartialAucStatistic.LikelihoodRatio)
        {
            (Real1 least, Real1 most, _) = EmpiricalLikelihood<TMemory, Real1>.HullOf(m, new(shared));
            for (int member = 0; member < team.OfControls; member++)
            {
                (least, most) = (Real1.Min(least, m[team.Part(member), 3]), Real1.Max(most, m[team.Part(member), 4]));
            }

            var hull = new Hull<Real1>(least, most, (double)resample.Controls.Total(m));
            m[shared, Room] = hull.RoomFor(Statistic.EstimateOf(m, resample)).Value;
            Put(m, shared, Newton<Real1>.Within(hull, Statistic.EstimateOf(m, resample)));
        }
    }
}
