using System.Text.Json;
using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>
/// A recording's topics, frames and time span; and the points of one topic, as they are stored, if one was named.
/// </summary>
internal sealed class RecordingSummary(Recording recording, TopicPoints? points) : ISummary
{
    private double? Start => recording.Times?.Low;

    private double? End => recording.Times?.High;

    public IEnumerable<(string Label, string Value)> Facts()
    {
        yield return ("format", recording.Format);
        yield return ("time span", Start is null ? "none" : $"{End - Start:0.######} s, from {Start} to {End}");
        foreach (Topic topic in recording.Topics)
        {
            string count = topic.Kind == TopicKind.Clouds ? $", {topic.PointCount:N0} points" : "";
            yield return (
                "topic",
                $"{topic.Name}: {topic.Type}, {topic.MessageCount:N0} "
                    + $"messages{count}{(topic.Frame is null ? "" : $", in {topic.Frame}")}"
            );
        }

        foreach (FrameLink link in recording.FrameLinks)
        {
            yield return (
                "frame",
                $"{link.Parent} -> {link.Child}: "
                    + $"{(link.Stamps is var (first, last) ? $"{link.PoseCount:N0} poses, from {first} to {last}" : "fixed")}"
            );
        }

        if (points is not null)
        {
            yield return ("points", $"{points.Count:N0}");
            yield return ("finite", $"{points.Bounds.Count:N0}");
            yield return ("min", points.Min?.Joined() ?? "none");
            yield return ("max", points.Max?.Joined() ?? "none");
            yield return ("centroid", points.Centroid?.Joined() ?? "none");
            yield return ("fields", string.Join(", ", points.Fields));
        }
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("format", recording.Format);
        writer.WriteNumberOrNull("startTime", Start);
        writer.WriteNumberOrNull("endTime", End);
        writer.WriteNumberOrNull("timeSpan", End - Start);
        WriteTopics(writer);
        WriteFrames(writer);
        if (points is not null)
        {
            writer.WriteNumber("points", points.Count);
            writer.WriteNumber("finite", points.Bounds.Count);
            writer.WriteNumbers("min", points.Min);
            writer.WriteNumbers("max", points.Max);
            writer.WriteNumbers("centroid", points.Centroid);
            writer.WriteStrings("fields", points.Fields);
        }

        writer.WriteNull("crs");
        writer.WriteString("unit", LengthUnit.Metre.Name);
    }

    private void WriteTopics(Utf8JsonWriter writer)
    {
        writer.WriteStartArray("topics");
        foreach (Topic topic in recording.Topics)
        {
            writer.WriteStartObject();
            writer.WriteString("name", topic.Name);
            writer.WriteString("type", topic.Type);
            writer.WriteNumber("messages", topic.MessageCount);
            writer.WriteNumberOrNull("points", topic.Kind == TopicKind.Clouds ? topic.PointCount : null);
            writer.WriteString("frame", topic.Frame);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private void WriteFrames(Utf8JsonWriter writer)
    {
        writer.WriteStartArray("frames");
        foreach (FrameLink link in recording.FrameLinks)
        {
            writer.WriteStartObject();
            writer.WriteString("parent", link.Parent);
            writer.WriteString("child", link.Child);
            writer.WriteNumber("poses", link.PoseCount);
            writer.WriteNumberOrNull("startTime", link.Stamps?.Low);
            writer.WriteNumberOrNull("endTime", link.Stamps?.High);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
