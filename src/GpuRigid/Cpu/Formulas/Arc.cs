namespace GpuRigid.Cpu;

internal static class Arc<TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>
    /// Computes sin πx and cos πx, or both negated, which gives the same rotation. x is reduced to [−½, ½] by
    /// subtracting an integer. The Taylor series, with coefficients ±πⁿ/n!, stops where the next term is below one
    /// rounding error.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void SinCosPi(TReal x, out TReal sin, out TReal cos)
    {
        x -= TReal.Round(x);
        TReal y = x * x;

        // Horner's rule. The two series are interleaved, so that neither stalls on its own previous result.
        TReal s = TReal.Constant(-0.0073704309457143504);
        TReal c = TReal.Constant(0.0019295743094039231);
        if (TReal.IsDouble)
        {
            s = TReal.Constant(5.392664662608129e-10);
            c = TReal.Constant(-7.700707130601354e-11);
            s = TReal.MulAdd(y, s, TReal.Constant(-2.2948428997269873e-08));
            c = TReal.MulAdd(y, c, TReal.Constant(3.604730797462501e-09));
            s = TReal.MulAdd(y, s, TReal.Constant(7.952054001475513e-07));
            c = TReal.MulAdd(y, c, TReal.Constant(-1.3878952462213771e-07));
            s = TReal.MulAdd(y, s, TReal.Constant(-2.1915353447830217e-05));
            c = TReal.MulAdd(y, c, TReal.Constant(4.303069587032947e-06));
            s = TReal.MulAdd(y, s, TReal.Constant(0.00046630280576761255));
            c = TReal.MulAdd(y, c, TReal.Constant(-0.0001046381049248457));
            s = TReal.MulAdd(y, s, TReal.Constant(-0.0073704309457143504));
            c = TReal.MulAdd(y, c, TReal.Constant(0.0019295743094039231));
        }

        s = TReal.MulAdd(y, s, TReal.Constant(0.08214588661112823));
        c = TReal.MulAdd(y, c, TReal.Constant(-0.02580689139001406));
        s = TReal.MulAdd(y, s, TReal.Constant(-0.5992645293207921));
        c = TReal.MulAdd(y, c, TReal.Constant(0.2353306303588932));
        s = TReal.MulAdd(y, s, TReal.Constant(2.5501640398773455));
        c = TReal.MulAdd(y, c, TReal.Constant(-1.3352627688545895));
        s = TReal.MulAdd(y, s, TReal.Constant(-5.16771278004997));
        c = TReal.MulAdd(y, c, TReal.Constant(4.0587121264167685));
        s = TReal.MulAdd(y, s, TReal.Constant(Math.PI));
        c = TReal.MulAdd(y, c, TReal.Constant(-4.934802200544679));

        sin = x * s;
        cos = TReal.MulAdd(y, c, TReal.Constant(1));
    }
}
