using System.Numerics;
using GpuRigid.Cpu;

namespace GpuRigid.Study;

/// <summary>
/// A number that counts what is done to it. It also knows whether it depends on the point, so work that could be
/// done once for a whole cloud is told apart from work that each point needs.
/// </summary>
internal readonly struct Counted(double value, bool perPoint = false)
    : IReal<Counted>,
        IAdditionOperators<Counted, Counted, Counted>,
        ISubtractionOperators<Counted, Counted, Counted>,
        IMultiplyOperators<Counted, Counted, Counted>,
        IUnaryNegationOperators<Counted, Counted>,
        IMultiplicativeIdentity<Counted, Counted>
{
    [ThreadStatic]
    private static Counts counts;

    [ThreadStatic]
    private static bool standsForDouble;

    private readonly bool once = !perPoint;

    public double Value => value;

    /// <summary>
    /// True of the default zero and of the identity, which a textbook sandwich carries along with each point.
    /// </summary>
    public bool PerPoint => !once;

    public static bool IsDouble => standsForDouble;

    public static Counted MultiplicativeIdentity => new(1, perPoint: true);

    public static implicit operator Counted(double value) => new(value);

    public static Counted operator +(Counted a, Counted b) => Note(new(Add: 1), a.Value + b.Value, a, b);

    public static Counted operator -(Counted a, Counted b) => Note(new(Add: 1), a.Value - b.Value, a, b);

    public static Counted operator -(Counted a) => Note(new(Neg: 1), -a.Value, a);

    public static Counted operator *(Counted a, Counted b) => Note(new(Mul: 1), a.Value * b.Value, a, b);

    public static Counted operator /(Counted a, Counted b) => Note(new(Div: 1), a.Value / b.Value, a, b);

    /// <summary>Runs some code and returns what it did.</summary>
    public static Counts Run(Action code, bool isDouble = false)
    {
        standsForDouble = isDouble;
        counts = new(new(), new(), 0);
        code();
        return counts;
    }

    public static Counted Constant(double value) => value;

    public static Counted MulAdd(Counted a, Counted b, Counted c) =>
        Note(new(Mul: 1, Add: 1), c.Value + a.Value * b.Value, a, b, c);

    public static Counted MulSub(Counted a, Counted b, Counted c) =>
        Note(new(Mul: 1, Add: 1), c.Value - a.Value * b.Value, a, b, c);

    public static Counted Abs(Counted a) => Note(new(), Math.Abs(a.Value), a);

    public static Counted Max(Counted a, Counted b) => Note(new(), Math.Max(a.Value, b.Value), a, b);

    public static Counted Round(Counted a) => Note(new(), Math.Round(a.Value), a);

    public static Counted Sqrt(Counted a) => Note(new(Div: 1), Math.Sqrt(a.Value), a);

    public static Counted IfLess(Counted a, Counted b, Counted then, Counted otherwise) =>
        Note(new(), a.Value < b.Value ? then.Value : otherwise.Value, a, b, then, otherwise);

    public static Counted Sin(Counted a) => Note(new(Trig: 1), Math.Sin(a.Value), a);

    public static Counted Cos(Counted a) => Note(new(Trig: 1), Math.Cos(a.Value), a);

    public static Counted Exp(Counted a) => Note(new(Exp: 1), Math.Exp(a.Value), a);

    public static Counted Log(Counted a) => Note(new(Log: 1), Math.Log(a.Value), a);

    private static Counted Note(OperationCount cost, double value, params ReadOnlySpan<Counted> inputs)
    {
        bool perPoint = inputs.ToArray().Any(input => input.PerPoint);
        if (perPoint)
        {
            counts = counts with
            {
                PerPoint = Counts.Sum(counts.PerPoint, cost),
                Instructions = counts.Instructions + 1,
            };
        }
        else
        {
            counts = counts with { PerTransform = Counts.Sum(counts.PerTransform, cost) };
        }

        return new(value, perPoint);
    }
}

/// <summary>
/// Operations by kind. <paramref name="Instructions"/> are those per point, with a fused multiply-add as one.
/// </summary>
internal readonly record struct Counts(OperationCount PerTransform, OperationCount PerPoint, int Instructions)
{
    public OperationCount Total => Sum(PerTransform, PerPoint);

    public static OperationCount Sum(OperationCount a, OperationCount b) =>
        new(a.Mul + b.Mul, a.Add + b.Add, a.Neg + b.Neg, a.Trig + b.Trig, a.Exp + b.Exp, a.Log + b.Log, a.Div + b.Div);
}
