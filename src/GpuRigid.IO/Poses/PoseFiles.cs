namespace GpuRigid.IO;

/// <summary>Joins files of one pose each in a list, in which each pose has its file's name.</summary>
internal static class PoseFiles
{
    public static PoseList Read(IReadOnlyList<string> paths, PoseFileOptions options, CancellationToken cancellation)
    {
        PoseFileOptions one = options with { Use = PoseUse.One };
        PoseRows rows = new();
        PoseList? first = null;
        foreach (string path in paths)
        {
            PoseList own = PoseReader.Read(path, one, cancellation);
            first ??= own;
            first.Log.Add(own.Messages.Where(message => message.IsWarning));
            rows.Matrices.Add(own.Rows.IsLost(0) ? default : own[0].Matrix);
            rows.Lines.Add(own.Rows.Lines[0]);
            rows.Files.Add(own.Path);
            rows.Names.Add(Path.GetFileName(own.Path));
            rows.Times.AddRange(own.Rows.Times);
        }

        if (first is null)
        {
            throw new ArgumentException("The list of pose files is empty.", nameof(paths));
        }

        long?[] indices = [.. rows.Files.Select(ScanNames.IndexIn)];
        if (indices.All(index => index is not null))
        {
            rows.Ids.AddRange(indices.Select(index => index!.Value));
        }

        if (rows.Times.Count != rows.Count)
        {
            rows.Times.Clear();
        }

        bool needsTimes = options is { Use: PoseUse.Keyframes, TimesPath: null } && rows.Times.Count == 0;
        if (needsTimes)
        {
            rows.Times.AddRange(NameTimes.InNames(rows.Files, form: null, coverage: null, first.Log));
        }

        PoseContent content = first.Content with
        {
            Rows = rows,
            Layout = $"{first.Layout}, in each of {rows.Count} files",
            IsLikeKitti = false,
            Table = null,
        };
        return new PoseList(first.Path, content, first.Log);
    }
}
