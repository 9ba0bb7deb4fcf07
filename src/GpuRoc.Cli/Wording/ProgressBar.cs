namespace GpuRoc.Cli.Wording;

/// <summary>Shows the finished share and the time left on one line of a terminal. Quick jobs show nothing.</summary>
internal sealed class ProgressBar(TextWriter writer, int width, TimeProvider clock) : IProgress<double>, IDisposable
{
    private const double QuietSeconds = 0.5, RedrawSeconds = 0.1;
    private const int LongestBar = 30;

    private readonly long start = clock.GetTimestamp();
    private readonly Lock gate = new();
    private double next = QuietSeconds, baseSeconds = -1, baseShare;
    private int drawn;

    public static ProgressBar? On(Terminal terminal) =>
        terminal.CanRedraw ? new ProgressBar(terminal.Error, terminal.ErrorWidth!.Value, TimeProvider.System) : null;

    public void Report(double value)
    {
        double seconds = clock.GetElapsedTime(start).TotalSeconds;
        lock (gate)
        {
            if (seconds < next)
            {
                return;
            }

            // The pace is measured from the first drawing, since start-up and work resumed from a checkpoint would distort it.
            (baseSeconds, baseShare) = baseSeconds < 0 ? (seconds, value) : (baseSeconds, baseShare);
            next = seconds + RedrawSeconds;
            string left =
                value > baseShare ? $"  {Duration((1 - value) * (seconds - baseSeconds) / (value - baseShare))} left" : "";
            string text = $"{(int)(100 * value),3}%{left}";
            int bar = Math.Min(LongestBar, width - 26), done = (int)(Math.Clamp(value, 0, 1) * bar);
            Draw(bar >= 5 ? $"[{new string('#', done)}{new string('-', bar - done)}] {text}" : text);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            next = double.PositiveInfinity;
            if (drawn > 0)
            {
                Draw("");
            }
        }
    }

    private static string Duration(double seconds) => (long)Math.Ceiling(seconds) switch
    {
        < 60 and var whole => $"{whole} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60} s",
        var whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    private void Draw(string line)
    {
        line = line[..Math.Min(line.Length, Math.Max(width - 1, 0))];
        writer.Write($"\r{line.PadRight(drawn)}\r");
        writer.Flush();
        drawn = line.Length;
    }
}
