using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>
/// One thread's random sequence of allocations, slices, writes, updates, calls, batches, frames and disposals, beside a
/// plain model in arrays. Poses only shift by whole numbers, so any wrong result is far from the right one.
/// </summary>
/// <param name="device">The device, which other threads use too.</param>
/// <param name="seed">Of the sequence.</param>
/// <param name="frames">How to record into an application's frames, if the device can.</param>
internal sealed class BufferModel(TransformDevice device, int seed, FramesInFlight? frames = null)
{
    /// <summary>More than two tiny pages.</summary>
    private const int Longest = 2300;
    private const int TableLength = 3;

    private static readonly CpuDevice Cpu = new(threads: 1);

    private readonly Random random = new(seed);
    private readonly List<Cloud> clouds = [];
    private readonly DeviceBuffer<int> indices = device.Upload(new int[Longest]);
    private readonly DeviceBuffer<float> times = device.Upload(new float[Longest]);
    private readonly int[] modelIndices = new int[Longest];
    private readonly float[] modelTimes = new float[Longest];
    private readonly PoseTable table = new([.. Enumerable.Repeat(RigidTransform.Identity, TableLength)]);
    private readonly Trajectory trajectory = new([0, 8], [RigidTransform.Identity, RigidTransform.Identity]);
    private Vector3[] shifts = new Vector3[TableLength];
    private Vector3 velocity;
    private double scanStart;

    /// <summary>How many reads agreed with the model, and how many were rightly refused.</summary>
    public (int Compared, int Refused) Reads { get; private set; }

    /// <summary>Runs each model on a thread of its own, and checks that it did compare and refuse reads.</summary>
    public static async Task RunTogether(BufferModel[] models, int steps)
    {
        await Task.WhenAll(
            models.Select(model =>
                Task.Factory.StartNew(
                    () => model.Run(steps),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
        );
        Assert.All(models, model => Assert.True(model.Reads.Compared > steps / 10 && model.Reads.Refused > 0));
    }

    private void Run(int steps)
    {
        using DeviceBatch batch = device.CreateBatch();
        Action[] kinds =
        [
            Allocate,
            Dispose,
            () => Write(recorded: false),
            () => UpdateInputs(recorded: false),
            () => Call(device, PickCloud),
            () => RunBatch(batch),
            frames is null ? Read : RunFrames,
            Read,
            Read,
        ];
        for (int step = 0; step < steps; step++)
        {
            Action next = clouds.Count < 3 ? Allocate : kinds[random.Next(kinds.Length)];
            next();
        }
    }

    private Vector3 WholeVector() => new(random.Next(-9, 10), random.Next(-9, 10), random.Next(-9, 10));

    private Cloud PickCloud() => clouds[random.Next(clouds.Count)];

    private (int Start, int Count) PickRange(int length)
    {
        int count = random.Next(3) == 0 ? length : random.Next(length + 1) >> random.Next(8);
        return (random.Next(length - count + 1), count);
    }

    /// <summary>
    /// Packed points of the device's or of the CPU's, or a field of records. At least one is the device's.
    /// </summary>
    private void Allocate()
    {
        int length = random.Next(1, Longest);
        int kind = clouds.Exists(cloud => !cloud.IsCpus) ? random.Next(4) : 0;
        if (kind == 3)
        {
            DeviceBuffer<LidarPoint> records = frames?.AllocateRecords(device, length)
                ?? device.Allocate<LidarPoint>(length);
            Vector3?[] zeros = Samples.Array<Vector3?>(length, _ => Vector3.Zero);
            clouds.Add(new Cloud(records, records.Field<Vector3>(4), IsCpus: false) { Values = zeros });
            return;
        }

        DeviceBuffer<Vector3> points = (kind == 2 ? Cpu : device).Allocate<Vector3>(length);
        clouds.Add(new Cloud(points, points, IsCpus: kind == 2) { Values = new Vector3?[length] });
        if (random.Next(3) > 0)
        {
            Write(clouds[^1], start: 0, length, recorded: false);
        }
    }

    private void Dispose()
    {
        Cloud cloud = PickCloud();
        clouds.Remove(cloud);
        cloud.Owner.Dispose();
        Assert.Throws<ObjectDisposedException>(cloud.Points.ToArray);
    }

    private void Write(bool recorded)
    {
        Cloud cloud = PickCloud();
        if (!(recorded && cloud.IsCpus))
        {
            (int start, int count) = PickRange(cloud.Values.Length);
            Write(cloud, start, count, recorded);
        }
    }

    private void Write(Cloud cloud, int start, int count, bool recorded)
    {
        Vector3[] values = Samples.Array(count, _ => WholeVector());
        Write(cloud.Points, start, values, recorded);
        Array.ConvertAll(values, value => (Vector3?)value).CopyTo(cloud.Values, start);
    }

    private void Write<T>(DeviceBuffer<T> buffer, int start, T[] values, bool recorded)
        where T : unmanaged
    {
        if (recorded)
        {
            frames!.Recorder.Write(buffer, start, values);
        }
        else
        {
            buffer.Write(start, values);
        }
    }

    private void UpdateInputs(bool recorded)
    {
        (int start, int count) = PickRange(Longest);
        switch (random.Next(4))
        {
            case 0:
                Samples.Array(count, _ => random.Next(TableLength)).CopyTo(modelIndices, start);
                Write(indices, start, modelIndices[start..(start + count)], recorded);
                break;
            case 1:
                Samples.Array(count, _ => (float)random.Next(9)).CopyTo(modelTimes, start);
                Write(times, start, modelTimes[start..(start + count)], recorded);
                break;
            case 2:
                shifts = Samples.Array(TableLength, _ => WholeVector());
                table.Update(Array.ConvertAll(shifts, shift => RigidTransform.FromTranslation(shift)));
                break;
            default:
                UpdateTrajectory(segments: 1 << random.Next(4));
                break;
        }
    }

    /// <summary>Eight seconds at a constant velocity, from a new start.</summary>
    private void UpdateTrajectory(int segments)
    {
        velocity = WholeVector();
        scanStart = random.Next();
        float[] elapsed = Samples.Array(segments + 1, k => 8f * k / segments);
        trajectory.Update(
            Array.ConvertAll(elapsed, seconds => scanStart + seconds),
            Array.ConvertAll(elapsed, seconds => RigidTransform.FromTranslation(seconds * velocity))
        );
    }

    private void Call(TransformDevice calls, Func<Cloud> pick)
    {
        Cloud from = pick();
        Cloud to = pick();
        (int start, int count) = PickRange(Math.Min(from.Values.Length, to.Values.Length));
        int target = from == to ? start : random.Next(to.Values.Length - count + 1);
        DeviceBuffer<Vector3> source = from.Points.Slice(start, count);
        if (Array.IndexOf(from.Values, null, start, count) >= 0)
        {
            Assert.Throws<InvalidOperationException>(() => Move(calls, source, to.Points.Part(target, count)));
            return;
        }

        Func<int, Vector3> shiftOf = Move(calls, source, to.Points.Part(target, count));
        for (int i = 0; i < count; i++)
        {
            to.Values[target + i] = from.Values[start + i] + shiftOf(i);
        }
    }

    /// <summary>Makes one of the calls. Returns what it adds to each point.</summary>
    private Func<int, Vector3> Move(TransformDevice calls, DeviceBuffer<Vector3> source, Output<Vector3> destination)
    {
        int count = source.Length;
        int first = random.Next(Longest - count + 1);
        switch (random.Next(4))
        {
            case 0:
                Vector3 shift = WholeVector();
                calls.Transform(
                    source,
                    destination,
                    RigidTransform.FromTranslation(shift),
                    (Representation)random.Next(4)
                );
                return _ => shift;
            case 1:
                calls.TransformIndexed(source, destination, table, indices.Slice(first, count));
                return i => shifts[modelIndices[first + i]];
            case 2:
                int[] bones = Samples.Array(count, _ => random.Next(TableLength));
                SkinWeights weights = new(bones, Samples.Array(count, _ => 1f), perPoint: 1);
                calls.TransformBlended(source, destination, table, weights);
                return i => shifts[bones[i]];
            default:
                calls.TransformAlong(
                    source,
                    destination,
                    trajectory,
                    ScanTimes.Seconds(times.Part(first, count), scanStart)
                );
                return i => modelTimes[first + i] * velocity;
        }
    }

    /// <summary>A batch that is cleared or cancelled leaves the model as it was.</summary>
    private void RunBatch(DeviceBatch batch)
    {
        Vector3?[][] before = [.. clouds.Select(cloud => cloud.Values.ToArray())];
        for (int call = random.Next(6); call > 0; call--)
        {
            Call(batch, PickCloud);
        }

        switch (random.Next(5))
        {
            case 0:
                batch.Clear();
                break;
            case 1:
                Assert.ThrowsAny<OperationCanceledException>(() => batch.Submit(new CancellationToken(true)));
                break;
            default:
                batch.Submit();
                return;
        }

        foreach ((Cloud cloud, Vector3?[] values) in clouds.Zip(before))
        {
            cloud.Values = values;
        }
    }

    /// <summary>Several frames are recorded before any runs, while their tables change and their buffers go.</summary>
    private void RunFrames()
    {
        for (int frame = 0; frame < FramesInFlight.Count; frame++)
        {
            frames!.Begin();
            for (int step = random.Next(8); step > 0 && clouds.Exists(cloud => !cloud.IsCpus); step--)
            {
                Action[] kinds = [Record, Record, Record, Upload, Upload, Update, Update, Dispose];
                kinds[random.Next(kinds.Length)]();
            }

            frames.End();
        }

        frames!.RunAll();

        void Record() =>
            Call(frames!.Recorder, () => random.GetItems(clouds.FindAll(cloud => !cloud.IsCpus).ToArray(), 1)[0]);

        void Upload() => Write(recorded: true);

        void Update() => UpdateInputs(recorded: true);
    }

    private void Read()
    {
        Cloud cloud = PickCloud();
        (int start, int count) = PickRange(cloud.Values.Length);
        Vector3?[] expected = cloud.Values[start..(start + count)];
        DeviceBuffer<Vector3> slice = cloud.Points.Slice(start, count);
        if (expected.Contains(null))
        {
            Assert.Throws<InvalidOperationException>(slice.ToArray);
            Reads = (Reads.Compared, Reads.Refused + 1);
            return;
        }

        bool agrees = expected
            .Zip(slice.ToArray())
            .All(pair => Vector3.Distance(pair.First!.Value, pair.Second) < 0.01);
        Assert.True(agrees, $"Read {Reads.Compared} of seed {seed} differs from the model.");
        Reads = (Reads.Compared + 1, Reads.Refused);
    }

    private sealed record Cloud(IDisposable Owner, DeviceBuffer<Vector3> Points, bool IsCpus)
    {
        /// <summary>Null where nothing has been written.</summary>
        public required Vector3?[] Values { get; set; }
    }
}
