using System.Text;

namespace KernelGen.Tool.Output;

/// <summary>Writes a file under another name and renames it when it is whole.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot or must not be written, before any work is done.</summary>
    public static void Check(string option, string path, IEnumerable<string> inputs)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new ToolException(
                $"{option} needs the name of a file, but '{path}' is {(path.Length == 0 ? "empty" : "a folder")}.");
        }

        if (inputs.Any(input => input is not ("" or "-") && Resolve(input) == Resolve(path)))
            throw new ToolException($"{option} would overwrite the input file {path}.");
    }

    public static void Write(string path, string text, bool overwrite = true) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), overwrite);

    public static void Write(string path, Action<Stream> write, bool overwrite = true)
    {
        try
        {
            using FileStream? device = OpenDevice(path);
            if (device is null)
                Replace(Resolve(path), write, overwrite);
            else
                write(device);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ToolException($"Cannot write {path}: {failure.Message}");
        }
    }

    private static void Replace(string path, Action<Stream> write, bool overwrite)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        string partial = Path.Combine(folder, $".kernelgen-{Guid.NewGuid():N}.partial");
        using var interruption = new Interruption(() => File.Delete(partial));
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0))
                write(stream);
            File.Move(partial, path, overwrite);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>A device or a named pipe is written in place, as a rename would replace it with a plain file.</summary>
    private static FileStream? OpenDevice(string path)
    {
        string full = Path.GetFullPath(path);
        bool isDevice = Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/proc/self/fd"
            || Path.GetDirectoryName(Resolve(full)) == "/dev";
        if (!isDevice && new FileInfo(Resolve(full)) is not { Exists: true, Length: 0 })
            return null;

        var stream = new FileStream(full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (isDevice || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);
}
