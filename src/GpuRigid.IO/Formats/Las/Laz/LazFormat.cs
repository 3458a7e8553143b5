namespace GpuRigid.IO;

/// <summary>LAS with its points compressed, as the LAZ 1.4 specification and LASzip define it.</summary>
internal sealed class LazFormat() : LasFormat(".laz")
{
    public override LasPacker CreatePacker(LasHeader header, LasSource? original, OutputRequest request)
    {
        if (header.Stride > LazItems.LongestRecord)
        {
            throw request.Refusal(
                $"these points take {header.Stride} bytes each, but the limit for LAZ is "
                    + $"{LazItems.LongestRecord}. Write .las instead."
            );
        }

        if (request.Name.EndsWith(".copc.laz", StringComparison.OrdinalIgnoreCase))
        {
            request.Messages.Warn(
                MessageCode.Dropped,
                "The output's name ends in .copc.laz, but it is written as plain LAZ, without COPC's octree."
            );
        }

        // Layers can be copied only into chunks that have the same points.
        if (request.IsWhole && original is LazSource { Scheme: { Items.IsLayered: true } scheme } layered)
        {
            bool areChunksTooLarge = scheme.ChunkPoints > scheme.MostHeldPoints;
            if (!areChunksTooLarge)
            {
                return new LazPacker(scheme, layered);
            }
        }

        return new LazPacker(LazScheme.ForNewFile(header.Format, header.Stride), original: null);
    }
}
