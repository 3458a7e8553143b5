namespace GpuRigid.IO;

/// <summary>Rotates and scales the shapes and colours of Gaussian splats.</summary>
internal sealed class SplatMover(SplatFields fields, SimilarityTransform pose, double skew)
{
    /// <summary>A rotation that is printed to three digits is off by about a tenth of this.</summary>
    private const double MostSkew = 0.01;

    private readonly double[][,] bands =
    [
        .. Enumerable
            .Range(1, 3)
            .Select(degree => SphericalHarmonics.Rotation(degree, pose.Rigid.Rotation, mirrored: pose.Scale < 0)),
    ];

    /// <exception cref="CloudFormatException">The motion is not a similarity transform, or close to one.</exception>
    public static SplatMover For(string path, SplatFields fields, Motion motion)
    {
        if (motion is UniformMotion uniform && uniform.Pose.TryGetSimilarity(out SimilarityTransform exact))
        {
            return new(fields, exact, skew: 0);
        }

        double scale = Math.Cbrt(motion.Overall.Linear.Determinant);
        Matrix3d rotation = motion.Overall.Linear * (1 / scale);
        double skew = (rotation.Transpose() * rotation - Matrix3d.Identity).Stretch;
        bool isNearSimilarity = motion.IsUniform && skew <= MostSkew;
        if (!isNearSimilarity)
        {
            throw new CloudFormatException(
                path,
                "its Gaussian splats can be rotated, mirrored and scaled as a whole, but not stretched, "
                    + "sheared or deskewed."
            );
        }

        return new(fields, new SimilarityTransform(new AffineTransform(rotation, default).NearestRigid(), scale), skew);
    }

    public void Move(PointBlock block)
    {
        // An ellipsoid is symmetric about its centre, so a negative scale changes only its colours.
        if (fields.Rotation is [var w, var x, var y, var z])
        {
            Multiply(block, [x, y, z, w], pose.Rigid.Rotation.ToLeftProductMatrix());
        }

        double growth = Math.Log(Math.Abs(pose.Scale));
        foreach (ref double logScale in block.Edit(fields.LogScales).Values<double>(block.Count))
        {
            logScale += growth;
        }

        foreach (ref double length in block.Edit(fields.Lengths).Values<double>(block.Count))
        {
            length *= Math.Abs(pose.Scale);
        }

        for (int colour = 0; colour < 3; colour++)
        {
            for (int degree = 1; degree * (degree + 2) <= fields.HarmonicsPerColour; degree++)
            {
                int first = colour * fields.HarmonicsPerColour + degree * degree - 1;
                Multiply(block, fields.Harmonics[first..(first + 2 * degree + 1)], bands[degree - 1]);
            }
        }
    }

    public void AddWarnings(Messages messages)
    {
        if (skew > 0)
        {
            messages.Warn(
                MessageCode.OtherGeometry,
                Invariant($"The matrix differs from a rotation by {skew:G2}. The splats' centres are moved by ")
                    + "the matrix as given, "
                    + "and their shapes and colours by the nearest rotation."
            );
        }
    }

    /// <summary>Replaces each point's group of fields by a matrix times it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Multiply(PointBlock block, Channel[] group, double[,] matrix)
    {
        Span<double> values = block.Edit(group).Values<double>(block.Count);
        Span<double> before = stackalloc double[group.Length];
        for (int first = 0; first < values.Length; first += before.Length)
        {
            values.Slice(first, before.Length).CopyTo(before);
            for (int row = 0; row < before.Length; row++)
            {
                double sum = 0;
                for (int k = 0; k < before.Length; k++)
                {
                    // Zero entries are skipped, so that a NaN affects only the outputs that depend on it.
                    sum += matrix[row, k] == 0 ? 0 : matrix[row, k] * before[k];
                }

                values[first + row] = sum;
            }
        }
    }
}
