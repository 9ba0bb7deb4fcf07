namespace GpuRoc.Kernels;

/// <summary>
/// The arena that holds all of a job's data, and the scratch that a thread shares with its team. Kernels carry offsets into
/// them, never pointers. On the CPU, and in most kernels, a team is one thread.
/// </summary>
internal interface IMemory
{
    /// <summary>Whether teams can have several members. It is a constant, so their steps are compiled away elsewhere.</summary>
    bool HasTeam { get; }

    /// <summary>The thread's place in its team.</summary>
    int Member { get; }

    int Members { get; }

    /// <summary>The members number 2 to this power.</summary>
    int MemberBits { get; }

    ref int this[Column<int> column, int row] { get; }

    ref long this[Column<long> column, int row] { get; }

    ref double this[Column<double> column, int row] { get; }

    ref int this[Local<int> column, int row] { get; }

    ref long this[Local<long> column, int row] { get; }

    ref double this[Local<double> column, int row] { get; }

    /// <summary>Adds to a row that other members may be adding to.</summary>
    void Add(Local<int> column, int row, int value);

    /// <summary>
    /// Waits for all the teams of a group, after which each sees what the others wrote. All must call it alike.
    /// </summary>
    void Sync();

    /// <summary>Whether something holds for any thread of the group. All must call it alike.</summary>
    bool Any(bool holds);

    /// <summary>One of the two words at a place on the team's board, which has two places for each member.</summary>
    ref long Shown(int place, int word);
}
