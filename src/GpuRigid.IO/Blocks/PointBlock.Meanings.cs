using System.Numerics;

namespace GpuRigid.IO;

public sealed partial class PointBlock
{
    private Vector3[] colours = [];
    private float[] intensities = [];
    private double[] times = [];

    /// <summary>
    /// The points' normals, whatever the file calls those fields. They can be changed in place. Empty if the points
    /// have no normals.
    /// </summary>
    public Span<Vector3d> Normals =>
        Schema.Quantities.Normal is []
            ? []
            : Edit(Array.ConvertAll(Schema.Quantities.Normal, axis => axis.Channel)).Values<Vector3d>(Count);

    /// <summary>
    /// The points' red, green and blue, each scaled to the range 0 to 1. Empty if the points have no colours.
    /// </summary>
    /// <remarks>
    /// Each access converts the whole block, so store the span in a variable. If the file does not state its range, the
    /// first access reads the file to find the brightest value, so that all blocks are scaled alike.
    /// <see cref="CloudDescription.Describe"/> returns that range.
    /// </remarks>
    public ReadOnlySpan<Vector3> Colours
    {
        get
        {
            Quantity[] channels = Schema.Quantities.Colours;
            Span<Vector3> all = Buffers.Reserve(ref colours, channels is [] ? 0 : Count);
            foreach ((int component, Quantity channel) in channels.Index())
            {
                ReadOnlySpan<double> shares = AsShares(channel);
                for (int i = 0; i < all.Length; i++)
                {
                    all[i][component] = (float)shares[i];
                }
            }

            return all;
        }
    }

    /// <summary>The points' intensities, scaled to the range 0 to 1. Empty if the points have no intensities.</summary>
    /// <inheritdoc cref="Colours" path="/remarks"/>
    public ReadOnlySpan<float> Intensities
    {
        get
        {
            ReadOnlySpan<double> shares = Schema.Quantities.Find(FieldMeaning.Intensity) is { } intensity
                ? AsShares(intensity)
                : [];
            Span<float> all = Buffers.Reserve(ref intensities, shares.Length);
            for (int i = 0; i < all.Length; i++)
            {
                all[i] = (float)shares[i];
            }

            return all;
        }
    }

    /// <summary>
    /// The points' times, in seconds on the file's <see cref="CloudDescription.Clock"/>. Empty if the points have no
    /// times.
    /// </summary>
    /// <remarks>
    /// Each access converts the whole block, so store the span in a variable. If the file does not state its time unit,
    /// the first access reads the file to infer the unit from the size of the values.
    /// <see cref="CloudDescription.Describe"/> returns that unit.
    /// </remarks>
    public ReadOnlySpan<double> Times
    {
        get
        {
            if (Schema.Quantities.Find(FieldMeaning.Time) is not { } time)
            {
                return [];
            }

            bool countsFromScanStart = Input.HasScanStarts && CloudDescription.AreWithinAScan(Input.ValuesOf(time).Max);
            double origin = countsFromScanStart ? Scan!.AdjustedStart : Input.ClockOffset;
            ValueMap toSeconds = new(1 / Describe(time).TimeUnit!.Value.PerSecond(), origin);
            Span<double> all = Buffers.Reserve(ref times, Count);
            View(time.Channel).ToDoubles(Count, ref doubles).CopyTo(all);
            toSeconds.Apply(all);
            return all;
        }
    }

    /// <summary>
    /// Points that an application has created have no file, so their units are inferred from the block's values.
    /// </summary>
    private FieldDescription Describe(Quantity quantity)
    {
        if (Input.IsFile)
        {
            return Input.Describe(quantity.Meaning)!;
        }

        IEnumerable<ValueRange> ranges = Schema
            .Quantities.SharingRangeWith(quantity)
            .Select(each => RangeOf(each.Channel));
        return Input.Units.Describe(quantity, ranges.Aggregate((a, b) => a.With(b)));
    }

    private Span<double> AsShares(Quantity quantity)
    {
        (double low, double high) = Describe(quantity).Range!.Value;
        Span<double> values = View(quantity.Channel).ToDoubles(Count, ref doubles);
        foreach (ref double value in values)
        {
            value = Math.Clamp((value - low) / (high - low), 0, 1);
        }

        return values;
    }
}
