using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>Slices, tables that change, and batches.</summary>
public abstract partial class ParitySuite
{
    protected virtual bool LeavesNoGarbage => true;

    [Theory, MemberData(nameof(Kernels))]
    public void A_slice_is_moved_and_its_neighbours_are_kept(string name)
    {
        KernelCase kernel = Supported(name);

        // Whole groups; a ragged start, end or both; up to the buffer's end; across tiny pages.
        (int Start, int Count)[] slices = [(64, 128), (0, 7), (1, 4), (3, 1), (7, 3250), (3999, 3), (3996, 6)];
        foreach ((int start, int count) in slices)
        {
            if (kernel.IsDouble)
            {
                CheckSlice(kernel, (Scenario<Vector3d, double>)kernel.Scenario(count), start);
            }
            else
            {
                CheckSlice(kernel, (Scenario<Vector3, float>)kernel.Scenario(count), start);
            }
        }
    }

    [Fact]
    public void Parts_of_a_buffer_are_written_and_read_alone()
    {
        Random random = new(1);
        Vector3[] expected = RandomPoints(random, 7001);
        using DeviceBuffer<Vector3> buffer = Device.Upload(expected);
        for (int round = 0; round < 30; round++)
        {
            int start = random.Next(expected.Length);
            Vector3[] part = RandomPoints(random, random.Next(expected.Length - start + 1) >> (round % 10));
            buffer.Write(start, part);
            part.CopyTo(expected, start);

            int first = random.Next(start + 1);
            var read = new Vector3[start - first + part.Length];
            buffer.Slice(first, read.Length).Read(read);
            Assert.Equal(expected[first..(first + read.Length)], read);
        }

        Assert.Equal(expected, buffer.ToArray());
    }

    [Fact]
    public void Slices_guard_their_range_and_their_state()
    {
        DeviceBuffer<Vector3> buffer = Device.Allocate<Vector3>(10);
        Refused.Argument(() => buffer.Slice(8, 3), "3 values at index 8");
        Refused.Argument(() => buffer.Write(-1, new Vector3[1]), "at index -1");
        Refused.Argument(() => Device.AllocatePoses<float>(2, Representation.Matrix).Slice(4, 12), "whole poses");

        buffer.Write(2, new Vector3[3]);
        buffer.Write(6, new Vector3[4]);
        Refused.With<InvalidOperationException>(() => buffer.Read(2, new Vector3[5]), "part of");
        Device.Transform(buffer.Slice(2, 1), buffer.Slice(5, 1), Turn);
        buffer.Read(2, new Vector3[8]);
        Refused.Argument(() => Device.Transform(buffer.Slice(2, 4), buffer.Slice(5, 4), Turn), "overlaps");

        DeviceBuffer<Vector3> slice = buffer.Slice(2, 8).Slice(3, 1);
        slice.Dispose();
        Near.Equal(Turn.Translation, slice.ToArray()[0], 1e-6);
        buffer.Dispose();
        Assert.Throws<ObjectDisposedException>(slice.ToArray);
    }

    [Theory]
    [InlineData(Representation.Matrix)]
    [InlineData(Representation.Quaternion)]
    [InlineData(Representation.DualQuaternion)]
    public void Updated_tables_indices_and_times_take_effect(Representation representation)
    {
        const int Count = 2001;
        Random random = new(2);
        using VerifiedDevice verified = new(Device);
        PoseTable table = new(RandomPoses(random, 5));
        Trajectory path = new([0, 1, 2, 3, 4], RandomPoses(random, 5));
        SkinWeights weights = new(Samples.Array(4 * Count, _ => random.Next(5)), Ones(4 * Count));
        DeviceBuffer<Vector3> points = Device.Upload(RandomPoints(random, Count));
        DeviceBuffer<int> indices = Device.Upload(new int[Count]);
        DeviceBuffer<double> times = Device.Upload(new double[Count]);
        Representation between = representation == Representation.Matrix ? Representation.Quaternion : representation;
        for (int frame = 0; frame < 4; frame++)
        {
            foreach (VectorKind kind in new[] { VectorKind.Point, VectorKind.Normal })
            {
                verified.TransformBlended(points, points, table, weights, representation, kind);
                verified.TransformIndexed(points, points, table, indices, representation, kind);
                verified.TransformAlong(points, points, path, times, between, kind);
            }

            // The same times, against other keyframes.
            verified.TransformAlong(
                points,
                points,
                new Trajectory([-1, 5 + frame], RandomPoses(random, 2)),
                times,
                between
            );
            if (frame == 1)
            {
                table.Update(Array.ConvertAll(RandomPoses(random, 5), pose => (AffineTransform)pose));
            }
            else
            {
                table.Update(RandomPoses(random, 5));
            }

            path.Update(RandomPoses(random, 5));
            indices.Write(100 * frame, Samples.Array(900, _ => random.Next(5)));
            times.Write(100 * frame, Samples.Array(900, _ => 4 * random.NextDouble()));
        }

        indices.Write(7, [5]);
        times.Write(7, [4.5]);
        Refused.Argument(() => Device.TransformIndexed(points, points, table, indices), "index 5");
        Refused.Argument(() => Device.TransformAlong(points, points, path, times), "4.5");
        Refused.Argument(() => table.Update(RandomPoses(random, 4)), "5 poses, not 4");
        verified.TransformIndexed(points.Slice(8, 999), points.Slice(8, 999), table, indices.Slice(8, 999));
        verified.TransformAlong(points.Slice(9, 999), points.Slice(9, 999), path, times.Slice(9, 999));
    }

    [Fact]
    public async Task A_batch_gives_what_its_calls_give_one_by_one()
    {
        using DeviceBatch batch = Device.CreateBatch();
        Frame direct = new(Device);
        Frame batched = new(Device);
        for (int frame = 0; frame < 3; frame++)
        {
            direct.Run(Device, frame);
            batched.Run(batch, frame);
            Assert.NotEqual(direct.Results(), batched.Results());

            await batch.SubmitAsync(TestContext.Current.CancellationToken);
            Assert.Equal(0, batch.Count);
            Assert.Equal(direct.Results(), batched.Results());
        }
    }

    [Fact]
    public async Task A_batch_that_is_cancelled_or_stale_does_nothing_and_can_be_used_again()
    {
        using DeviceBatch batch = Device.CreateBatch();
        PoseTable table = new([Turn]);
        DeviceBuffer<Vector3> points = batch.Upload(new Vector3[5]);
        DeviceBuffer<int> indices = batch.Upload(new int[5]);
        Refused.Argument(() => batch.Transform(new Vector3[5], points, Turn), "Upload it first");
        Refused.Argument(
            () => batch.Transform(points, points, RigidTransform.FromTranslation(new(1e300, 0, 0))),
            "1E+300"
        );
        Refused.Argument(() => _ = new VerifiedDevice(batch), "defers its calls");

        batch.Transform(points, points, Turn);
        Task cancelled = batch.SubmitAsync(new CancellationToken(canceled: true));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.True(cancelled.IsCanceled);

        batch.TransformIndexed(points, points, table, indices);
        table.Update([Turn.Inverse()]);
        Refused.With<InvalidOperationException>(() => batch.Submit(), "has changed");

        batch.TransformIndexed(points, points, table, indices);
        indices.Dispose();
        Assert.Throws<ObjectDisposedException>(() => batch.Submit());
        Assert.Equal(new Vector3[5], points.ToArray());

        batch.Transform(points, points, Turn);
        batch.Submit(TestContext.Current.CancellationToken);
        batch.Dispose();
        Near.Equal(Turn.Translation, points.ToArray()[4], 1e-6);
    }

    [Fact]
    public void A_batch_moves_a_cpu_devices_buffers_of_any_length_among_its_own()
    {
        using CpuDevice cpu = new();
        using DeviceBatch batch = Device.CreateBatch();
        DeviceBuffer<Vector3> first = cpu.Upload([new Vector3(1, 0, 0)]);
        DeviceBuffer<Vector3> second = cpu.Upload([new Vector3(2, 0, 0)]);
        DeviceBuffer<Vector3> longer = cpu.Upload(new Vector3[20_000]);
        DeviceBuffer<Vector3> own = Device.Allocate<Vector3>(1);

        batch.Transform(first, first, RigidTransform.FromTranslation(new(0, 0, 10)));
        batch.Transform(second, own, RigidTransform.FromTranslation(new(0, 0, 20)));
        batch.Transform(own, own, RigidTransform.FromTranslation(new(0, 3, 0)));
        batch.Transform(longer, longer, RigidTransform.FromTranslation(new(0, 0, 30)));
        batch.Transform(own, second, RigidTransform.FromTranslation(new(4, 0, 0)));
        batch.Submit();

        Assert.Equal([new Vector3(1, 0, 10)], first.ToArray());
        Assert.Equal([new Vector3(6, 3, 20)], second.ToArray());
        Assert.Equal([new Vector3(0, 0, 30)], longer.ToArray().Distinct());
    }

    [Fact]
    public void The_outputs_of_a_batch_count_as_written_only_once_it_has_run()
    {
        using DeviceBatch batch = Device.CreateBatch();
        DeviceBuffer<Vector3> source = Device.Upload([Vector3.One, Vector3.One]);
        DeviceBuffer<Vector3> result = Device.Allocate<Vector3>(3);
        Action[] waysNotToRun =
        [
            batch.Clear,
            () => Assert.ThrowsAny<OperationCanceledException>(() => batch.Submit(new CancellationToken(true))),
        ];
        foreach (Action abandon in waysNotToRun)
        {
            batch.Transform(source, result.Slice(0, 2), Turn);
            AssertUnwritten(Device);
            abandon();
            AssertUnwritten(Device);
            AssertUnwritten(batch);
        }

        // A later call may read what an earlier one will write, together with what the host has written.
        batch.Transform(source, result.Slice(0, 2), RigidTransform.Identity);
        Refused.With<InvalidOperationException>(() => batch.Transform(result, result, Turn), "part of");
        result.Write(2, [Vector3.One]);
        batch.Transform(result, result, RigidTransform.FromTranslation(new(1, 1, 1)));
        batch.Submit();
        Assert.Equal([new Vector3(2)], result.ToArray().Distinct());

        void AssertUnwritten(TransformDevice reader)
        {
            Refused.With<InvalidOperationException>(() => result.Read(0, new Vector3[2]), "Nothing");
            Refused.With<InvalidOperationException>(
                () => reader.Transform(result.Slice(0, 2), source, Turn),
                "Nothing"
            );
        }
    }

    [Fact]
    public Task Long_random_sequences_on_several_threads_agree_with_a_plain_model() =>
        BufferModel.RunTogether(
            Samples.Array(3, seed => new BufferModel(Device, seed)),
            steps: Exhaustive.IsOn ? 1500 : 300
        );

    [Fact]
    public void Resident_calls_and_batches_leave_no_garbage_once_warm()
    {
        Assert.SkipUnless(LeavesNoGarbage, "The stand-in allocates for each dispatch.");
        using DeviceBatch batch = Device.CreateBatch();
        Frame frame = new(Device);
        Assert.Equal(0, Garbage.OnceWarm(number => frame.Run(Device, number)));
        Assert.Equal(0, Garbage.OnceWarm(RunBatch));

        void RunBatch(int number)
        {
            frame.Run(batch, number);
            batch.Submit();
        }
    }

    private static Vector3[] RandomPoints(Random random, int count) =>
        Samples.Array(count, _ => (Vector3)random.NextVector(10));

    private static RigidTransform[] RandomPoses(Random random, int count) =>
        Samples.Array(count, _ => random.NextPose());

    /// <summary>Moves a slice of one buffer into a slice of another, and then moves that in place.</summary>
    private void CheckSlice<TPoint, T>(KernelCase kernel, Scenario<TPoint, T> scenario, int start)
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        const int Length = 4002;
        using VerifiedDevice verified = new(Device);
        if (kernel.Workload == Workload.Compose)
        {
            int size = PoseLayout.SizeOf(kernel.Representation);
            T[] numbers = PoseLayout.Pack<T>(RandomPoses(new Random(start), Length), kernel.Representation);
            using DeviceBuffer<T> left = Device.AllocatePoses<T>(Length, kernel.Representation);
            using DeviceBuffer<T> right = Device.AllocatePoses<T>(Length, kernel.Representation);
            left.Write(numbers);
            right.Write(numbers);
            DeviceBuffer<T> products = right.Slice(start * size, scenario.Count * size);
            verified.Products<T>(left.Slice(size, products.Length), products, products, kernel.Representation, default);
            AssertKeptAround(numbers, right, start * size, products.Length);
            return;
        }

        if (kernel.Workload == Workload.Chain)
        {
            CheckChainSlice<T>(verified, scenario, kernel.Representation, start, Length);
            return;
        }

        TPoint[] before = Samples.Array(Length, i => scenario.Points[i % scenario.Count]);
        using DeviceBuffer<TPoint> source = Device.Upload(before);
        using DeviceBuffer<TPoint> destination = Device.Upload(before);
        using DeviceBuffer<TPoint> velocities = Device.Upload(before);
        using DeviceBuffer<int> indices = Device.Upload(scenario.Indices);
        DeviceBuffer<TPoint> moved = destination.Slice(start, scenario.Count);
        DeviceBuffer<TPoint> rates = velocities.Slice(start, scenario.Count);
        scenario.Call(verified, kernel.Representation, source.Slice(2, scenario.Count), moved, indices, rates);
        scenario.Call(verified, kernel.Representation, moved, moved, indices, rates);

        Assert.Equal(2 * scenario.Count, verified.Report.Checked);
        AssertKeptAround(before, destination, start, scenario.Count);
        AssertKeptAround(before, velocities, start, scenario.Count);
    }

    private static void AssertKeptAround<T>(T[] before, DeviceBuffer<T> buffer, int start, int count)
        where T : unmanaged
    {
        T[] after = buffer.ToArray();
        Assert.True(before.AsSpan(..start).SequenceEqual(after.AsSpan(..start)), "Values before the slice changed.");
        Assert.True(
            before.AsSpan((start + count)..).SequenceEqual(after.AsSpan((start + count)..)),
            "Values after it changed."
        );
    }
}
