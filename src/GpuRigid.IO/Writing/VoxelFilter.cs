using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Keeps the first point in each cube. It takes one block at a time, in the order of writing.</summary>
/// <remarks>Space is cut into regions, each with a small table of its own, so a map may have any extent.</remarks>
internal sealed class VoxelFilter(double size, string output)
{
    /// <summary>Past this, doubles cannot tell neighbouring cubes apart.</summary>
    private const double MostCubes = 1L << 52;

    /// <summary>
    /// Cubes are located in batches of this size before any is looked up, so that their cache misses overlap.
    /// </summary>
    private const int PointsInBatch = 128;

    private readonly Dictionary<Region, CubeSet> regions = [];

    /// <summary>The regions that were used last, by the low bits of their numbers.</summary>
    private readonly (Region Region, CubeSet? Cubes)[] recent = new (Region, CubeSet?)[1024];
    private readonly Cube[] batch = new Cube[PointsInBatch];
    private Vector3d[] moved = [];

    /// <summary>Leaves out the points whose cubes are taken, and those that have no position.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Thin(PointBlock block)
    {
        ReadOnlySpan<Vector3d> points = InOutputFrame(block);
        KeptRuns kept = block.Kept;
        kept.Reset(points.Length);
        int withoutPosition = 0;
        for (int start = 0; start < points.Length; start += PointsInBatch)
        {
            Span<Cube> cubes = batch.AsSpan(0, Math.Min(PointsInBatch, points.Length - start));
            FindCubes(points[start..], cubes);
            for (int i = 0; i < cubes.Length; i++)
            {
                if (cubes[i].Set is not { } set)
                {
                    withoutPosition++;
                }
                else if (set.Add(cubes[i].Key))
                {
                    kept.Add(start + i);
                }
            }
        }

        block.LeftOut += new LeftOutPoints(
            InTakenVoxel: points.Length - kept.Count - withoutPosition,
            WithoutPosition: withoutPosition
        );
        block.LeaveOutOthers();
        bool isUnmoved = block.MovedBy == AffineTransform.Identity || block.Frame != RigidTransform.Identity;
        if (isUnmoved && block.Stretch == new Vector3d(1, 1, 1))
        {
            block.OriginalBounds = Bounds.Of(block.Positions);
        }
    }

    /// <summary>An output that stores poses gets its points in their scanner's frame.</summary>
    private ReadOnlySpan<Vector3d> InOutputFrame(PointBlock block)
    {
        if (block.Frame == RigidTransform.Identity)
        {
            return block.Positions;
        }

        AffineTransform frame = block.Frame;
        Span<Vector3d> points = Buffers.Reserve(ref moved, block.Count);
        block.Positions.CopyTo(points);
        foreach (ref Vector3d point in points)
        {
            point = frame.TransformPoint(point);
        }

        return points;
    }

    [MethodImpl(AggressiveOptimization)]
    private void FindCubes(ReadOnlySpan<Vector3d> points, Span<Cube> cubes)
    {
        for (int i = 0; i < cubes.Length; i++)
        {
            double x = Math.Floor(points[i].X / size);
            double y = Math.Floor(points[i].Y / size);
            double z = Math.Floor(points[i].Z / size);
            bool hasCube = Math.Abs(x) + Math.Abs(y) + Math.Abs(z) < MostCubes;
            if (!hasCube && points[i].IsFinite)
            {
                throw TooFine(points[i]);
            }

            cubes[i] = hasCube ? CubeAt(Whole(x), Whole(y), Whole(z)) : default;
        }

        static long Whole(double number) => double.ConvertToIntegerNative<long>(number);
    }

    [MethodImpl(AggressiveInlining)]
    private Cube CubeAt(long x, long y, long z)
    {
        CubeSet set = SetOf(x >> CubeSet.BitsPerAxis, y >> CubeSet.BitsPerAxis, z >> CubeSet.BitsPerAxis);
        uint key = CubeSet.KeyOf(x, y, z);
        set.Prefetch(key);
        return new Cube(set, key);
    }

    [MethodImpl(AggressiveInlining)]
    private CubeSet SetOf(long x, long y, long z)
    {
        ref (Region Region, CubeSet? Cubes) last = ref recent[((x & 15) << 6) | ((y & 15) << 2) | (z & 3)];
        if (last.Cubes is null || last.Region.X != x || last.Region.Y != y || last.Region.Z != z)
        {
            Region region = new(x, y, z);
            last = (region, CollectionsMarshal.GetValueRefOrAddDefault(regions, region, out _) ??= new CubeSet());
        }

        return last.Cubes!;
    }

    private CloudFormatException TooFine(Vector3d point) =>
        new(
            output,
            Invariant($"voxels of size {size} ({OptionNames.VoxelSize}) are too small for a point as far from ")
                + Invariant($"the origin as {point}. Use a larger size.")
        );

    private readonly record struct Region(long X, long Y, long Z);

    /// <summary>A point without a position has no set.</summary>
    private readonly record struct Cube(CubeSet? Set, uint Key);
}
