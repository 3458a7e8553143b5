namespace GpuRigid.Cpu;

/// <summary>A pose with its velocity in each lane, and the formula that carries it down a chain.</summary>
internal interface IMotion<TSelf, TReal>
    where TSelf : struct, IMotion<TSelf, TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>As <see cref="MotionLayout.SizeOf"/>.</summary>
    static abstract int Size { get; }

    static abstract TSelf AtRest<TRows>(TRows link)
        where TRows : struct, IRows<TReal>;

    /// <summary>Advances through a joint, and along the link after it.</summary>
    void Advance<TRows>(in JointState<TReal> joint, TRows link)
        where TRows : struct, IRows<TReal>;

    /// <summary>
    /// Four consecutive numbers of the layout. They start at a multiple of four, or are the last four.
    /// </summary>
    Quat<TReal> Quad(int at);
}
