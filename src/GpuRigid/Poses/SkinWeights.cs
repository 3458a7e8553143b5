namespace GpuRigid;

/// <summary>
/// The bone indices and weights of each point of a skinned mesh. Each point's weights are divided by their sum. The
/// object is immutable and is validated once, so reuse it from frame to frame. Threads may share it.
/// </summary>
public sealed unsafe class SkinWeights
{
    /// <summary>
    /// A rotation is negated when its dot product with that of the point's heaviest bone is below this. The limit is
    /// not 0, so that rounding never chooses the arc between bones that are exactly 180° apart.
    /// </summary>
    internal const double OpposedBelow = -1.0 / 4096;

    /// <summary>Each point has this many bones and weights, stored together with the heaviest first.</summary>
    internal const int Influences = 4;

    /// <summary>A kernel may read a vector past the last point.</summary>
    private const int SparePoints = 16;

    private readonly AlignedBlock bones;
    private readonly AlignedBlock doubles;
    private readonly AlignedBlock floats;

    /// <summary>
    /// Creates skin weights from flat arrays, which hold <paramref name="perPoint"/> consecutive bone indices and
    /// weights for each point. A point may have from 1 to 4 bones.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ or are not a multiple of <paramref name="perPoint"/>, an index or weight is negative, or a
    /// point's weights sum to zero.
    /// </exception>
    public SkinWeights(ReadOnlySpan<int> indices, ReadOnlySpan<float> weights, int perPoint = Influences)
        : this(indices, Array.ConvertAll(weights.ToArray(), weight => (double)weight), perPoint) { }

    /// <inheritdoc cref="SkinWeights(ReadOnlySpan{int}, ReadOnlySpan{float}, int)"/>
    public SkinWeights(ReadOnlySpan<int> indices, ReadOnlySpan<double> weights, int perPoint = Influences)
    {
        if (perPoint is < 1 or > Influences || indices.Length != weights.Length || indices.Length % perPoint != 0)
        {
            throw new ArgumentException(
                $"There are {indices.Length} indices and {weights.Length} weights, with {perPoint} per point. "
                    + "Every point needs the same number of indices and weights, from 1 to 4 of each."
            );
        }

        Count = indices.Length / perPoint;

        long room = (Count + SparePoints) * (long)Influences;
        bones = AlignedBlock.Of<int>(room);
        doubles = AlignedBlock.Of<double>(room);
        floats = AlignedBlock.Of<float>(room);
        for (int point = 0; point < Count; point++)
        {
            int first = point * perPoint;
            int largest = Store(point, indices.Slice(first, perPoint), weights.Slice(first, perPoint));
            LargestIndex = Math.Max(LargestIndex, largest);
        }
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    internal int LargestIndex { get; }

    internal Revision Revision { get; } = new();

    internal int* Bones => (int*)bones.Pointer;

    internal T* Weights<T>()
        where T : unmanaged => (T*)(typeof(T) == typeof(double) ? doubles : floats).Pointer;

    private int Store(int point, ReadOnlySpan<int> indices, ReadOnlySpan<double> weights)
    {
        int heaviest = 0;
        double sum = 0;
        int largest = 0;
        for (int j = 0; j < weights.Length; j++)
        {
            bool isWeight = weights[j] >= 0 && double.IsFinite(weights[j]);
            bool usesNegativeIndex = weights[j] > 0 && indices[j] < 0;
            if (!isWeight || usesNegativeIndex)
            {
                throw new ArgumentException(
                    Invariant($"Point {point} gives pose {indices[j]} the weight {weights[j]}; ")
                        + "both must be finite and not negative."
                );
            }

            sum += weights[j];
            if (weights[j] > weights[heaviest])
            {
                heaviest = j;
            }
        }

        if (sum == 0 || double.IsInfinity(sum))
        {
            throw new ArgumentException($"The weights of point {point} sum to {(sum == 0 ? "zero" : "infinity")}.");
        }

        // The heaviest changes places with the first.
        Span<int> order = [0, 1, 2, 3];
        order[0] = heaviest;
        order[heaviest] = 0;
        for (int j = 0; j < Influences; j++)
        {
            int from = order[j];
            double weight = from < weights.Length ? weights[from] / sum : 0;
            nint at = (nint)point * Influences + j;
            Bones[at] = indices[weight > 0 ? from : heaviest];
            Weights<double>()[at] = weight;
            Weights<float>()[at] = (float)weight;
            largest = Math.Max(largest, Bones[at]);
        }

        return largest;
    }
}
