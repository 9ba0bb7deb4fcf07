using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace GpuRoc.Cli.Cluster;

/// <summary>
/// Appends finished pieces to a file that no other process writes. A thread of its own saves them every second, so the work
/// never waits for the disk, and a kill loses only the last moments.
/// </summary>
internal sealed class PieceWriter : IDisposable
{
    private const int RecordWords = 1 << 17;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly FileStream file;
    private readonly SafeFileHandle handle;
    private readonly byte[] fingerprint;
    private readonly ArrayBufferWriter<long> words = new();
    private readonly ManualResetEventSlim closing = new();
    private readonly Lock gate = new();
    private readonly Thread saver;
    private PieceRecord open;
    private bool unsaved;
    private volatile IOException? failure;

    public PieceWriter(FileStream file, byte[] fingerprint)
    {
        (this.file, handle, this.fingerprint) = (file, file.SafeFileHandle, fingerprint);
        saver = new Thread(() =>
        {
            while (!closing.Wait(Interval))
            {
                Save();
            }
        })
        { IsBackground = true };
        saver.Start();
    }

    public void Add(int stage, int stagePieces, int piece, ReadOnlySpan<long> pieceWords)
    {
        lock (gate)
        {
            if (open.Count == 0 || open.Stage != stage || open.First + open.Count != piece || words.WrittenCount >= RecordWords)
            {
                Try(Seal);
                open = new PieceRecord(PieceRecord.Magic, stage, stagePieces, piece, 0, 0);
            }

            ThrowIfFailed();
            words.Write([pieceWords.Length]);
            words.Write(pieceWords);
            (open, unsaved) = (open with { Count = open.Count + 1 }, true);
        }
    }

    /// <summary>Saves everything added so far, or says why it could not.</summary>
    public void Complete()
    {
        Stop();
        ThrowIfFailed();
    }

    /// <summary>Saves what it can. It does not throw, since it also runs when the work is interrupted or fails.</summary>
    public void Dispose()
    {
        Stop();
        try
        {
            file.Dispose();
        }
        catch (IOException error)
        {
            failure ??= error;
        }

        closing.Dispose();
    }

    private void Stop()
    {
        closing.Set();
        saver.Join();
        Save();
    }

    private void Save() => Try(() =>
    {
        lock (gate)
        {
            if (!unsaved)
            {
                return;
            }

            Seal();
            file.Flush();
            unsaved = false;
        }

        RandomAccess.FlushToDisk(handle);
    });

    private void Seal()
    {
        if (open.Count > 0)
        {
            (open with { Words = words.WrittenCount }).Write(file, words.WrittenSpan, fingerprint);
            words.ResetWrittenCount();
            open = default;
        }
    }

    private void Try(Action write)
    {
        try
        {
            if (failure is null)
            {
                write();
            }
        }
        catch (IOException error)
        {
            failure = error;
        }
    }

    private void ThrowIfFailed()
    {
        if (failure is not null)
        {
            throw CommandException.Fault($"Could not save finished work: {failure.Message}. "
                + "What was saved before is kept. Make room, and run the same command again.", failure);
        }
    }
}
