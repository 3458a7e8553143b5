using System.Numerics;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>What a new sweep in every frame costs the host, when the Vulkan device deskews it.</summary>
internal static class StreamingPeers
{
    private const int SweepLength = 131_072;

    public static void Run()
    {
        using (VulkanDevice? device = Adapters.TryOpenVulkan())
        {
            if (device is null)
            {
                Heading("Vulkan: no device; skipped");
                return;
            }

            Heading($"Memory over 1,800 sweeps of varying length, {Adapters.Describe(device)}");
            Memory(device);
            foreach (int count in (int[])[SweepLength, 2 * SweepLength])
            {
                Heading($"The host's time for a new sweep of {count:N0} points, {Adapters.Describe(device)}");
                HostTime(device, count);
            }
        }

        Heading("A streaming frame, with staging forced");
        Submissions();
    }

    private static void HostTime(VulkanDevice device, int count)
    {
        LiveScan scan = new(count);
        using Frames frames = new(device);
        using DeviceBuffer<Vector3> points = device.Upload(scan.Points);
        using DeviceBuffer<double> times = device.Allocate<double>(count);
        using DeviceBuffer<uint> nanoseconds = device.Allocate<uint>(count);
        using DeviceBuffer<LongRecord> sweep = device.Allocate<LongRecord>(count);
        Action streamRecords = StreamRecords(frames.Recorder, sweep, scan);
        double[] rates = Race(
            count,
            4,
            ("the CPU deskews it all, on one thread", Checked(scan.DeskewPacked)),
            ("recording, with new double times", () => frames.Record(NewTimes)),
            ("recording, with new nanoseconds", () => frames.Record(NewNanoseconds))
        );
        AtMost("new double times / the CPU's whole job", rates[0] / rates[1], 0.4);
        AtMost("new nanoseconds / the CPU's whole job", rates[0] / rates[2], 0.4);

        // Records race apart, as they are enough to push the others' data out of the cache.
        rates = Race(
            count,
            2,
            ("the CPU deskews 32-byte records", Checked(scan.DeskewRecordsByNanoseconds)),
            ("recording, with new 32-byte records", () => frames.Record(streamRecords))
        );
        AtMost("new records / the CPU's whole job", rates[0] / rates[1], target: null);

        void NewTimes()
        {
            frames.Recorder.Write(times, scan.Times);
            frames.Recorder.TransformAlong(points, points, scan.Trajectory, times);
        }

        void NewNanoseconds()
        {
            frames.Recorder.Write(nanoseconds, scan.Nanoseconds);
            frames.Recorder.TransformAlong(
                points,
                points,
                scan.Trajectory,
                ScanTimes.Nanoseconds(nanoseconds, LiveScan.Start)
            );
        }
    }

    private static Action StreamRecords(VulkanRecorder recorder, DeviceBuffer<LongRecord> sweep, LiveScan scan)
    {
        DeviceBuffer<Vector3> positions = sweep.Field<Vector3>(offsetInBytes: 0);
        DeviceBuffer<uint> times = sweep.Field<uint>(LongRecord.NanosecondsAt);
        return () =>
        {
            recorder.Write(sweep, scan.Sweep);
            recorder.TransformAlong(
                positions,
                positions,
                scan.Trajectory,
                ScanTimes.Nanoseconds(times, LiveScan.Start)
            );
        };
    }

    private static void Submissions()
    {
        int submissionsAndWaits = 0;
        using VulkanDevice device = VulkanDevice.Open(new() { ForceStaging = true, FailCall = Count });
        using Frames frames = new(device);
        Action stream = StreamRecords(
            frames.Recorder,
            device.Allocate<LongRecord>(SweepLength),
            new LiveScan(SweepLength)
        );

        submissionsAndWaits = 0;
        AtMost("bytes of garbage", Garbage(() => frames.Record(stream)), 0);
        AtMost("submissions and waits of ours", submissionsAndWaits, 0);

        Result? Count(string call)
        {
            if (
                call.Contains("QueueSubmit", StringComparison.Ordinal)
                || call.Contains("Wait", StringComparison.Ordinal)
            )
            {
                submissionsAndWaits++;
            }

            return null;
        }
    }

    /// <summary>The process's memory, which on a software device includes the device's.</summary>
    private static void Memory(VulkanDevice device)
    {
        LiveScan scan = new(SweepLength);
        using DeviceBuffer<Vector3> points = device.Upload(scan.Points);
        using DeviceBuffer<double> times = device.Allocate<double>(SweepLength);
        Random random = new(1);
        double afterFirst = MegabytesAfter(sweeps: 1);
        double afterAll = MegabytesAfter(sweeps: 1799);
        Figure("after the first", afterFirst, "F0", "MB");
        Figure("after all", afterAll, "F0", "MB");
        AtMost("after all / after the first", afterAll / afterFirst, 1.2);

        double MegabytesAfter(int sweeps)
        {
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                int count = SweepLength - random.Next(20_000);
                times.Write(start: 0, scan.Times.AsSpan(0, count));
                device.TransformAlong(
                    points.Part(0, count),
                    points.Part(0, count),
                    scan.Trajectory,
                    times.Part(0, count)
                );
            }

            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            return Environment.WorkingSet / 1e6;
        }
    }
}
