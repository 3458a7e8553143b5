namespace GpuRigid.Cpu;

/// <summary>A pose in each lane, and the formula by which it moves a point.</summary>
internal interface IPose<TSelf, TReal>
    where TSelf : struct, IPose<TSelf, TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>The numbers in one row of a table.</summary>
    static abstract int Size { get; }

    /// <summary>
    /// Whether the pose holds its own scale. If not, a uniform job's scale follows the pose's numbers.
    /// </summary>
    static abstract bool HoldsScale { get; }

    static abstract TSelf Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal>;

    Vec<TReal> Apply(Vec<TReal> p);
}

/// <summary>A pose whose weighted sums are meaningful, so that it can be blended.</summary>
internal interface IBlendable<TSelf, TReal> : IPose<TSelf, TReal>
    where TSelf : struct, IBlendable<TSelf, TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>The rotation to which the signs of the others are aligned.</summary>
    Quat<TReal> Pivot { get; }

    TSelf AddTo(TSelf sum, TReal weight, Quat<TReal> pivot);

    /// <summary>Moves a point by a sum, which need not have unit length.</summary>
    Vec<TReal> ApplySum(Vec<TReal> p);

    /// <summary>Moves a normal by such a sum.</summary>
    Vec<TReal> ApplySumToNormal(Vec<TReal> normal);
}

/// <summary>A pose that can be multiplied by another.</summary>
internal interface IComposable<TSelf, TReal> : IPose<TSelf, TReal>
    where TSelf : struct, IComposable<TSelf, TReal>
    where TReal : struct, IReal<TReal>
{
    static abstract TSelf Compose(in TSelf a, in TSelf b);

    /// <summary>The four numbers that <see cref="IRows{TReal}.Quad"/> would read at the same offset.</summary>
    Quat<TReal> Quad(int at);
}
