namespace ActorPlatform.Grains.Runtime.Files;

public interface IBlobStore
{
    /// <summary>Returns only when the bytes would survive a power cut.</summary>
    Task Write(string folder, string name, byte[] content);

    Task<byte[]> Read(string folder, string name);

    Task Delete(string folder, string name);

    Task DeleteFolder(string folder);
}

/// <summary>Keeps files encrypted, each bound to its folder and name.</summary>
public sealed class FileStore(IBlobStore blobs, IFileInspector inspector, Keyring keys)
{
    /// <summary>Keeps only a cropped copy of a picture, without its metadata, and gives its name.</summary>
    public async Task<Result<string>> AddPicture(string folder, byte[] content, Crop crop)
    {
        var inspected = await inspector.Inspect(content, crop);
        if (inspected.IsRefused)
        {
            return inspected.Refusal.About("file");
        }

        var name = Ids.New("pic");
        await Write(folder, name, inspected.Value.Preview!);
        return name;
    }

    public Task Write(string folder, string name, byte[] content) =>
        Task.Run(() => blobs.Write(folder, name, keys.Seal(content, $"{folder}/{name}")));

    public Task<byte[]> Read(string folder, string name) =>
        Task.Run(async () => keys.Open(await blobs.Read(folder, name), $"{folder}/{name}"));

    public Task Remove(string folder, string name) => blobs.Delete(folder, name);

    public Task RemoveAll(string folder) => blobs.DeleteFolder(folder);
}
