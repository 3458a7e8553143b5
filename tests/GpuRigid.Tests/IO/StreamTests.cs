using System.IO.Compression;
using GpuRigid.IO;
using GpuRigid.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace GpuRigid.Tests;

public sealed class StreamTests : Scratch
{
    private static readonly Vector3d Down = new(0, 0, -47.3);

    public StreamTests()
    {
        Write("in.las", MadeSurvey.Las(format: 7, count: 20_000));
        PointCloud.Convert(At("in.las"), At("in.laz"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_endpoint_moves_an_uploaded_cloud(bool buffersRequests)
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using WebApplication app = builder.Build();
        app.Use(
            (context, next) =>
            {
                if (buffersRequests)
                {
                    context.Request.EnableBuffering();
                }

                return next(context);
            }
        );
        app.MapLowering();
        await app.StartAsync();

        using HttpClientHandler direct = new() { UseProxy = false };
        using HttpClient client = new(direct);
        using ByteArrayContent upload = new(await File.ReadAllBytesAsync(At("in.laz")));
        using HttpResponseMessage response = await client.PostAsync(new Uri($"{app.Urls.Single()}/lower"), upload);
        Write("out.laz", await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());

        Near.Equal([.. Points("in.las").Select(point => point + Down)], Points("out.laz"), 1e-8);
        Assert.Equal(Column("in.las", "gps_time"), Column("out.laz", "gps_time"));
    }

    [Theory]
    [InlineData("ply")]
    [InlineData("pcd")]
    [InlineData("las")]
    [InlineData("laz")]
    [InlineData("e57")]
    public void The_first_bytes_tell_the_format_of_a_stream_that_cannot_seek(string extension)
    {
        PointCloud.Convert(At("in.las"), At($"out.{extension}"));
        using GZipStream unpacking = new(new MemoryStream(Packed(At($"out.{extension}"))), CompressionMode.Decompress);
        using CloudReader reader = CloudReader.Open(unpacking, "upload");
        Assert.Equal(Points($"out.{extension}")[0], reader.Read()!.Positions[0]);

        File.Move(At($"out.{extension}"), At("download.tmp"));
        Assert.Equal(20_000, (int)ToolJson("info", At("download.tmp"))["points"]!);
    }

    [Fact]
    public void Text_needs_its_extension()
    {
        using MemoryStream text = new("1 2 3\n"u8.ToArray());
        Refused.With<CloudFormatException>(
            () => CloudReader.Open(text, "upload"),
            "upload",
            "has no extension",
            ".xyz"
        );
    }

    [Fact]
    public async Task A_stream_gets_nothing_if_the_input_is_damaged()
    {
        using MemoryStream input = new((await File.ReadAllBytesAsync(At("in.las")))[..^100]);
        using MemoryStream output = new();
        await Assert.ThrowsAsync<CloudFormatException>(() => PointCloud.ConvertAsync(input, "upload", output, ".ply"));
        Assert.Equal(0, output.Length);
    }

    [Fact]
    public async Task A_reader_and_a_writer_work_asynchronously_on_streams()
    {
        await using GZipStream input = new(new MemoryStream(Packed(At("in.laz"))), CompressionMode.Decompress);
        using MemoryStream output = new();
        using CloudReader reader = await CloudReader.OpenAsync(input, "upload");
        using CloudWriter writer = CloudWriter.Create(output, ".las", reader);
        writer.WriteAll(reader);
        await writer.CompleteAsync();
        Assert.Equal(MadeSurvey.Body(await File.ReadAllBytesAsync(At("in.las"))), MadeSurvey.Body(output.ToArray()));
    }

    private static byte[] Packed(string path)
    {
        using MemoryStream packed = new();
        using (GZipStream packing = new(packed, CompressionLevel.Fastest))
        {
            packing.Write(File.ReadAllBytes(path));
        }

        return packed.ToArray();
    }
}
