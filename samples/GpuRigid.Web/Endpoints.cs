using GpuRigid.IO;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace GpuRigid.Web;

/// <summary>A web service that lowers each cloud that is posted to it, and answers with a LAZ file.</summary>
public static class Endpoints
{
    /// <summary>Adds the service to an application, at /lower.</summary>
    public static void MapLowering(this WebApplication app)
    {
        app.MapPost("/lower", async (HttpRequest request, HttpResponse response, CancellationToken aborted) =>
        {
            Pose down = RigidTransform.FromTranslation(new(0, 0, -47.3));
            await PointCloud.TransformAsync(
                request.Body,
                "upload",
                response.Body,
                ".laz",
                down,
                cancellationToken: aborted
            );
        });
    }
}
