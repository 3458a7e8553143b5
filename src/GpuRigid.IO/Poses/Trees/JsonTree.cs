using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GpuRigid.IO;

/// <summary>Reads JSON, with comments, trailing commas, Python's NaN and Infinity, or a value on each line.</summary>
internal sealed partial class JsonTree(byte[] text, ByteSource file)
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = TreeNode.Deepest,
    };

    private int line = 1;
    private int countedTo;

    /// <exception cref="CloudFormatException">It is not valid.</exception>
    public static TreeNode Parse(string text, ByteSource file)
    {
        string strict = StringOrNotFinite().Replace(text, found => found.ValueSpan[0] == '"' ? found.Value : "null");
        try
        {
            return new JsonTree(Encoding.UTF8.GetBytes(strict), file).ReadDocuments();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw file.Fault(
                $"this is not valid JSON: {error.Message.Split(" LineNumber")[0]}",
                (error as JsonException)?.LineNumber + 1 ?? 0
            );
        }
    }

    [GeneratedRegex(@"""(?>[^""\\\n]+|\\.)*""|-?\b(NaN|Infinity)\b")]
    private static partial Regex StringOrNotFinite();

    private TreeNode ReadDocuments()
    {
        Utf8JsonReader reader = new(text, Lenient);
        List<TreeNode> documents = [];
        while (reader.Read())
        {
            documents.Add(ReadNode(ref reader));
        }

        return TreeNode.OfDocuments(documents);
    }

    private TreeNode ReadNode(ref Utf8JsonReader reader)
    {
        int start = (int)reader.TokenStartIndex;
        line += text.AsSpan(countedTo..start).Count((byte)'\n');
        countedTo = start;
        return reader.TokenType switch
        {
            JsonTokenType.StartArray => new TreeNode(line) { Items = ReadItems(ref reader) },
            JsonTokenType.StartObject => new TreeNode(line) { Members = ReadMembers(ref reader) },
            JsonTokenType.String => TreeNode.Scalar(reader.GetString()!, line),
            _ => TreeNode.Scalar(Encoding.UTF8.GetString(reader.ValueSpan), line),
        };
    }

    private List<TreeNode> ReadItems(ref Utf8JsonReader reader)
    {
        List<TreeNode> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadNode(ref reader));
        }

        return items;
    }

    private OrderedDictionary<string, TreeNode> ReadMembers(ref Utf8JsonReader reader)
    {
        OrderedDictionary<string, TreeNode> members = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = reader.GetString()!;
            reader.Read();
            TreeNode member = ReadNode(ref reader);
            if (!members.TryAdd(key, member))
            {
                throw file.Fault($"this is not valid JSON: The key {Token.Quote(key)} appears twice.", member.Line);
            }
        }

        return members;
    }
}
