using Infimum.Search.Saving;

namespace Infimum.Checkpoints;

/// <summary>Checkpoints as files, and a split as a folder of them.</summary>
internal static class Storage
{
    public const int MostParts = 10_000;

    public static string ParentPath(string folder) => Path.Combine(folder, "parent.ckpt");

    public static string PartPath(string folder, int number) => Path.Combine(folder, FormattableString.Invariant($"part-{number}.ckpt"));

    /// <exception cref="ModelException">The file cannot be read, or is not a whole checkpoint of a known version.</exception>
    public static Checkpoint Load(string path)
    {
        if (!File.Exists(path))
        {
            throw new ModelException($"The checkpoint '{path}' {(Directory.Exists(path) ? "is a folder" : "does not exist")}.");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            return Container.Read(stream, path, reader => new CheckpointReader(reader).Read());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"The checkpoint '{path}' cannot be read. {error.Message}");
        }
    }

    /// <exception cref="IOException">The file cannot be written. Its predecessor is then untouched.</exception>
    public static void Save(string path, Checkpoint checkpoint) =>
        Drafts.Replace(path, stream => Container.Write(stream, writer => new CheckpointWriter(writer).Write(checkpoint)));

    /// <summary>Shows a bad path before any work is done, and keeps a slip of the hand from replacing a model or a table.</summary>
    /// <exception cref="IOException">The file cannot be written, or holds something other than a checkpoint.</exception>
    public static void RequireWritable(string path)
    {
        Drafts.Probe(path);
        if (Draft.Resolve(path) is { Exists: true, Length: > 0 } && !Container.HasMagic(path))
        {
            throw new IOException($"'{path}' exists and is not a checkpoint, so it is not replaced.");
        }
    }

    /// <summary>Writes the parts and their parent into a folder, and gives the parts.</summary>
    public static Checkpoint[] Split(Checkpoint checkpoint, int count, string folder)
    {
        Directory.CreateDirectory(folder);
        var (parent, parts) = Division.Split(checkpoint, count);
        foreach (var part in parts)
        {
            Save(PartPath(folder, part.Share!.Number), part);
        }

        // Last, so that a folder with this parent has all its parts.
        Save(ParentPath(folder), parent);
        return parts;
    }

    /// <summary>Joins parts with their parent, which is among the files or beside the first.</summary>
    /// <exception cref="ModelException">A file is refused, no file is a part, or a part is repeated or foreign.</exception>
    public static (Checkpoint Merged, int[] Missing) Merge(IReadOnlyList<string> paths)
    {
        var files = paths.Select(path => (Path: path, Checkpoint: Load(path))).ToList();

        // The parent is known by what the parts say of it, whatever its file is called.
        var named = files.Select(file => file.Checkpoint.Share?.Parent).ToHashSet();
        var place = files.FindIndex(file => named.Contains(file.Checkpoint.Id));
        var (parentPath, parent) = place >= 0 ? files[place] : ParentBeside(files);
        files.RemoveAll(file => file.Checkpoint.Id == parent.Id);
        var seen = new Dictionary<int, string>();
        foreach (var (path, part) in files)
        {
            var fault = part.Proof != parent.Proof ? $"is foreign: it belongs to another proof than '{parentPath}'."
                : part.Share is null ? $"is foreign: it is neither a part nor the parent of this split, '{parentPath}'."
                : part.Share.Parent != parent.Id ? $"is foreign: it is a part of another split than that of '{parentPath}'."
                : !seen.TryAdd(part.Share.Number, path)
                    ? FormattableString.Invariant($"is repeated: '{seen[part.Share.Number]}' is part {part.Share.Number} too.")
                : null;
            if (fault is not null)
            {
                throw new ModelException($"'{path}' {fault}");
            }
        }

        var parts = files.ConvertAll(file => file.Checkpoint);
        return (Division.Merge(parent, parts), Division.Missing(parts));
    }

    private static (string Path, Checkpoint Checkpoint) ParentBeside(List<(string Path, Checkpoint Checkpoint)> files)
    {
        var part = files.Find(file => file.Checkpoint.Share is not null).Path
            ?? throw new ModelException("None of the files is a part of a split, so there is nothing to merge.");
        var path = ParentPath(Path.GetDirectoryName(part) ?? "");
        return File.Exists(path)
            ? (path, Load(path))
            : throw new ModelException($"The parent of '{part}' is missing: it is not among the files, and there is no '{path}'.");
    }
}
