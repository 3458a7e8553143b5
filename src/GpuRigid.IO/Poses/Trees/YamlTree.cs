using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace GpuRigid.IO;

/// <summary>Reads YAML. Tags are ignored, and several documents become a list.</summary>
internal sealed partial class YamlTree
{
    /// <summary>Aliases of aliases can make a small file stand for any number of nodes.</summary>
    private const int MostCopiedNodes = 100_000;

    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (TreeNode Node, int Size)> anchors = [];
    private int nodes;
    private int copiedNodes;

    private YamlTree(string text) => parser = new Parser(new StringReader(text));

    /// <exception cref="CloudFormatException">It is not valid.</exception>
    public static TreeNode Parse(string text, ByteSource file)
    {
        try
        {
            text = LostMessageNotice().Replace(text, notice => new string('\n', notice.ValueSpan.Count('\n')));

            // OpenCV's first line is not a valid YAML directive, so it is commented out.
            return new YamlTree(
                text.StartsWith("%YAML:", StringComparison.Ordinal) ? $"#{text}" : text
            ).ReadDocuments();
        }
        catch (Exception error) when (error is YamlException or ArgumentException or InvalidOperationException)
        {
            throw file.Fault($"this is not valid YAML: {error.Message}", (error as YamlException)?.Start.Line ?? 0);
        }
    }

    /// <summary>ROS 2 prints this among the messages that it echoes.</summary>
    [GeneratedRegex(@"A message was lost!!!\s*total count change: ?\d+\s*total count: ?\d+")]
    private static partial Regex LostMessageNotice();

    private TreeNode ReadDocuments()
    {
        List<TreeNode> documents = [];
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            documents.Add(ReadNode(depth: 0));
            parser.Consume<DocumentEnd>();
        }

        return TreeNode.OfDocuments(documents);
    }

    private TreeNode ReadNode(int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        if (depth > TreeNode.Deepest)
        {
            throw new YamlException(start.Start, start.End, $"It is nested more than {TreeNode.Deepest} deep.");
        }

        int before = nodes++;
        int line = (int)start.Start.Line;
        TreeNode node = start switch
        {
            Scalar scalar => TreeNode.Scalar(scalar.Value, line),
            SequenceStart => new TreeNode(line) { Items = ReadItems(depth) },
            MappingStart => new TreeNode(line) { Members = ReadMembers(depth) },
            _ => Anchored((AnchorAlias)start),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, nodes - before);
        }

        return node;
    }

    private List<TreeNode> ReadItems(int depth)
    {
        List<TreeNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return items;
    }

    private OrderedDictionary<string, TreeNode> ReadMembers(int depth)
    {
        OrderedDictionary<string, TreeNode> members = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Scalar key = parser.Consume<Scalar>();
            if (!members.TryAdd(key.Value, ReadNode(depth + 1)))
            {
                throw new YamlException(key.Start, key.End, $"The key {Token.Quote(key.Value)} appears twice.");
            }
        }

        return members;
    }

    private TreeNode Anchored(AnchorAlias alias)
    {
        bool hasAnchor = anchors.TryGetValue(alias.Value, out (TreeNode Node, int Size) anchor);
        copiedNodes += anchor.Size;
        if (!hasAnchor || copiedNodes > MostCopiedNodes)
        {
            throw new YamlException(
                alias.Start,
                alias.End,
                "An alias has no anchor, or the aliases expand to too many nodes."
            );
        }

        nodes += anchor.Size;
        return anchor.Node;
    }
}
