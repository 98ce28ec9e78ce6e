namespace Infimum.Checkpoints;

/// <summary>Writes the files of a long proof, each through a <see cref="Draft"/>, and clears away those that killed runs left.</summary>
internal static class Drafts
{
    /// <summary>Shows a bad path before any work is done, and leaves the file as it is.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Probe(string path) => Write(path, null);

    /// <exception cref="IOException">The file cannot be written. Its predecessor is then untouched.</exception>
    public static void Replace(string path, Action<Stream> write) => Write(path, write);

    private static void Write(string path, Action<Stream>? write)
    {
        try
        {
            var target = Draft.Resolve(path);
            Draft.Sweep(target);
            using var draft = new Draft(target);
            if (write is not null)
            {
                write(draft.Stream);
                draft.Commit();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"The checkpoint '{path}' cannot be written. {error.Message}", error);
        }
    }
}
