using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuRigid.Study;

/// <summary>A scenario in one precision, which makes its calls.</summary>
internal sealed class Scenario<TPoint, T>(Workload workload, int count, int seed, Func<int, Vector3d>? point)
    : Scenario(workload, count, seed)
    where TPoint : unmanaged
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public override bool IsDouble => typeof(T) == typeof(double);

    public TPoint[] Points => field ??= Samples.Array(Count, i => Narrow(point?.Invoke(i) ?? Random.NextVector(100)));

    private int[] IndicesIfUsed => Workload == Workload.Indexed ? Indices : [];

    private double[] TimesIfUsed => Workload == Workload.Trajectory ? Times : [];

    /// <summary>Makes the workload's call on any buffers.</summary>
    public void Call(
        TransformDevice device,
        Representation representation,
        Input<TPoint> source,
        Output<TPoint> destination,
        Input<int> indices,
        Output<TPoint> velocities
    ) => Call(device, representation, source, destination, indices, TimesIfUsed, velocities);

    /// <summary>Makes the workload's call, with the times also from any buffer.</summary>
    public void Call(
        TransformDevice device,
        Representation representation,
        Input<TPoint> source,
        Output<TPoint> destination,
        Input<int> indices,
        Input<double> times,
        Output<TPoint> velocities
    )
    {
        if (Workload == Workload.Uniform)
        {
            device.Uniform(source, destination.View, Pose, representation, Kind, default);
        }
        else if (Workload == Workload.Velocity)
        {
            device.Velocity(source, destination.View, velocities.View, Motion, representation, default);
        }
        else
        {
            Call(device, representation, new Vectors<TPoint>(source, destination, Kind), indices, times);
        }
    }

    /// <summary>Makes the workload's call on points with their normals.</summary>
    public void Call(TransformDevice device, Representation representation, Vectors<TPoint> vectors) =>
        Call(device, representation, vectors, IndicesIfUsed, TimesIfUsed);

    public override PreparedCall Prepare(
        TransformDevice device,
        Representation representation,
        Placement placement = Placement.Host
    )
    {
        Workload.Check(representation);
        if (Workload == Workload.Compose)
        {
            return PrepareProducts(device, representation, placement);
        }

        if (Workload == Workload.Chain)
        {
            return PrepareChains(device, representation, placement);
        }

        if (placement is Placement.Records or Placement.ResidentRecords)
        {
            return PrepareRecords(device, representation, isResident: placement == Placement.ResidentRecords);
        }

        int[] indices = IndicesIfUsed;
        int velocityCount = Workload == Workload.Velocity ? Count : 0;
        if (placement == Placement.Resident)
        {
            DeviceBuffer<TPoint> from = device.Upload(Points);
            DeviceBuffer<TPoint> to = device.Allocate<TPoint>(Count);
            DeviceBuffer<int> rows = device.Upload(indices);
            DeviceBuffer<TPoint> rates = device.Allocate<TPoint>(velocityCount);
            return new(on => Call(on, representation, from, to, rows, rates), [from, to, rows, rates]);
        }

        TPoint[] destination = placement == Placement.InPlace ? [.. Points] : new TPoint[Count];
        TPoint[] velocities = new TPoint[velocityCount];
        TPoint[] source = placement == Placement.InPlace ? destination : Points;
        return new(on => Call(on, representation, source, destination, indices, velocities), []);
    }

    private static TPoint Narrow(Vector3d p) =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<Vector3d, TPoint>(p) : Unsafe.BitCast<Vector3, TPoint>((Vector3)p);

    private void Call(
        TransformDevice device,
        Representation representation,
        Vectors<TPoint> vectors,
        Input<int> indices,
        Input<double> times
    )
    {
        switch (Workload)
        {
            case Workload.Uniform:
                device.UniformWithNormals(vectors, Pose, representation, default);
                break;
            case Workload.Indexed:
                device.Indexed(vectors, Table, indices, representation, default);
                break;
            case Workload.Blend:
                device.Blend(vectors, Table, Weights, representation, default);
                break;
            default:
                device.Along(vectors, Trajectory, ScanTimes.Seconds(times), representation, OutOfRange, default);
                break;
        }
    }

    /// <summary>The second half of a record holds its time, its index or its velocity.</summary>
    private PreparedCall PrepareRecords(TransformDevice device, Representation representation, bool isResident)
    {
        int half = RecordBytes / 2;
        var records = new byte[(long)Count * RecordBytes];
        for (int i = 0; i < Count; i++)
        {
            Span<byte> record = records.AsSpan(i * RecordBytes);
            MemoryMarshal.Write(record, Points[i]);
            if (Workload == Workload.Trajectory)
            {
                MemoryMarshal.Write(record[half..], Times[i]);
            }
            else if (Workload == Workload.Indexed)
            {
                MemoryMarshal.Write(record[half..], Indices[i]);
            }
        }

        if (!isResident)
        {
            return new(CallOnHost, []);
        }

        DeviceBuffer<byte> resident = device.AllocateRecords(Count, RecordBytes);
        resident.Write(records);
        DeviceBuffer<TPoint> points = resident.Field<TPoint>(0);
        DeviceBuffer<TPoint> rates = resident.Field<TPoint>(half);
        DeviceBuffer<double> times = resident.Field<double>(half);
        DeviceBuffer<int> rows = device.Upload(IndicesIfUsed);
        return new(on => Call(on, representation, points, points, rows, times, rates), [resident, rows]);

        void CallOnHost(TransformDevice on)
        {
            Output<TPoint> points = Records.Field<TPoint>(records, 0, RecordBytes);
            Input<int> rows = Records.ReadOnlyField<int>(records, half, RecordBytes);
            Input<double> times = Records.ReadOnlyField<double>(records, half, RecordBytes);
            Call(on, representation, points, points, rows, times, Records.Field<TPoint>(records, half, RecordBytes));
        }
    }

    /// <summary>Tips cannot overwrite their states, so here the in-place option means host arrays.</summary>
    private PreparedCall PrepareChains(TransformDevice device, Representation representation, Placement placement)
    {
        T[] states = Array.ConvertAll(States, T.CreateTruncating);
        if (placement is not (Placement.Resident or Placement.ResidentRecords))
        {
            var tips = new T[Samples.Length(Count, MotionLayout.SizeOf(representation))];
            return new(on => on.Chains<T>(Chain, states, tips, representation, default), []);
        }

        DeviceBuffer<T> from = device.AllocateStates<T>(Count, Chain);
        DeviceBuffer<T> to = device.AllocateMotions<T>(Count, representation);
        from.Write(states);
        return new(on => on.Chains<T>(Chain, from, ((Output<T>)to).View, representation, default), [from, to]);
    }

    private PreparedCall PrepareProducts(TransformDevice device, Representation representation, Placement placement)
    {
        T[] left = Factors(representation);
        T[] right = Factors(representation);
        if (placement is not (Placement.Resident or Placement.ResidentRecords))
        {
            T[] destination = placement == Placement.InPlace ? right : new T[left.Length];
            return new(on => on.Products<T>(left, right, destination, representation, default), []);
        }

        DeviceBuffer<T>[] buffers = Samples.Array(3, _ => device.AllocatePoses<T>(Count, representation));
        buffers[0].Write(left);
        buffers[1].Write(right);
        return new(
            on => on.Products<T>(buffers[0], buffers[1], ((Output<T>)buffers[2]).View, representation, default),
            [.. buffers]
        );
    }

    /// <summary>
    /// Poses drawn at random. The hyper-dual ones carry velocities, so that none of their parts is zero.
    /// </summary>
    private T[] Factors(Representation representation)
    {
        int size = PoseLayout.SizeOf(representation);
        T[] choices = PoseLayout.Pack<T>(Poses, representation);
        T[] factors = new T[Samples.Length(Count, size)];
        for (int k = 0; representation == Representation.HyperDualQuaternion && k < Poses.Length; k++)
        {
            PoseLayout.Write(
                HyperDualQuaternion.FromMotion(new(Poses[k], Random.NextVector(1), Random.NextVector(1))),
                choices.AsSpan(k * size)
            );
        }

        for (int i = 0; i < Count; i++)
        {
            Array.Copy(choices, Random.Next(Poses.Length) * size, factors, i * size, size);
        }

        return factors;
    }
}
