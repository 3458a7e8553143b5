using System.Buffers.Binary;
using SQLitePCL;

namespace GpuRigid.Ros;

/// <summary>A ROS 2 bag's .db3 file, with its tables of topics and messages. It is never changed.</summary>
internal sealed class SqliteBag : Container
{
    private readonly FileStream stream;
    private readonly sqlite3 database;
    private readonly Lock turn = new();

    /// <param name="path">What messages call it.</param>
    /// <param name="stream">The database itself, which may have been unpacked from that file.</param>
    public SqliteBag(string path, FileStream stream)
        : base(path)
    {
        (long pageSize, long pages) = ReadHeader(stream);
        Length = stream.Length;
        IsCutShort = Length < pageSize * pages || File.Exists($"{stream.Name}-journal");
        bool endsWithinPage = IsCutShort && pageSize > 0 && Length % pageSize != 0;
        this.stream = stream = endsWithinPage ? WholePagesOf(stream, pageSize) : stream;
        Batteries_V2.Init();

        // A recorder that was killed leaves its last messages in a log. Without one, SQLite need not make files beside
        // the bag.
        bool hasLog = new FileInfo($"{stream.Name}-wal") is { Exists: true, Length: > 0 };
        string absolute = stream.Name.Replace(System.IO.Path.DirectorySeparatorChar, '/').TrimStart('/');
        string uri = $"file:///{Uri.EscapeDataString(absolute)}?{(hasLog ? "mode=ro" : "immutable=1")}";
        int result = raw.sqlite3_open_v2(uri, out database, raw.SQLITE_OPEN_READONLY | raw.SQLITE_OPEN_URI, vfs: null);
        if (result != raw.SQLITE_OK)
        {
            string reason = LastError();
            database.Dispose();
            stream.Dispose();
            throw new CloudFormatException(path, $"SQLite cannot open the file: {reason}.");
        }
    }

    public static ReadOnlySpan<byte> Magic => "SQLite format 3\0"u8;

    public override string Format => "ROS 2 bag, sqlite3";

    public override long Length { get; }

    public override void Scan(MessageHandler handle, Action<double> report)
    {
        long bytes = 0;
        try
        {
            ReadTopics();
            ForEachRow("SELECT rowid, topic_id, timestamp, length(data) FROM messages ORDER BY rowid", ReadMessage);
        }
        catch (InvalidDataException) when (IsCutShort && Channels.Count > 0)
        {
            // The rows end where the file does.
        }
        catch (Exception error) when (error is InvalidDataException or LimitException)
        {
            throw new CloudFormatException(Path, $"the file cannot be read as a ROS 2 bag: {error.Message}.");
        }

        void ReadMessage(sqlite3_stmt row)
        {
            Channel channel = ChannelOf(raw.sqlite3_column_int64(row, 1));
            long length = raw.sqlite3_column_int64(row, 3);
            int lengthToRead =
                channel.Kind == MessageKind.Other ? 0 : Limits.Check(length, Limits.MessageBytes, "bytes in a message");
            MessagePlace place = new(this, Chunk: null, raw.sqlite3_column_int64(row, 0), lengthToRead);

            // Only reading all of a message shows whether it is whole.
            using Payload start = Read(place, IsCutShort ? place.Length : Math.Min(place.Length, channel.BytesWanted));
            handle(channel, raw.sqlite3_column_int64(row, 2), place, start.Bytes);
            bytes += length;
            report(Math.Min(1, (double)bytes / Length));
        }
    }

    public override void Dispose()
    {
        lock (turn)
        {
            database.Dispose();
            stream.Dispose();
        }
    }

    protected override Payload LoadStored(MessagePlace place) => Read(place, place.Length);

    private static string Text(sqlite3_stmt row, int column) =>
        Names.Of(
            raw.sqlite3_column_blob(row, column)[..Math.Min(raw.sqlite3_column_bytes(row, column), Limits.NameBytes)]
        );

    /// <summary>
    /// Copies only the complete pages. SQLite would pad a truncated page with zeros, which would be read as points.
    /// </summary>
    private static FileStream WholePagesOf(FileStream cut, long pageSize)
    {
        using (cut)
        {
            return TemporaryFile.Create(copy =>
            {
                cut.Position = 0;
                cut.CopyTo(copy);
                copy.SetLength(cut.Length / pageSize * pageSize);
            });
        }
    }

    private static (long PageSize, long Pages) ReadHeader(FileStream stream)
    {
        Span<byte> header = stackalloc byte[32];
        RandomAccess.Read(stream.SafeFileHandle, header, fileOffset: 0);
        long pageSize = BinaryPrimitives.ReadUInt16BigEndian(header[16..]);
        return (pageSize == 1 ? 1 << 16 : pageSize, BinaryPrimitives.ReadUInt32BigEndian(header[28..]));
    }

    private void ReadTopics()
    {
        // This has SQLite read a file that is shorter than its header claims.
        ForEachRow("PRAGMA writable_schema = ON", _ => { });

        // A view with the name of one of the tables could run for ever, so check that both are real tables.
        int tables = 0;
        ForEachRow(
            "SELECT name FROM sqlite_master WHERE name IN ('topics', 'messages') AND sql LIKE 'CREATE TABLE%'",
            _ => tables++
        );
        if (tables != 2)
        {
            throw new InvalidDataException("it lacks the 'topics' or the 'messages' table");
        }

        ForEachRow("SELECT id, name, type, serialization_format FROM topics", row =>
            Declare(raw.sqlite3_column_int64(row, 0), new Channel(Text(row, 1), Text(row, 2), Text(row, 3)))
        );
    }

    private void ForEachRow(string query, Action<sqlite3_stmt> read)
    {
        int result = raw.sqlite3_prepare_v2(database, query, out sqlite3_stmt rows);
        using (rows)
        {
            Check(result == raw.SQLITE_OK);
            while ((result = raw.sqlite3_step(rows)) == raw.SQLITE_ROW)
            {
                read(rows);
            }

            Check(result == raw.SQLITE_DONE);
        }
    }

    private Payload Read(MessagePlace place, int length)
    {
        Payload start = new(length);
        if (length == 0)
        {
            return start;
        }

        lock (turn)
        {
            ObjectDisposedException.ThrowIf(database.IsClosed, this);
            int result = raw.sqlite3_blob_open(
                database,
                "main",
                "messages",
                "data",
                place.Offset,
                flags: 0,
                out sqlite3_blob blob
            );
            using (blob)
            {
                Check(result == raw.SQLITE_OK && raw.sqlite3_blob_read(blob, start.Bytes, offset: 0) == raw.SQLITE_OK);
            }
        }

        return start;
    }

    private void Check(bool hasSucceeded)
    {
        if (!hasSucceeded)
        {
            throw new InvalidDataException($"SQLite says: {LastError()}");
        }
    }

    private string LastError() => Names.Printable(raw.sqlite3_errmsg(database).utf8_to_string());
}
