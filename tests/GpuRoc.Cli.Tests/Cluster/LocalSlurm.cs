using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace GpuRoc.Cli.Tests.Cluster;

/// <summary>A one-node Slurm cluster of its own, with a private munged, that listens on loopback alone.</summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly TempFolder home = new();
    private readonly List<Process> daemons = [];

    private LocalSlurm()
    {
    }

    private string Logs =>
        string.Join('\n', Directory.GetFiles(home.Folder, "*.log").SelectMany(log => File.ReadLines(log).TakeLast(15)));

    public static LocalSlurm Start()
    {
        Array.ForEach(["munged", "slurmctld", "slurmd", "sbatch", "squeue", "sinfo", "scontrol", "scancel"],
            name => Needs.Program(name));
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "slurmd must be started by root.");

        // Slurm's daemons listen at the address of the host's name.
        string host = Environment.MachineName;
        IPAddress address = Dns.GetHostAddresses(host, AddressFamily.InterNetwork).FirstOrDefault();
        Assert.SkipUnless(address is not null && IPAddress.IsLoopback(address),
            $"The name {host} must resolve to a loopback address.");

        var slurm = new LocalSlurm();
        try
        {
            slurm.Launch(host, address);
            return slurm;
        }
        catch
        {
            slurm.Dispose();
            throw;
        }
    }

    /// <summary>Runs a program so that it sees this cluster and no other.</summary>
    public Outcome Run(ProcessStartInfo start) => Outcome.Of(Configured(start));

    public string Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments)).Text.Trim();

    public void Await(Func<bool> done, string what) => Waiting.Until(() =>
    {
        Assert.False(daemons.Exists(daemon => daemon.HasExited), $"A daemon stopped.\n{Logs}");
        return done();
    }, what, () => Logs);

    public void AwaitEmptyQueue() => Await(() => Run("squeue", "--noheader") == "", "the queue to empty");

    public void Dispose()
    {
        if (daemons.Count == 3 && !daemons.Exists(daemon => daemon.HasExited))
        {
            Run("scancel", "--partition=main");
            AwaitEmptyQueue();
        }

        foreach (Process daemon in Enumerable.Reverse(daemons))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }

        home.Dispose();
    }

    private void Launch(string host, IPAddress address)
    {
        int[] ports = FreePorts(address);
        File.WriteAllBytes(home["munge.key"], RandomNumberGenerator.GetBytes(128));
        Directory.CreateDirectory(home["state"]);
        Directory.CreateDirectory(home["spool"]);
        home.Write("slurm.conf", $"""
            ClusterName=gpuroc
            SlurmctldHost={host}({address})
            SlurmctldPort={ports[0]}
            SlurmdPort={ports[1]}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            AuthType=auth/munge
            AuthInfo=socket={home["munge.socket"]}
            SlurmUser=root
            StateSaveLocation={home["state"]}
            SlurmdSpoolDir={home["spool"]}
            SlurmctldPidFile={home["slurmctld.pid"]}
            SlurmdPidFile={home["slurmd.pid"]}
            SlurmctldLogFile={home["slurmctld.log"]}
            SlurmdLogFile={home["slurmd.log"]}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SlurmdParameters=config_overrides
            NodeName={host} NodeAddr={address} CPUs=2
            PartitionName=main Nodes={host} Default=YES State=UP

            """);
        Daemon("munged", "--foreground", "--force", $"--socket={home["munge.socket"]}", $"--key-file={home["munge.key"]}",
            $"--pid-file={home["munged.pid"]}", $"--seed-file={home["munged.seed"]}");
        Await(() => File.Exists(home["munge.socket"]), "munged");
        Daemon("slurmctld", "-D");
        Await(() => Run(new ProcessStartInfo("sinfo")).Code == 0, "slurmctld");
        Daemon("slurmd", "-D");
        Await(() => Run("sinfo", "--noheader", "--format=%t") == "idle", "the node");
    }

    private static int[] FreePorts(IPAddress address)
    {
        using TcpListener first = new(address, 0), second = new(address, 0);
        first.Start();
        second.Start();
        return [((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port];
    }

    private void Daemon(string program, params string[] arguments)
    {
        Process daemon = Process.Start(
            Configured(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }));
        daemons.Add(daemon);
        daemon.BeginOutputReadLine();
        daemon.BeginErrorReadLine();
    }

    private ProcessStartInfo Configured(ProcessStartInfo start)
    {
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SLURM" or "SBATCH").ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["SLURM_CONF"] = home["slurm.conf"];
        return start;
    }
}
