namespace GpuRigid.IO;

/// <summary>
/// A note about something that was inferred or chosen, or a warning that the result may not be what the caller
/// intended.
/// </summary>
/// <param name="Code">The message's category. Programs should test this rather than the text, which may change.</param>
/// <param name="IsWarning">
/// True for a warning, which means that something may be lost or wrong. False for a note.
/// </param>
/// <param name="Text">
/// One or more sentences. Options appear under their library names, such as CloudOptions.Columns.
/// </param>
public sealed record CloudMessage(MessageCode Code, bool IsWarning, string Text);

/// <summary>The category of a <see cref="CloudMessage"/>. Later versions may add more.</summary>
public enum MessageCode
{
    /// <summary>The file did not describe its columns or number format, so they were inferred.</summary>
    LayoutInferred,

    /// <summary>Part of the file suggests that it should be read differently.</summary>
    LayoutInDoubt,

    /// <summary>A file breaks the rules of its format, but can be read.</summary>
    IrregularFile,

    /// <summary>The range of colours or intensities, or the unit of times, was inferred or converted.</summary>
    Units,

    /// <summary>Values are rounded or clamped.</summary>
    Rounded,

    /// <summary>Values are written in a wider type than they had, such as double instead of float.</summary>
    Widened,

    /// <summary>The scale or the offset of a LAS file was chosen or changed.</summary>
    LasGrid,

    /// <summary>Fields or metadata are dropped, because the output cannot store them.</summary>
    Dropped,

    /// <summary>Fields have different names in the output.</summary>
    Renamed,

    /// <summary>Some points lack a field, and get a default value.</summary>
    Filled,

    /// <summary>Points or whole scans are left out of the output.</summary>
    PointsLeftOut,

    /// <summary>Points at (0, 0, 0), which may be missing returns, were moved.</summary>
    ZerosMoved,

    /// <summary>The message concerns geometry other than the points, such as a viewpoint or a scan's pose.</summary>
    OtherGeometry,

    /// <summary>A coordinate system or unit of length may no longer be valid, or differs between the inputs.</summary>
    CoordinateSystem,

    /// <summary>A matrix is not exactly a rotation.</summary>
    NotRigid,

    /// <summary>The message concerns how poses were read, or how they were paired with scans.</summary>
    Poses,

    /// <summary>The message concerns how a scan's point times were read for deskewing.</summary>
    PointTimes,

    /// <summary>An option has no effect.</summary>
    UnusedOption,
}
