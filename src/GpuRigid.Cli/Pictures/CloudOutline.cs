using System.Numerics;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>What must be known of a cloud before it can be drawn.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Points">How many are finite.</param>
/// <param name="Box">Round all of them but strays.</param>
/// <param name="Heights">The range of z that most of them lie in.</param>
/// <param name="HasColours">False if it has only one, as a LAS file often has colour fields that nobody filled.</param>
internal sealed record CloudOutline(string Path, long Points, Bounds Box, Interval Heights, bool HasColours)
{
    public static CloudOutline Read(CloudReader reader, CancellationToken cancellation)
    {
        PointSample sample = new();
        Vector3? firstColour = null;
        bool hasColours = false;
        reader.ForEach(Add, cancellation);
        return new CloudOutline(
            reader.Description.Name,
            sample.All.Count,
            sample.WithoutStrays(),
            sample.Core(axis: 2),
            hasColours
        );

        void Add(PointBlock block)
        {
            sample.Add(block.Positions);
            if (!hasColours && block.Colours is [var first, ..] colours)
            {
                firstColour ??= first;
                hasColours = colours.ContainsAnyExcept(firstColour.Value);
            }
        }
    }
}
