namespace GpuRigid.IO;

/// <summary>Something that was inferred or chosen, or that may not be as the caller meant.</summary>
/// <param name="Code">What it is about. Programs should go by this, since the text may change.</param>
/// <param name="IsWarning">Whether something may be lost or wrong. If not, it is only a note.</param>
/// <param name="Text">One or more sentences, which name options as the library does.</param>
public sealed record CloudMessage(MessageCode Code, bool IsWarning, string Text);

/// <summary>What a <see cref="CloudMessage"/> is about. Later versions may add more.</summary>
public enum MessageCode
{
    /// <summary>How the columns or the numbers of a file were read, where it did not say.</summary>
    LayoutInferred,

    /// <summary>Some of a file suggests that it should be read in another way.</summary>
    LayoutInDoubt,

    /// <summary>A file breaks the rules of its format, but can be read.</summary>
    IrregularFile,

    /// <summary>The range of colours or intensities, or the unit of times, was inferred or converted.</summary>
    Units,

    /// <summary>Values are rounded or clamped.</summary>
    Rounded,

    /// <summary>Values get a wider type than they had.</summary>
    Widened,

    /// <summary>The scale or the offset of a LAS file was chosen or changed.</summary>
    LasGrid,

    /// <summary>Fields or metadata have no place in the output.</summary>
    Dropped,

    /// <summary>Fields have other names in the output.</summary>
    Renamed,

    /// <summary>Some points lack a field, and get a default value.</summary>
    Filled,

    /// <summary>Points are left out.</summary>
    PointsLeftOut,

    /// <summary>Points at (0, 0, 0), which may be missing returns, were moved.</summary>
    ZerosMoved,

    /// <summary>What became of geometry other than the points, such as a viewpoint or a scan's pose.</summary>
    OtherGeometry,

    /// <summary>A coordinate system or a unit of length may not hold, or the inputs have different ones.</summary>
    CoordinateSystem,

    /// <summary>A matrix is not quite a rotation.</summary>
    NotRigid,

    /// <summary>How poses were read, or were paired with scans.</summary>
    Poses,

    /// <summary>How the times of a scan that is deskewed were read.</summary>
    PointTimes,

    /// <summary>An option has no effect.</summary>
    UnusedOption,
}
