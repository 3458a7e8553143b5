using System.Numerics;

namespace GpuRigid.Study;

/// <summary>
/// Times every kernel on one device, and each shader against its twin. The three kernels that calibrate the device's
/// model run in every race, so that any drift in the machine's speed affects them all equally.
/// </summary>
internal sealed class Trials(StudyDevice target, Pace pace)
{
    private const int Megabyte = 1 << 20;

    /// <summary>A CPU wakes its other cores only for large batches, so its model is of one core.</summary>
    private readonly TransformDevice device = target.Device is CpuDevice ? new CpuDevice(threads: 1) : target.Device;

    public static int Races => Catalogue.All.DistinctBy(kernel => (kernel.Work, kernel.Double)).Count();

    public List<Trial> Rows { get; } = [];

    public List<Calibration> Calibrations { get; } = [];

    private int Bytes => BytesFor(target.IsHardwareGpu, pace.IsQuick);

    /// <summary>
    /// What each kernel reads and writes. On a GPU that is three times the largest cache, even in a quick run.
    /// </summary>
    public static int BytesFor(bool isHardwareGpu, bool isQuick) =>
        (isHardwareGpu, isQuick) switch
        {
            (true, _) => 384 * Megabyte,
            (false, true) => Megabyte,
            (false, false) => 96 * Megabyte,
        };

    public void Run()
    {
        Run<Vector3, float>(isDouble: false);
        if (device.SupportsDouble)
        {
            Run<Vector3d, double>(isDouble: true);
        }
    }

    private void Run<TPoint, T>(bool isDouble)
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ProbeBench<TPoint, T> bench = new(device);
        int points = CountFor(new Kernel(Work.OnePose, Representation.Matrix, isDouble));
        using Entrant copy = bench.Repeated(Representation.Quaternion, times: 0, points);
        using Entrant repeated = bench.Repeated(Representation.Quaternion, DeviceModel.Repeats, points / 4);
        using Entrant table = Enter(DeviceModel.TableKernel(isDouble), bench);

        List<DeviceModel> models = [];
        IEnumerable<Work> works = Catalogue.Works.Where(work => target.RunsShaders || work.InLibrary() is not null);
        foreach (Kernel[] kernels in works.Select(work => Catalogue.For(work, isDouble)).Where(some => some.Length > 0))
        {
            pace.BeginRace();
            Entrant[] entrants = Array.ConvertAll(kernels, kernel => Enter(kernel, bench));
            Entrant[] twins = target.RunsShaders ? Array.ConvertAll(entrants, entrant => entrant.Twin()) : [];
            Rate[] rates = Entrant.Race(pace.Seconds, [.. entrants, .. twins, copy, repeated, table]);
            Array.ForEach(entrants, entrant => entrant.Dispose());

            double[] seconds = [.. rates[^3..].Select(rate => 1 / rate.Median)];
            DeviceModel model = DeviceModel.Fit(
                overlaps: !device.IsSoftware,
                isDouble,
                seconds[0],
                seconds[1],
                seconds[2]
            );
            models.Add(model);
            Rate[] twinRates = rates[entrants.Length..^3];
            Rows.AddRange(
                kernels.Select(
                    (kernel, i) =>
                        Row(kernel, entrants[i].Items, rates[i], model) with
                        {
                            Twin = twinRates.ElementAtOrDefault(i),
                        }
                )
            );
        }

        Calibrations.Add(Typical(models, isDouble));
    }

    private Entrant Enter<TPoint, T>(Kernel kernel, ProbeBench<TPoint, T> bench)
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T> =>
        kernel.Work switch
        {
            Work.GameSkinning => new GameMesh().Enter(device, kernel, CountFor(kernel)),
            Work.Deskewing when target.RunsShaders => bench.Deskewing(kernel, CountFor(kernel)),
            Work.Sandwich => bench.Textbook(kernel.Representation, CountFor(kernel)),
            Work.ManyPoses => bench.ManyPoses(kernel, poseCount: Bytes / 2048),
            _ => Entrant.Of(
                device,
                Scenario.Create(kernel.Work.InLibrary()!.Value, CountFor(kernel), kernel.Double),
                kernel.Representation
            ),
        };

    private int CountFor(Kernel kernel) => (int)(Bytes / kernel.Bytes()) / 64 * 64;

    private Trial Row(Kernel kernel, int items, Rate rate, DeviceModel model) =>
        new(
            target.Id,
            kernel,
            items,
            kernel.Bytes(),
            KernelCounts.Instructions(kernel),
            rate,
            CopyRate: Math.Round(1 / model.CopySeconds(kernel)),
            Predicted: Math.Round(1 / model.Seconds(kernel)),
            HeldOut: kernel != DeviceModel.TableKernel(kernel.Double)
        );

    private Calibration Typical(List<DeviceModel> models, bool isDouble)
    {
        double tableSeconds = models.Median(model => model.SecondsPerTableNumber);
        return new Calibration(
            target.Id,
            isDouble,
            Math.Round(1 / models.Median(model => model.SecondsPerByte)),
            Math.Round(1 / models.Median(model => model.SecondsPerOperation)),
            tableSeconds > 0 ? Math.Round(1 / tableSeconds) : null
        );
    }
}
