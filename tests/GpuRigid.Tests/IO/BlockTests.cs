using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The vector loops over blocks, against the plain ones that they stand in for.</summary>
public sealed class BlockTests
{
    private static readonly double[] Awkward = [0, -0.0, double.NaN, double.NegativeInfinity, 1e300, 0.0005, -0.0015];

    public static TheoryData<int> Counts => [0, 1, 3, 4, 8, 9, 100];

    [Theory, MemberData(nameof(Counts))]
    public void Bounds_leave_out_what_is_not_finite(int count) => Assert.All(Clouds(count), points =>
        {
            Vector3d[] finite = Array.FindAll(points, point => point.IsFinite);
            Bounds expected =
                finite.Length == 0
                    ? default
                    : new(finite.Length, finite.Aggregate(Vector3d.Min), finite.Aggregate(Vector3d.Max));
            Assert.Equal(expected, Bounds.Of(points));
            Assert.Equal(finite.Length == count, Vectors.AreFinite(points));
            Assert.Equal(
                !points.SelectMany(Near.Parts).Intersect([0, double.NaN, double.NegativeInfinity, 1e300]).Any(),
                Vectors.AreOrdinary(points)
            );
        });

    [Theory, MemberData(nameof(Counts))]
    public void A_triple_is_written_as_its_three_columns_would_be(int count) =>
        Assert.All([null, new Grid(0.001, 5)], grid => Assert.All(Clouds(count), points =>
            {
                const int Stride = 15;
                byte[] doubles = Made.Bytes(false, [.. points.SelectMany(Near.Parts).Cast<object>()]);
                byte[] expected = new byte[count * Stride];
                new Random(count).NextBytes(expected);
                byte[] actual = [.. expected];
                ColumnView Axis(byte[] records, int axis) =>
                    new(records, 3 + 4 * axis, Stride, grid is null ? ScalarType.Float32 : ScalarType.Int32)
                    {
                        Coding = new(grid),
                    };

                bool isHeld = Enumerable
                    .Range(0, 3)
                    .All(axis =>
                        new ColumnView(doubles, 8 * axis, 24, ScalarType.Float64).CopyTo(Axis(expected, axis), count)
                    );
                Assert.Equal(isHeld, Triple.Of(Axis(actual, 0), Axis(actual, 1), Axis(actual, 2))!.TryWrite(points));
                Assert.True(!isHeld || expected.SequenceEqual(actual));
            }));

    /// <summary>A plain cloud, and one for each awkward value, in some place.</summary>
    private static IEnumerable<Vector3d[]> Clouds(int count)
    {
        Random random = new(count);
        foreach (double odd in Awkward.Prepend(1))
        {
            double[] values = [.. Enumerable.Range(0, 3 * count).Select(_ => 200 * random.NextDouble() - 100)];
            if (count > 0)
            {
                values[random.Next(values.Length)] = odd;
            }

            yield return [.. values.Chunk(3).Select(point => new Vector3d(point[0], point[1], point[2]))];
        }
    }
}
