using System.Numerics;

namespace GpuRigid.Gltf;

/// <summary>One primitive of a mesh, with all that is needed to pose it.</summary>
/// <param name="Positions">The vertices, with the morph targets applied.</param>
/// <param name="Normals">Null if the primitive has none.</param>
/// <param name="Triangles">The corners of each triangle, wound so that they face outwards once they are moved.</param>
/// <param name="BeforeBones">The node's pose for a rigid part; for a skinned part, the scale that all bones share.</param>
/// <param name="Skin">Null for a rigid part.</param>
internal sealed record MeshPart(
    Vector3[] Positions,
    Vector3[]? Normals,
    (int A, int B, int C)[] Triangles,
    Pose BeforeBones,
    (PoseTable Bones, SkinWeights Weights)? Skin
)
{
    /// <summary>Poses the positions and normals in place.</summary>
    public void Move(TransformDevice device, Representation representation)
    {
        Move(Positions, VectorKind.Point);

        // The normals of a part that is squashed flat have no direction, so it keeps those that it had.
        bool isFlat = (float)BeforeBones.Matrix.Linear.Determinant == 0;
        if (Normals is not null && !isFlat)
        {
            Move(Normals, VectorKind.Normal);
        }

        void Move(Vector3[] vectors, VectorKind kind)
        {
            device.Transform(vectors, vectors, BeforeBones, kind: kind);
            if (Skin is var (bones, weights))
            {
                device.TransformBlended(vectors, vectors, bones, weights, representation, kind);
            }
        }
    }
}
