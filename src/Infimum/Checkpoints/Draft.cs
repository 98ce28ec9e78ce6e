namespace Infimum.Checkpoints;

/// <summary>A file that replaces another only once it is whole: it is written beside it, flushed to the disk, and renamed.</summary>
internal sealed class Draft : IDisposable
{
    private const string Ending = ".draft";
    private const int MarkLength = 16;

    private readonly string target;
    private readonly string path;

    /// <param name="file">The file to replace, as <see cref="Resolve"/> gives it.</param>
    public Draft(FileInfo file)
    {
        // Each writer has a draft of its own, so two runs on one file cannot mix their bytes. It stays open, and so locked
        // against a sweep, until it is renamed.
        (target, path) = (file.FullName, $"{file.FullName}.{Guid.NewGuid().ToString("N")[..MarkLength]}{Ending}");
        Stream = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
    }

    /// <summary>It has no buffer.</summary>
    public FileStream Stream { get; }

    /// <summary>The file that a path leads to, through any links.</summary>
    public static FileInfo Resolve(string path)
    {
        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        var fault = Directory.Exists(file.FullName) ? "It is a folder."
            : !file.Directory!.Exists ? "Its folder does not exist."
            : file.DirectoryName == "/dev" ? "It is a device."
            : null;
        return fault is null ? file : throw new IOException(fault);
    }

    /// <summary>Removes the drafts that killed runs left.</summary>
    public static void Sweep(FileInfo target)
    {
        foreach (var draft in Directory.GetFiles(target.DirectoryName!, "*" + Ending))
        {
            var name = Path.GetFileName(draft);
            if (name.Length == target.Name.Length + 1 + MarkLength + Ending.Length
                && name.StartsWith(target.Name + ".", StringComparison.Ordinal)
                && name.Substring(target.Name.Length + 1, MarkLength).All(char.IsAsciiHexDigitLower))
            {
                Remove(draft);
            }
        }
    }

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        File.Move(path, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (File.Exists(path))
        {
            Remove(path);
        }
    }

    private static void Remove(string draft)
    {
        try
        {
            new FileStream(draft, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A living run holds it, or it is gone already, or it is not ours to remove.
        }
    }
}
