namespace GpuRigid.Study;

/// <summary>
/// One run's results, or several pooled. What does not depend on a machine is taken from the main run.
/// </summary>
internal sealed class Findings
{
    public Findings(params Results[] runs)
    {
        Main = runs.MaxBy(run => (run.Regimes?.ComparesHardware() == true, run.Regimes is not null))!;
        HasOwnModel = Main.Regimes?.ComparesHardware() == true;
        Regimes = HasOwnModel
            ? Main.Regimes!
            : Regimes.Modelled(machineCode: []) with
            {
                VelocityErrors = Main.Regimes?.VelocityErrors ?? [],
            };

        Devices =
        [
            .. from run in runs.Index()
            from device in run.Item.Devices
            select new TimedDevice(run.Item, device, runs.Length > 1 ? run.Index + 1 : null),
        ];
    }

    public Results Main { get; }

    /// <summary>False for an earlier release's results. The model is then recomputed from today's kernels.</summary>
    public bool HasOwnModel { get; }

    public Regimes Regimes { get; }

    public TimedDevice[] Devices { get; }

    /// <summary>The devices on which every kernel was timed.</summary>
    public IEnumerable<TimedDevice> Tried => Devices.Where(device => device.Trials.Length > 0);

    /// <summary>The device with the most relevant timings: a hardware GPU, or else the main run's CPU.</summary>
    public TimedDevice Best =>
        Array.Find(Devices, device => device.IsHardwareGpu) ?? Devices.First(device => device.Run == Main);

    /// <summary>The largest gain from a quaternion instruction, among some cells of the map.</summary>
    public double MostGain(Func<MapCell, bool> isWanted) => Regimes.Map.Where(isWanted).Max(cell => cell.Gain);

    public bool IsForGames(MapCell cell) => !Regimes.Gpus.First(gpu => gpu.Name == cell.Gpu).IsForServers;
}
