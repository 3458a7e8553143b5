using System.Numerics;
using System.Reflection;
using System.Runtime.InteropServices;
using ComputeSharp;
using GpuRigid.ComputeSharp;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>
/// Our device inside a ComputeSharp application. Unless the build has ComputeSharp, these run on our stand-in.
/// </summary>
public sealed class Direct3DAttachedTests : IDisposable
{
    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    private readonly ComputeSharpApplication application = new();

    public static TheoryData<int> WordsInRecords => [.. Enumerable.Range(1, 64)];

    private Direct3DDevice Gpu => application.Gpu;

    public void Dispose() => application.Dispose();

    [Fact]
    public void Recorded_frames_give_the_bits_that_direct_calls_give()
    {
        Frame direct = new(Gpu);
        Frame recorded = new(Gpu);
        Direct3DFrames frames = new(application);
        for (int frame = 0; frame < 2 * FramesInFlight.Count; frame++)
        {
            direct.Run(Gpu, frame);
            frames.Begin();
            recorded.Run(frames.Recorder, frame);
            frames.End();
            if ((frame + 1) % FramesInFlight.Count == 0)
            {
                frames.RunAll();
            }
        }

        Assert.Equal(direct.Results(), recorded.Results());
    }

    [Fact]
    public async Task Random_frames_on_several_threads_agree_with_a_plain_model()
    {
        using ComputeSharpApplication paged = new(
            new()
            {
                PageLength = 1024,
                BufferBytes = 40_000,
                CacheBytes = 50_000,
            }
        );
        BufferModel[] models = Samples.Array(3, seed => new BufferModel(paged.Gpu, seed, new Direct3DFrames(paged)));
        await BufferModel.RunTogether(models, steps: 1000);
    }

    /// <summary>Doubling and shifting do not commute, so only the right order gives the right values.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Calls_run_in_order_between_the_applications_shaders(bool isOurBuffer)
    {
        const int Count = 1001;
        DeviceBuffer<Vector3> points = isOurBuffer
            ? Gpu.Allocate<Vector3>(Count)
            : Gpu.Wrap<Vector3>(application.Buffer(new float[3 * Count]), Count);
        Direct3DRange<float> range = Gpu.RangeOf(points);
        using Direct3DRecorder recorder = Gpu.CreateRecorder();
        recorder.BeginFrame();
        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            recorder.Write(points, Samples.Array(Count, i => new Vector3(i)));
            recorder.RecordInto(in context);
            context.For(range.Count * range.Stride, new DoubleEach(range.Buffer));
            recorder.Transform(points, points, Shift);
            recorder.RecordInto(in context);
            context.For(range.Count * range.Stride, new DoubleEach(range.Buffer));
        }

        Assert.Equal(Samples.Array(Count, i => new Vector3(4 * i + 2, 4 * i + 4, 4 * i + 6)), points.ToArray());
    }

    [Theory, MemberData(nameof(WordsInRecords))]
    public void Every_word_of_a_struct_of_any_size_can_be_read_and_written_alone(int words)
    {
        Type record = Enumerable
            .Range(1, words - 1)
            .Aggregate(typeof(Word), (rest, _) => typeof(WordAnd<>).MakeGenericType(rest));
        MethodInfo check = GetType().GetMethod(nameof(CheckEveryWord), BindingFlags.NonPublic | BindingFlags.Instance)!;
        check.MakeGenericMethod(record).CreateDelegate<Action>(this)();
    }

    [Fact]
    public void Buffers_of_ComputeSharps_vectors_and_of_interleaved_floats_are_moved()
    {
        ReadWriteBuffer<Float3> threes = application.Buffer([new Float3(1, 1, 1), new Float3(2, 2, 2)]);
        ReadWriteBuffer<Float4> fours = application.Buffer([new Float4(0, 0, 0, 8), new Float4(0, 0, 0, 9)]);
        ReadWriteBuffer<float> floats = application.Buffer<float>([7, 0, 0, 0, 7, 7, 0, 0, 0]);
        DeviceBuffer<Vector3> padded = Gpu.Wrap(fours).Field<Vector3>(offsetInBytes: 0);

        Gpu.Transform(Gpu.Wrap(threes), padded, Shift);
        Gpu.Transform(padded, Gpu.Wrap<Vector3>(floats, length: 2, offsetInBytes: 4, strideInBytes: 20), Shift);

        Assert.Equal([2, 3, 4, 8, 3, 4, 5, 9], MemoryMarshal.Cast<Float4, float>(fours.ToArray().AsSpan()).ToArray());
        Assert.Equal([7, 3, 5, 7, 7, 7, 4, 6, 8], floats.ToArray());
    }

    [Theory]
    [InlineData(LidarPoint.UnixAt)]
    [InlineData(LidarPoint.SecondsAt)]
    [InlineData(LidarPoint.NanosecondsAt)]
    public void A_sweep_is_streamed_into_the_applications_structs_and_deskewed_there(int timeAt)
    {
        const int Most = 3000;
        ReadWriteBuffer<LidarPoint> theirs = application.Buffer(new LidarPoint[Most]);
        DeviceBuffer<LidarPoint> records = Gpu.Wrap(theirs);
        Trajectory path = new([0, 1], [Shift, Shift]);
        using Direct3DRecorder recorder = Gpu.CreateRecorder();
        foreach (int count in (int[])[1000, Most, 7])
        {
            // The sensor moves along x at 8 m/s.
            double start = 1.7e9 + count;
            LidarPoint[] sweep = Samples.Array(count, i => LidarPoint.At(new Vector3(1, i, 2), i / 4096.0, start));
            path.Update([start, start + 1], [RigidTransform.Identity, RigidTransform.FromTranslation(new(8, 0, 0))]);
            DeviceBuffer<LidarPoint> used = records.Slice(start: 0, count);
            DeviceBuffer<Vector3> positions = used.Field<Vector3>(offsetInBytes: 0);
            ScanTimes times = timeAt switch
            {
                LidarPoint.UnixAt => ScanTimes.Seconds(used.Field<double>(timeAt), start: 0),
                LidarPoint.SecondsAt => ScanTimes.Seconds(used.Field<float>(timeAt), start),
                _ => ScanTimes.Nanoseconds(used.Field<uint>(timeAt), start),
            };

            recorder.BeginFrame();
            recorder.Write(used, sweep);
            recorder.TransformAlong(positions, positions, path, times);
            application.Run(recorder);

            LidarPoint[] moved = theirs.ToArray()[..count];
            Vector3d[] expected = Samples.Array(count, i => new Vector3d(1 + i / 512.0, i, 2));
            Near.Equal(expected, [.. moved.Select(point => (Vector3d)point.Position)], tolerance: 1e-3);
            Assert.Equal(sweep.Select(WithoutPosition), moved.Select(WithoutPosition));
        }

        static LidarPoint WithoutPosition(LidarPoint point) => point with { Position = default };
    }

    [Fact]
    public void Normals_and_georeferenced_doubles_are_moved_in_the_applications_structs()
    {
        Vector3d origin = new(665_187, 5_648_349, 241);
        Surveyed point = new(origin + new Vector3d(0.125, 0, 0), Local: default, Normal: Vector3.UnitX);
        ReadWriteBuffer<Surveyed> theirs = application.Buffer([point, point]);
        DeviceBuffer<Surveyed> second = Gpu.Wrap(theirs).Slice(start: 1, length: 1);
        DeviceBuffer<Vector3> local = second.Field<Vector3>(offsetInBytes: 24);
        DeviceBuffer<Vector3> normals = second.Field<Vector3>(offsetInBytes: 36);
        RigidTransform halfTurn = new(new Quaterniond(0, 0, 1, 0), Vector3d.UnitZ);

        using Direct3DRecorder recorder = Gpu.CreateRecorder();
        recorder.BeginFrame();
        recorder.TransformRelative(second.Field<Vector3d>(offsetInBytes: 0), local, RigidTransform.Identity, origin);
        recorder.TransformWithNormals(local, local, normals, normals, halfTurn);
        application.Run(recorder);

        Assert.Equal([point, point with { Local = new(-0.125f, 0, 1), Normal = -Vector3.UnitX }], theirs.ToArray());
    }

    [Fact]
    public void Our_buffers_are_exposed_with_their_places_and_strides()
    {
        DeviceBuffer<LidarPoint> records = Gpu.Upload(Samples.Array(5, i => LidarPoint.At(new Vector3(i), 0, 0)));
        Direct3DRange<float> field = Gpu.RangeOf(records.Slice(start: 2, length: 3).Field<Vector3>(offsetInBytes: 4));
        Assert.Equal((17, 8, 3), (field.First, field.Stride, field.Count));
        Assert.Equal([2, 2, 7], field.Buffer.ToArray()[17..20]);

        DeviceBuffer<float> matrices = Gpu.AllocatePoses<float>(2, Representation.Matrix);
        matrices.Write(PoseLayout.Pack<float>([RigidTransform.Identity, Shift], Representation.Matrix));
        Direct3DRange<Float4> rows = Gpu.Float4RangeOf(matrices.Slice(start: 12, length: 12));
        Assert.Equal((3, 3, 1), (rows.First, rows.Stride, rows.Count));
        Assert.Equal(2, rows.Buffer.ToArray()[rows.First + 1].W);

        Refused.Argument(() => Gpu.RangeOf(matrices), "Float4RangeOf");
        Refused.Argument(
            () => Gpu.Float4RangeOf(Gpu.AllocatePoses<float>(1, Representation.Quaternion)),
            "Call RangeOf"
        );
        Refused.Argument(() => Gpu.RangeOf(Gpu.Upload([1, 2])), "records, points or poses");
    }

    [Fact]
    public void Millions_of_points_are_exposed_as_one_buffer()
    {
        using DeviceBuffer<Vector3> points = Gpu.Allocate<Vector3>(2_500_000);
        Assert.Equal(2_500_000, Gpu.RangeOf(points).Count);
    }

    [Fact]
    public void Nothing_of_the_applications_is_disposed()
    {
        ReadWriteBuffer<float> floats = application.Buffer<float>([1, 1, 1]);
        DeviceBuffer<Vector3> point = Gpu.Wrap<Vector3>(floats, length: 1);
        Gpu.Transform(point, point, Shift);
        point.Dispose();
        Gpu.Dispose();

        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            context.For(floats.Length, new DoubleEach(floats));
        }

        Assert.Equal([4, 6, 8], floats.ToArray());
    }

    [Fact]
    public void A_buffer_that_the_application_has_disposed_fails_a_batch_whole_and_is_no_loss_of_the_device()
    {
        ReadWriteBuffer<Float3> theirs = application.Buffer(new Float3[1]);
        DeviceBuffer<Vector3> ours = Gpu.Upload([Vector3.Zero]);
        using DeviceBatch batch = Gpu.CreateBatch();
        batch.Transform(ours, ours, Shift);
        batch.Transform(ours, Gpu.Wrap(theirs), Shift);
        theirs.Dispose();

        Assert.Throws<ObjectDisposedException>(() => batch.Submit());
        Assert.Equal([Vector3.Zero], ours.ToArray());
    }

    [Fact]
    public void What_cannot_be_wrapped_is_refused_with_the_cause()
    {
        ReadWriteBuffer<float> floats = application.Buffer(new float[9]);
        Refused.Argument(() => Gpu.Wrap<Vector3>(floats, length: 3, offsetInBytes: 4), "past the end", "36 bytes");
        Refused.Argument(() => Gpu.Wrap<Vector3>(floats, length: 1, offsetInBytes: 2), "multiples of 4");
        Refused.With<NotSupportedException>(() => Gpu.Wrap(application.Buffer(new int[1])), "not Int32");
        Refused.With<NotSupportedException>(() => Gpu.Wrap(application.Buffer(new Huge[1])), "256 bytes", "takes 260");

        DeviceBuffer<Vector3> first = Gpu.Wrap<Vector3>(floats, length: 2);
        DeviceBuffer<Vector3> overlapping = Gpu.Wrap<Vector3>(floats, length: 2, offsetInBytes: 12);
        Refused.Argument(() => Gpu.Transform(first, overlapping, Shift), "partly overlaps");
    }

    [Fact]
    public void A_refusal_of_a_type_names_what_this_device_takes_instead()
    {
        ReadWriteBuffer<int> indices = application.Buffer(new int[1]);
        ReadWriteBuffer<float> floats = application.Buffer(new float[12]);
        DeviceBuffer<Float3> records = Gpu.Wrap<Float3>(floats, length: 1);

        Refused.With<NotSupportedException>(() => Gpu.Wrap(indices), "holds Vector3, float", "Upload");
        Refused.With<NotSupportedException>(() => Gpu.Allocate<short>(1), "holds Vector3, int");
        Refused.With<NotSupportedException>(() => Gpu.Wrap<Unpadded>(floats, length: 1), "multiple of 4", "takes 22");
        Refused.With<NotSupportedException>(() => Gpu.Wrap<Vector3d>(floats, length: 1), "struct", "Field<Vector3d>");
        Refused.With<NotSupportedException>(() => records.Field<Float3>(offsetInBytes: 0), "use Field<Vector3>");
    }

    [Theory]
    [InlineData(4)]
    [InlineData(1 << 17)]
    public void A_stride_that_is_out_of_range_is_not_called_unaligned(int stride)
    {
        ReadWriteBuffer<float> floats = application.Buffer(new float[9]);

        var refusal = Assert.Throws<ArgumentException>(() => Gpu.Wrap<Vector3>(floats, 1, strideInBytes: stride));
        Assert.StartsWith($"The stride is {stride} bytes, but must be from 12", refusal.Message);
        Assert.DoesNotContain("multiple", refusal.Message);
    }

    [Fact]
    public void A_disposed_buffer_cannot_be_wrapped()
    {
        ReadWriteBuffer<float> floats = application.Buffer(new float[3]);
        ReadWriteBuffer<Float3> points = application.Buffer(new Float3[1]);

        // The first wrap of such elements runs a shader on them, which would refuse a disposed buffer by itself.
        Gpu.Wrap(points);
        floats.Dispose();
        points.Dispose();

        Assert.Throws<ObjectDisposedException>(() => Gpu.Wrap(floats));
        Assert.Throws<ObjectDisposedException>(() => Gpu.Wrap<Vector3>(floats, length: 1));
        Assert.Throws<ObjectDisposedException>(() => Gpu.Wrap(points));
    }

    [Theory]
    [InlineData(0, double.NaN, "The times run from 0 to 3")]
    [InlineData(double.NaN, 0, "A time is NaN or infinite")]
    public void A_refusal_of_times_gives_the_fault_of_the_point_that_it_names(double first, double third, string cause)
    {
        var points = new Vector3[4];
        double[] times = [first, 1.5, third, 3];
        Trajectory path = new([1, 2], [Shift, Shift]);

        Refused.Argument(() => Gpu.TransformAlong(points, points, path, times), cause, "at fault is number 0");
    }

    [Fact]
    public void An_adapter_prints_as_its_name()
    {
        Direct3DAdapter adapter = Direct3DDevice.ListAdapters()[0];
        Assert.Equal(adapter.Name, adapter.ToString());
    }

    [Fact]
    public void A_recorder_refuses_to_lose_calls()
    {
        DeviceBuffer<Vector3> point = Gpu.Upload([Vector3.Zero]);
        using Direct3DRecorder recorder = Gpu.CreateRecorder();
        Refused.With<InvalidOperationException>(() => recorder.Transform(point, point, Shift), "BeginFrame");

        recorder.BeginFrame();
        recorder.Transform(point, point, Shift);
        Refused.With<InvalidOperationException>(recorder.BeginFrame, "RecordInto");
        Refused.Argument(() => recorder.Transform(new Vector3[1], point, Shift), "Upload it first");

        application.Run(recorder);
        application.Run(recorder);
        Assert.Equal([new Vector3(1, 2, 3)], point.ToArray());
    }

    [Fact]
    public void An_adapter_is_chosen_by_its_number()
    {
        IReadOnlyList<Direct3DAdapter> adapters = Direct3DDevice.ListAdapters();
        Direct3DAdapter last = adapters[^1];
        using Direct3DDevice device = Direct3DDevice.Open(new() { AdapterIndex = last.Index });

        Assert.Equal((last.Name, last.IsSoftware), (device.Name, device.IsSoftware));
        Direct3DFailureTests.AssertMoves(device);
        Refused.With<DeviceUnavailableException>(
            () => Direct3DDevice.Open(new() { AdapterIndex = adapters.Count }),
            $"numbered 0 to {last.Index}"
        );
    }

    [Fact]
    public void Another_adapters_buffers_and_contexts_are_refused()
    {
        Direct3DOptions last = new() { AdapterIndex = Direct3DDevice.ListAdapters().Count - 1 };
        using Direct3DDevice other = Direct3DDevice.Open(last);
        Assert.SkipWhen(other.GraphicsDevice == application.Device, "There is only one adapter.");
        using Direct3DRecorder recorder = other.CreateRecorder();
        recorder.BeginFrame();

        Refused.Argument(() => other.Wrap(application.Buffer(new Float3[1])), "another GraphicsDevice");
        Refused.Argument(() => application.Run(recorder), "another GraphicsDevice");
        Refused.Argument(() => Direct3DDevice.Attach(application.Device, last), "is on another");
    }

    /// <summary>The words are the bits of NaNs, tiny numbers and others, which a copy must not change.</summary>
    private unsafe void CheckEveryWord<T>()
        where T : unmanaged
    {
        const int Count = 70;
        int words = sizeof(T) / sizeof(uint);
        Random random = new(words);
        uint[] model = Samples.Array(Count * words, _ => Bits());
        ReadWriteBuffer<T> theirs = application.Buffer(MemoryMarshal.Cast<uint, T>(model.AsSpan()).ToArray());
        DeviceBuffer<T> records = Gpu.Wrap(theirs).Slice(start: 1, Count - 2);
        for (int word = 0; word < words; word++)
        {
            int[] places = Samples.Array(records.Length, record => (record + 1) * words + word);
            DeviceBuffer<uint> field = records.Field<uint>(word * sizeof(uint));
            Assert.Equal(places.Select(place => model[place]), field.ToArray());

            Array.ForEach(places, place => model[place] = Bits());
            field.Write([.. places.Select(place => model[place])]);
        }

        Assert.Equal(model, MemoryMarshal.Cast<T, uint>(theirs.ToArray().AsSpan()).ToArray());

        uint Bits() => random.GetItems<uint>([0, 0x7F80_0000, 0x4000_0000], 1)[0] | (uint)random.Next(1 << 23);
    }

    private record struct Word(uint Bits);

    private record struct WordAnd<T>(uint Bits, T Rest);

    private record struct Huge(Matrix4x4 A, Matrix4x4 B, Matrix4x4 C, Matrix4x4 D, float E);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private record struct Unpadded(Vector3 Position, float Intensity, ushort Ring, float Seconds);

    private record struct Surveyed(Vector3d Position, Vector3 Local, Vector3 Normal);
}

[ThreadGroupSize(64, 1, 1)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct DoubleEach(ReadWriteBuffer<float> floats) : IComputeShader
{
    public void Execute() => floats[ThreadIds.X] *= 2;
}
